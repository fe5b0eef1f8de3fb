package dev.sojourn.walk.internal.method;

import dev.sojourn.walk.internal.spec.MaximumStatistic;
import java.io.Serializable;

/** A function that is linear between evenly spaced points from 0 on, and constant beyond the last. */
final class PiecewiseLinear implements Serializable {
    static final int CELLS = 4096;

    private final double width;
    private final double[] values;
    private final double[] areas;

    PiecewiseLinear(double width, double[] values) {
        this.width = width;
        this.values = values;
        areas = new double[values.length];
        for (int i = 1; i < values.length; i++) {
            areas[i] = areas[i - 1] + width * (values[i - 1] + values[i]) / 2;
        }
    }

    /** Samples the function. Where it is not finite, the last value holds. */
    static double[] sample(MaximumStatistic.Expectation function, double width) {
        double[] values = new double[CELLS + 1];
        double last = 0;
        for (int i = 0; i <= CELLS; i++) {
            double value = function.at(i * width);
            last = Double.isFinite(value) ? value : last;
            values[i] = last;
        }
        return values;
    }

    private int cell(double x) {
        return (int) Math.min(x / width, values.length - 1);
    }

    double at(double x) {
        int i = cell(x);
        double part = x / width - i;
        return i == values.length - 1 ? values[i] : values[i] * (1 - part) + values[i + 1] * part;
    }

    /** The integral from 0 to x. */
    double area(double x) {
        int i = cell(x);
        return areas[i] + (x - i * width) * (values[i] + at(x)) / 2;
    }

    /** For each point x, the integral of exp(-rate u) df(u) from x on. */
    PiecewiseLinear discountedRise(double rate) {
        double[] rest = new double[values.length];
        double mean = -Math.expm1(-rate * width) / (rate * width);
        for (int i = values.length - 2; i >= 0; i--) {
            rest[i] = rest[i + 1] + (values[i + 1] - values[i]) * mean * Math.exp(-rate * width * i);
        }
        return new PiecewiseLinear(width, rest);
    }
}
