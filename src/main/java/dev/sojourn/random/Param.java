package dev.sojourn.random;

import dev.sojourn.internal.Checks;

/**
 * A named parameter of a law, so that a rate is never taken for a mean. Import the factories statically and write
 * {@code Law.lognormal(mean(2.5), scv(2))}.
 */
public final class Param {
    private final String name;
    private final double value;

    private Param(String name, double value) {
        this.name = name;
        this.value = name.equals("mu") ? value : Checks.positive(name, value);
    }

    /** The mean. */
    public static Param mean(double value) {
        return new Param("mean", value);
    }

    /** One over the mean. */
    public static Param rate(double value) {
        return new Param("rate", value);
    }

    /** The squared coefficient of variation: the variance over the square of the mean. */
    public static Param scv(double value) {
        return new Param("scv", value);
    }

    /** The standard deviation. */
    public static Param sd(double value) {
        return new Param("sd", value);
    }

    /** The shape of a gamma or Weibull law. */
    public static Param shape(double value) {
        return new Param("shape", value);
    }

    /** The scale of a gamma or Weibull law, in units of time. */
    public static Param scale(double value) {
        return new Param("scale", value);
    }

    /** The mean of the logarithm of a lognormal value. */
    public static Param mu(double value) {
        Checks.require(Double.isFinite(value), "mu must be a number, but is " + value);
        return new Param("mu", value);
    }

    /** The standard deviation of the logarithm of a lognormal value. */
    public static Param sigma(double value) {
        return new Param("sigma", value);
    }

    boolean is(String expected) {
        return name.equals(expected);
    }

    double as(String expected) {
        Checks.require(is(expected), "expected " + expected + ", but got " + this);
        return value;
    }

    double asMean() {
        return switch (name) {
            case "mean" -> value;
            case "rate" -> 1 / value;
            default -> throw new IllegalArgumentException("expected a mean or a rate, but got " + this);
        };
    }

    double asScv(double mean) {
        return switch (name) {
            case "scv" -> value;
            case "sd" -> Checks.positive("the square of sd over mean", (value / mean) * (value / mean));
            default -> throw new IllegalArgumentException("expected an scv or an sd, but got " + this);
        };
    }

    @Override
    public String toString() {
        return name + " " + value;
    }
}
