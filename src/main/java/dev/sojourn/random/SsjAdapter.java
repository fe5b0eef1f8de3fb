package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.internal.MayBeNegative;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import umontreal.ssj.probdist.ChiSquareDist;
import umontreal.ssj.probdist.ContinuousDistribution;
import umontreal.ssj.probdist.DiscreteDistribution;
import umontreal.ssj.probdist.DiscreteDistributionInt;
import umontreal.ssj.probdist.Distribution;
import umontreal.ssj.probdist.EmpiricalDist;
import umontreal.ssj.probdist.ExponentialDist;
import umontreal.ssj.probdist.GammaDist;
import umontreal.ssj.probdist.HypoExponentialDist;
import umontreal.ssj.probdist.LognormalDist;
import umontreal.ssj.probdist.ParetoDist;
import umontreal.ssj.probdist.PiecewiseLinearEmpiricalDist;
import umontreal.ssj.probdist.TriangularDist;
import umontreal.ssj.probdist.WeibullDist;

/** Turns an SSJ distribution into the law of its family here, a table, or else an {@link SsjLaw}. */
final class SsjAdapter {
    private SsjAdapter() {}

    static Law adapt(Distribution given) {
        Distribution distribution = given instanceof MayBeNegative signed ? signed.distribution() : given;
        try {
            return convert(distribution, given instanceof MayBeNegative);
        } catch (LinkageError e) {
            throw new IllegalArgumentException(
                    distribution.getClass().getSimpleName() + " needs a class that is not on the class path, "
                            + e.getMessage()
                            + ". SSJ's matrices come from colt:colt:1.2.0; add that library, or give the law as Law.phaseType or Law.empirical",
                    e);
        } catch (UnsupportedOperationException e) {
            throw new IllegalArgumentException(
                    distribution.getClass().getSimpleName() + " cannot be sampled by inversion, as SSJ lacks its"
                            + " distribution function. Draw values with SSJ's generator, and give them to Law.empirical",
                    e);
        }
    }

    private static Law convert(Distribution distribution, boolean signed) {
        if (distribution instanceof ExponentialDist d) {
            return Law.exponential(Param.rate(d.getLambda()));
        }
        if (distribution instanceof GammaDist d) {
            return Law.gamma(Param.shape(d.getAlpha()), Param.rate(d.getLambda()));
        }
        if (distribution instanceof ChiSquareDist d) {
            return Law.gamma(Param.shape(d.getN() / 2.0), Param.scale(2));
        }
        if (distribution instanceof WeibullDist d && d.getDelta() == 0) {
            return Law.weibull(Param.shape(d.getAlpha()), Param.scale(1 / d.getLambda()));
        }
        if (distribution instanceof ParetoDist d) {
            return new Pareto(d.getAlpha(), d.getBeta());
        }
        if (distribution instanceof LognormalDist d) {
            return Law.lognormal(Param.mu(d.getMu()), Param.sigma(d.getSigma()));
        }
        if (distribution instanceof TriangularDist d && (d.getA() >= 0 || !signed)) {
            return Law.triangular(d.getA(), d.getM(), d.getB());
        }
        if (distribution instanceof HypoExponentialDist d && d.getClass() == HypoExponentialDist.class) {
            return inSeries(d.getLambda());
        }
        if (distribution instanceof PiecewiseLinearEmpiricalDist d) {
            double[] data =
                    IntStream.range(0, d.getN()).mapToDouble(d::getObs).sorted().toArray();
            Checks.require(
                    Arrays.stream(data).allMatch(x -> Double.isFinite(x) && (signed || x >= 0)),
                    "the data of a PiecewiseLinearEmpiricalDist must be numbers, and those of a duration not negative");
            return data[0] == data[data.length - 1]
                    ? table(d.getN(), d::getObs, i -> 1.0 / d.getN(), signed)
                    : new PiecewiseLinearLaw(data, 0);
        }
        if (distribution instanceof EmpiricalDist d) {
            // That class takes its data to be sorted, and is silently wrong otherwise.
            return table(d.getN(), d::getObs, i -> 1.0 / d.getN(), signed);
        }
        if (distribution instanceof DiscreteDistribution d) {
            return table(d.getN(), d::getValue, d::prob, signed);
        }
        if (distribution instanceof DiscreteDistributionInt d) {
            return table(d, signed);
        }
        if (distribution instanceof ContinuousDistribution d) {
            return new SsjLaw(d, signed);
        }
        throw new IllegalArgumentException(
                distribution + " must extend ContinuousDistribution, DiscreteDistribution or DiscreteDistributionInt");
    }

    /** Lists the values on both sides of the median, as far as a double can hold their probabilities. */
    private static Law table(DiscreteDistributionInt d, boolean signed) {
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
        int first = low;
        return table(high - low + 1, i -> first + i, i -> d.prob(first + i), signed);
    }

    private static Law table(int size, IntToDoubleFunction value, IntToDoubleFunction probability, boolean signed) {
        return new Discrete(
                IntStream.range(0, size).mapToDouble(value).toArray(),
                IntStream.range(0, size).mapToDouble(probability).toArray(),
                signed);
    }

    /** The sum of exponentials with these rates. SSJ's own class needs a library of matrices for it. */
    private static Law inSeries(double[] rates) {
        Limits.check("phases", rates.length, Limits.PHASES);
        double[] initial = new double[rates.length];
        initial[0] = 1;
        double[][] generator = new double[rates.length][rates.length];
        for (int i = 0; i < rates.length; i++) {
            generator[i][i] = -rates[i];
            if (i > 0) {
                generator[i - 1][i] = rates[i - 1];
            }
        }
        return Law.phaseType(initial, generator);
    }
}
