package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;

/** The Pareto law of the first kind. */
final class Pareto extends Law {
    private final double shape;
    private final double min;

    Pareto(double shape, double min) {
        Checks.require(
                shape > 1 && Double.isFinite(shape),
                "a Pareto law has a mean only for a shape above 1, but the shape is " + NumberText.of(shape));
        this.shape = shape;
        this.min = min;
    }

    @Override
    public double moment(int k) {
        return k >= shape ? Double.POSITIVE_INFINITY : shape * Math.pow(min, k) / (shape - k);
    }

    @Override
    public double survival(double x) {
        return x <= min ? 1 : Math.pow(min / x, shape);
    }

    @Override
    public double density(double x) {
        return x < min ? 0 : shape / x * survival(x);
    }

    @Override
    public double quantile(double u) {
        return min * Math.pow(1 - u, -1 / shape);
    }

    @Override
    public String toString() {
        return "pareto(shape " + shape + ", min " + min + ")";
    }
}
