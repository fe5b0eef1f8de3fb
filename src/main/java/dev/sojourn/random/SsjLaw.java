package dev.sojourn.random;

import dev.sojourn.random.internal.Checks;
import dev.sojourn.random.internal.Numerics;
import java.util.function.DoubleSupplier;
import umontreal.ssj.probdist.ContinuousDistribution;
import umontreal.ssj.probdist.Distribution;

/** An SSJ distribution, sampled by inversion. */
final class SsjLaw extends Law {
    private final Distribution distribution;
    private final double mean;

    SsjLaw(Distribution distribution) {
        this.distribution = distribution;
        Checks.require(
                distribution.cdf(-Double.MIN_NORMAL) < 1e-12,
                distribution + " can be negative, which a duration cannot; truncate it at zero");
        mean = Checks.notNegative("the mean of " + distribution, orInfinite(distribution::getMean));
        // SSJ's EmpiricalDist takes its data to be sorted, and is silently wrong otherwise.
        for (int i = 1; i < 63; i++) {
            Checks.require(
                    quantile(i / 64.0) <= quantile((i + 1) / 64.0),
                    "the quantiles of this SSJ distribution decrease; sort its data, or use Law.empirical");
        }
    }

    /** SSJ throws for a moment that does not exist. */
    private static double orInfinite(DoubleSupplier moment) {
        try {
            return moment.getAsDouble();
        } catch (IllegalArgumentException | UnsupportedOperationException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    @Override
    public double moment(int k) {
        if (k == 1) {
            return mean;
        }
        if (k == 2 && isContinuous()) {
            return orInfinite(distribution::getVariance) + mean * mean;
        }
        // The tail index is read from two far quantiles. A power tail at or below k has no k-th moment.
        double index = Math.log(1e3) / Math.log(quantile(1 - 1e-12) / quantile(1 - 1e-9));
        if (index <= k * 1.01) {
            return Double.POSITIVE_INFINITY;
        }
        if (isContinuous()) {
            return Numerics.expect(this, x -> Math.pow(x, k));
        }
        double sum = 0;
        double u = 0;
        while (u < 1 - 1e-13) {
            double x = quantile(u + 1e-14);
            double next = Math.max(distribution.cdf(x), u + 1e-13);
            sum += (next - u) * Math.pow(x, k);
            u = next;
        }
        return sum;
    }

    @Override
    public double survival(double x) {
        return isContinuous() ? distribution.barF(x) : 1 - distribution.cdf(x);
    }

    @Override
    public double density(double x) {
        return distribution instanceof ContinuousDistribution continuous ? continuous.density(x) : Double.NaN;
    }

    @Override
    public double quantile(double u) {
        if (u <= 0 || u >= 1) {
            return distribution instanceof ContinuousDistribution c
                    ? Math.max(0, u <= 0 ? c.getXinf() : c.getXsup())
                    : super.quantile(u);
        }
        return Math.max(0, distribution.inverseF(u));
    }

    @Override
    public boolean isContinuous() {
        return distribution instanceof ContinuousDistribution;
    }

    @Override
    public double cumulant(double theta) {
        return isContinuous() ? super.cumulant(theta) : Double.NaN;
    }

    @Override
    public String toString() {
        return distribution.toString();
    }
}
