package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Lazy;
import dev.sojourn.random.internal.SsjMoments;
import umontreal.ssj.probdist.ContinuousDistribution;

/** A continuous SSJ distribution, sampled by inversion. */
final class SsjLaw extends Law {
    /** How far the distribution function at the inverse of u may be from u. */
    private static final double INVERSE_ERROR = 0.01;

    private final ContinuousDistribution distribution;
    private final Lazy<SsjMoments> moments;

    /** The least value that a draw may have: 0 for a duration. */
    private final double floor;

    /** Whether SSJ's tail function is right. That of its folded normal is not. */
    private final boolean hasTail;

    SsjLaw(ContinuousDistribution distribution, boolean signed) {
        this.distribution = distribution;
        floor = signed ? Double.NEGATIVE_INFINITY : 0;
        Checks.require(
                signed || distribution.cdf(-Double.MIN_NORMAL) < 1e-12,
                distribution + " can be negative, which a duration cannot; truncate it at zero, or give it to"
                        + " sim.variate as it is");
        double median = checkedInverse(distribution, 0.5);
        checkedInverse(distribution, 0.05);
        checkedInverse(distribution, 0.95);
        hasTail = Math.abs(distribution.cdf(median) + distribution.barF(median) - 1) < 1e-9;
        moments = new Lazy<>(() -> SsjMoments.of(distribution));
        Checks.require(Double.isFinite(moments.get().mean), distribution + " has no finite mean");
    }

    /** Refuses an inverse that has broken down, as that of a narrow inverse Gaussian does. */
    private static double checkedInverse(ContinuousDistribution distribution, double u) {
        double x = distribution.inverseF(u);
        double step = 1e-6 * Math.abs(x) + Double.MIN_NORMAL;
        Checks.require(
                distribution.cdf(x - step) < u + INVERSE_ERROR && distribution.cdf(x + step) > u - INVERSE_ERROR,
                "SSJ cannot invert " + distribution + ", so its draws would be wrong. Use another family with the same"
                        + " mean and variance, such as Law.gamma");
        return x;
    }

    @Override
    public double moment(int k) {
        return moments.get().moment(k);
    }

    @Override
    public double variance() {
        return moments.get().variance;
    }

    @Override
    public double survival(double x) {
        return hasTail ? distribution.barF(x) : 1 - distribution.cdf(x);
    }

    @Override
    public double density(double x) {
        return distribution.density(x);
    }

    @Override
    public double quantile(double u) {
        return Math.max(floor, u <= 0 ? end(0) : u >= 1 ? end(1) : distribution.inverseF(u));
    }

    /** An end of the range. Some distributions leave theirs undeclared, though their inverse comes to rest there. */
    private double end(int u) {
        double declared = u == 0 ? distribution.getXinf() : distribution.getXsup();
        try {
            double reached = Double.isInfinite(declared) ? distribution.inverseF(u) : declared;
            // A large number that stands for infinity lies far beyond the last quantile that a double can name.
            boolean isEnd = Double.isFinite(declared)
                    || Math.abs(reached - distribution.inverseF(Math.abs(u - 1e-15)))
                            < distribution.inverseF(0.75) - distribution.inverseF(0.25);
            return isEnd ? reached : declared;
        } catch (IllegalArgumentException e) {
            return declared;
        }
    }

    @Override
    boolean knowsCumulant(double theta) {
        return theta <= 0 || Double.isFinite(quantile(1));
    }

    @Override
    public String toString() {
        return distribution.toString();
    }
}
