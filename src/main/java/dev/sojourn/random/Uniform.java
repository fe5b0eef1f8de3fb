package dev.sojourn.random;

import dev.sojourn.internal.Checks;

/** The uniform law. */
final class Uniform extends Law {
    private final double min;
    private final double max;

    Uniform(double min, double max) {
        this.min = Checks.notNegative("min", min);
        this.max = Checks.notNegative("max", max);
        Checks.require(min < max, "min must not exceed max");
    }

    @Override
    public double moment(int k) {
        double sum = 0;
        for (int i = 0; i <= k; i++) {
            sum += Math.pow(min, i) * Math.pow(max, k - i);
        }
        return sum / (k + 1);
    }

    @Override
    public double variance() {
        return (max - min) * (max - min) / 12;
    }

    @Override
    public double survival(double x) {
        return Math.max(0, Math.min(1, (max - x) / (max - min)));
    }

    @Override
    public double density(double x) {
        return x < min || x > max ? 0 : 1 / (max - min);
    }

    @Override
    public double quantile(double u) {
        return min + u * (max - min);
    }

    @Override
    public String toString() {
        return "uniform(min " + min + ", max " + max + ")";
    }
}
