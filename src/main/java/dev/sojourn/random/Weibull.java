package dev.sojourn.random;

import static org.apache.commons.math3.special.Gamma.logGamma;

import dev.sojourn.internal.Checks;
import dev.sojourn.random.internal.numeric.Roots;
import java.util.function.DoubleSupplier;

/** The Weibull law. */
final class Weibull extends Law {
    private final double shape;
    private final double scale;

    private Weibull(double shape, double scale) {
        this.shape = shape;
        this.scale = scale;
    }

    static Law of(double shape, double scale) {
        Checks.require(shape >= 0.02 && shape <= 1e4, "a Weibull law's shape must lie between 0.02 and 10000");
        return shape == 1 ? new Gamma(1, scale) : new Weibull(shape, scale);
    }

    static Law withMoments(double mean, double scv) {
        Checks.require(scv > 1e-7 && scv < 1e10, "a Weibull law's scv must lie between 1e-7 and 1e10");
        double shape = Roots.between(k -> logGamma(1 + 2 / k) - 2 * logGamma(1 + 1 / k) - Math.log1p(scv), 0.02, 1e4);
        return Math.abs(shape - 1) < 1e-12
                ? new Gamma(1, mean)
                : new Weibull(shape, mean / Math.exp(logGamma(1 + 1 / shape)));
    }

    @Override
    public double moment(int k) {
        return Math.pow(scale, k) * Math.exp(logGamma(1 + k / shape));
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : Math.exp(-Math.pow(x / scale, shape));
    }

    @Override
    public double density(double x) {
        return Math.exp(logDensity(x));
    }

    @Override
    public double quantile(double u) {
        return scale * Math.pow(-Math.log1p(-u) + 0.0, 1 / shape);
    }

    @Override
    double logDensity(double x) {
        return x <= 0
                ? Double.NEGATIVE_INFINITY
                : Math.log(shape / scale) + (shape - 1) * Math.log(x / scale) + logSurvival(x);
    }

    @Override
    double logSurvival(double x) {
        return x <= 0 ? 0 : -Math.pow(x / scale, shape);
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        return () -> scale * Math.pow(stream.exponential(), 1 / shape);
    }

    @Override
    public double cumulant(double theta) {
        return shape > 1 ? Twisted.cumulant(this, theta) : super.cumulant(theta);
    }

    @Override
    public String toString() {
        return "weibull(shape " + shape + ", scale " + scale + ")";
    }
}
