package dev.sojourn.internal;

import java.util.Arrays;

/** Checks of arguments. Each throws {@link IllegalArgumentException} with a message that names the argument. */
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
            throw new IllegalArgumentException(name + " must be a positive number, but is " + NumberText.of(value));
        }
        return value;
    }

    public static double notNegative(String name, double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    name + " must be zero or a positive number, but is " + NumberText.of(value));
        }
        return value;
    }

    public static int atLeast(String name, int value, int least) {
        require(value >= least, name + " must be " + least + " or more, but is " + value);
        return value;
    }

    public static double fraction(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException(
                    name + " must lie strictly between 0 and 1, but is " + NumberText.of(value) + asPercent(value));
        }
        return value;
    }

    /** A sentence to end the complaint about a share that seems to be given as a percentage, or nothing. */
    public static String asPercent(double value) {
        return value >= 1 && value <= 100
                ? ". For " + NumberText.of(value) + "%, write " + NumberText.of(value / 100) + "."
                : "";
    }

    /** Returns a copy scaled to add up to 1, after checking that only rounding kept it from that. */
    public static double[] probabilities(String name, double[] values) {
        double sum = 0;
        for (double p : values) {
            sum += notNegative("each of the " + name, p);
        }
        require(
                Math.abs(sum - 1) <= ROUNDING * 1.000001,
                name + " must add up to 1, but add up to " + NumberText.of(sum));
        double total = sum;
        return Arrays.stream(values).map(p -> p / total).toArray();
    }
}
