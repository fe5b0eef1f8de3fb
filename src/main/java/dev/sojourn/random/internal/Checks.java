package dev.sojourn.random.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Checks of arguments, and the way numbers are written in messages. */
public final class Checks {
    /** How far probabilities written as rounded decimals may be from adding up to 1. */
    public static final double ROUNDING = 1e-3;

    private Checks() {}

    public static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    public static double positive(String name, double value) {
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(name + " must be a positive number, but is " + text(value));
        }
        return value;
    }

    public static double notNegative(String name, double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(name + " must be zero or a positive number, but is " + text(value));
        }
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        require(value >= least, name + " must be " + least + " or more, but is " + value);
        return value;
    }

    public static double fraction(String name, double value) {
        require(value > 0 && value < 1, name + " must lie strictly between 0 and 1, but is " + text(value));
        return value;
    }

    /** Returns a copy scaled to add up to 1, after checking that only rounding kept it from that. */
    public static double[] probabilities(String name, double[] values) {
        double sum = 0;
        for (double p : values) {
            sum += notNegative("each of the " + name, p);
        }
        require(Math.abs(sum - 1) <= ROUNDING * 1.000001, name + " must add up to 1, but add up to " + text(sum));
        double total = sum;
        return Arrays.stream(values).map(p -> p / total).toArray();
    }

    /** Writes a number with six significant digits at most, in any locale. */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
        double size = Math.abs(value);
        return value == 0 || (size >= 1e-5 && size < 1e12)
                ? rounded.toPlainString()
                : rounded.toString().replace("E+", "e").replace('E', 'e');
    }

    /** Returns a sentence that offers the nearest of the known names, or lists a few of them. */
    public static String suggest(String name, Collection<String> known) {
        String best = null;
        int least = Math.max(2, name.length() / 3) + 1;
        for (String candidate : known) {
            if (Math.abs(candidate.length() - name.length()) < least && name.length() < 200) {
                int distance = distance(name.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
                if (distance < least) {
                    least = distance;
                    best = candidate;
                }
            }
        }
        if (best != null) {
            return "Did you mean '" + best + "'?";
        }
        return known.isEmpty()
                ? "There are none."
                : "Choose from: " + known.stream().limit(20).collect(Collectors.joining(", "))
                        + (known.size() > 20 ? ", ..." : ".");
    }

    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int change = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(change, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[b.length()];
    }
}
