package dev.sojourn.files.internal.text;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.ExpressionParser;
import java.util.function.UnaryOperator;

/** Numbers as people write them in a model file, whatever the locale. */
public final class NumberParser {
    private NumberParser() {}

    /** Reads a number in any spelling, or else an expression; throws {@link IllegalArgumentException} for anything else. */
    public static double parse(String written, Timekeeping time, boolean isInstant) {
        return parse(written, time, isInstant, UnaryOperator.identity());
    }

    /** The same, with a way to put in the values of the parameters. */
    public static double parse(String written, Timekeeping time, boolean isInstant, UnaryOperator<String> substitute) {
        return isExpression(written)
                ? ExpressionParser.value(substitute.apply(written), time, isInstant)
                : scalar(written);
    }

    /** Refuses a duration where something else is meant, such as a count. */
    public static void refuseDuration(String written, String meant) {
        Checks.require(
                !Timekeeping.DURATION.matcher(UserText.strip(written)).matches(),
                UserText.quote(written) + " is a duration, where " + meant);
    }

    /** Whatever can be read as one number is, so that 1,5 and 80% mean what they seem to. */
    public static boolean isExpression(String written) {
        String text = UserText.strip(written).replace((char) 0x2212, '-');
        String number = "[-+]?[\\d_.,]+(e[-+]?\\d+)?";
        boolean single = text.replace("_", "").matches("(?i)" + number + "\\s*(%|/\\s*" + number + ")?");
        return !single
                && (text.matches("(?s).*([$(*/+<>=`]|.-|\\smod\\s).*")
                        || Timekeeping.DURATION.matcher(text).matches()
                        || Timekeeping.CLOCK.matcher(text).matches());
    }

    /** Reads 2.5, 2,5, 1e6, 1_000, 1/3 or 80%. */
    private static double scalar(String written) {
        String text = UserText.strip(written).replace((char) 0x2212, '-');
        int slash = text.indexOf('/');
        double value;
        if (slash > 0) {
            value = decimal(text.substring(0, slash)) / decimal(text.substring(slash + 1));
        } else {
            value = text.endsWith("%") ? decimal(text.substring(0, text.length() - 1)) / 100 : decimal(text);
        }
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(UserText.quote(text) + " is not a "
                    + (Double.isNaN(value) ? "number" : "finite number") + ". Write one such as 2.5, 1e6 or 1/3.");
        }
        return value;
    }

    private static double decimal(String written) {
        String text = written.strip().replace("_", "");
        int comma = text.indexOf(',');
        if (comma >= 0 && text.matches("[+-]?[1-9]\\d{0,2},\\d{3}")) {
            throw new IllegalArgumentException(UserText.quote(text) + " can be read in two ways. Write "
                    + text.replace(",", "") + " or " + text.replace(',', '.') + ".");
        }
        return plain(text.replace(',', '.'));
    }

    /** Reads digits with an optional sign, point and exponent, or returns NaN. */
    public static double plain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if ("0123456789.+-eE".indexOf(text.charAt(i)) < 0) {
                return Double.NaN;
            }
        }
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    public static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
