package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import umontreal.ssj.probdist.ContinuousDistribution;
import umontreal.ssj.probdist.DiscreteDistribution;
import umontreal.ssj.probdist.DiscreteDistributionInt;
import umontreal.ssj.probdist.Distribution;
import umontreal.ssj.probdist.EmpiricalDist;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.TriangularDist;
import umontreal.ssj.probdist.WeibullDist;

/** A continuous SSJ distribution, sampled by inversion. */
final class SsjLaw extends Law {
    private final ContinuousDistribution distribution;
    private final double mean;

    static Law adapt(Distribution distribution) {
        if (distribution instanceof ExponentialDist d) {
            return exponential(Param.rate(d.getLambda()));
        }
        if (distribution instanceof GammaDist d) {
            return gamma(Param.shape(d.getAlpha()), Param.rate(d.getLambda()));
        }
        if (distribution instanceof WeibullDist d && d.getDelta() == 0) {
            return weibull(Param.shape(d.getAlpha()), Param.scale(1 / d.getLambda()));
        }
        if (distribution instanceof ParetoDist d) {
            return new Pareto(d.getAlpha(), d.getBeta());
        }
        if (distribution instanceof LognormalDist d) {
            return lognormal(Param.mu(d.getMu()), Param.sigma(d.getSigma()));
        }
        if (distribution instanceof TriangularDist d) {
            return triangular(d.getA(), d.getM(), d.getB());
        }
        if (distribution instanceof EmpiricalDist d) {
            // That class takes its data to be sorted, and is silently wrong otherwise.
            return empirical(IntStream.range(0, d.getN()).mapToDouble(d::getObs).toArray());
        }
        if (distribution instanceof DiscreteDistribution d) {
            return discrete(
                    IntStream.range(0, d.getN()).mapToDouble(d::getValue).toArray(),
                    IntStream.range(0, d.getN()).mapToDouble(d::prob).toArray());
        }
        if (distribution instanceof DiscreteDistributionInt d) {
            return table(d);
        }
        if (distribution instanceof ContinuousDistribution d) {
            return new SsjLaw(d);
        }
        throw new IllegalArgumentException(
                distribution + " must extend ContinuousDistribution, DiscreteDistribution or DiscreteDistributionInt");
    }

    /** Lists the values on both sides of the median, as far as a double can hold their probabilities. */
    private static Law table(DiscreteDistributionInt d) {
        int low = d.inverseFInt(0.5);
        int high = low;
        while (high - low <= Limits.DATA_ROWS
                && low > d.getXinf()
                && (d.prob(low - 1) > 1e-300 || d.cdf(low - 1) > 1e-9)) {
            low--;
        }
        while (high - low <= Limits.DATA_ROWS
                && high < d.getXsup()
                && (d.prob(high + 1) > 1e-300 || d.cdf(high) < 1 - 1e-9)) {
            high++;
        }
        Checks.require(high - low < Limits.DATA_ROWS, d + " has more values than the limit of " + Limits.DATA_ROWS);
        return discrete(
                IntStream.rangeClosed(low, high).asDoubleStream().toArray(),
                IntStream.rangeClosed(low, high).mapToDouble(d::prob).toArray());
    }

    private SsjLaw(ContinuousDistribution distribution) {
        this.distribution = distribution;
        Checks.require(
                distribution.cdf(-Double.MIN_NORMAL) < 1e-12,
                distribution + " can be negative, which a duration cannot; truncate it at zero");
        mean = Checks.notNegative("the mean of " + distribution, orInfinite(distribution::getMean));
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
        if (k == 2) {
            return orInfinite(distribution::getVariance) + mean * mean;
        }
        // The tail index is read from two far quantiles. A power tail at or below k has no k-th moment.
        double index = Math.log(1e3) / Math.log(quantile(1 - 1e-12) / quantile(1 - 1e-9));
        if (index <= k * 1.01) {
            return Double.POSITIVE_INFINITY;
        }
        return Quadrature.expect(this, x -> Math.pow(x, k));
    }

    @Override
    public double survival(double x) {
        return distribution.barF(x);
    }

    @Override
    public double density(double x) {
        return distribution.density(x);
    }

    @Override
    public double quantile(double u) {
        if (u <= 0 || u >= 1) {
            return Math.max(0, u <= 0 ? distribution.getXinf() : distribution.getXsup());
        }
        return Math.max(0, distribution.inverseF(u));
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
