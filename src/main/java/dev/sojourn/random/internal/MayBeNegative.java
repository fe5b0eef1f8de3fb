package dev.sojourn.random.internal;

import umontreal.ssj.probdist.Distribution;

/**
 * Asks {@link dev.sojourn.random.Law#of} for a law that may take negative values. Such a law stays inside the engine, as
 * that of a variate: it must never time a clock or be twisted.
 */
public record MayBeNegative(Distribution distribution) implements Distribution {
    @Override
    public double cdf(double x) {
        return distribution.cdf(x);
    }

    @Override
    public double barF(double x) {
        return distribution.barF(x);
    }

    @Override
    public double inverseF(double u) {
        return distribution.inverseF(u);
    }

    @Override
    public double getMean() {
        return distribution.getMean();
    }

    @Override
    public double getVariance() {
        return distribution.getVariance();
    }

    @Override
    public double getStandardDeviation() {
        return distribution.getStandardDeviation();
    }

    @Override
    public double[] getParams() {
        return distribution.getParams();
    }
}
