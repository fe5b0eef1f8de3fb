package dev.sojourn.random;

import dev.sojourn.random.internal.Piecewise;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The law whose distribution function joins sorted data by straight lines, or an exponential twist of it. Each gap between
 * neighbours has the same probability before the twist, so two equal neighbours make an atom.
 */
final class PiecewiseLinearLaw extends Law implements Piecewise {
    private final double[] knots;
    private final double theta;

    /** The probability of each gap, and of all the gaps before it. */
    private final double[] masses;

    private final double[] below;
    private final double logTotal;
    private final double mean;
    private final double variance;
    private final boolean continuous;

    PiecewiseLinearLaw(double[] sorted, double theta) {
        knots = sorted;
        this.theta = theta;
        logTotal = logTotal(theta);
        masses = new double[sorted.length - 1];
        below = new double[sorted.length];
        for (int i = 0; i < masses.length; i++) {
            masses[i] = Math.exp(logMass(i, theta) - logTotal);
            below[i + 1] = below[i] + masses[i];
        }
        continuous = IntStream.range(0, masses.length).allMatch(i -> width(i) > 0);
        double centre = expect(x -> x);
        mean = centre;
        variance = expect(x -> (x - centre) * (x - centre));
    }

    private double width(int gap) {
        return knots[gap + 1] - knots[gap];
    }

    /** The log of the mean of exp(t x) over a gap. */
    private double logMass(int gap, double t) {
        double z = Math.abs(t) * width(gap);
        return t * knots[t > 0 ? gap + 1 : gap] + (z == 0 ? 0 : Math.log(-Math.expm1(-z) / z));
    }

    private double logTotal(double t) {
        double top = logMass(t > 0 ? knots.length - 2 : 0, t);
        return top
                + Math.log(IntStream.range(0, knots.length - 1)
                        .mapToDouble(gap -> Math.exp(logMass(gap, t) - top))
                        .sum());
    }

    private double densityIn(int gap, double x) {
        return Math.exp(theta * x - logTotal) / width(gap);
    }

    @Override
    public double[] knots() {
        return knots;
    }

    @Override
    public double expect(DoubleUnaryOperator f, double... kinks) {
        return IntStream.range(0, masses.length)
                .mapToDouble(gap -> width(gap) == 0
                        ? masses[gap] * f.applyAsDouble(knots[gap])
                        : Quadrature.integrate(x -> f.applyAsDouble(x) * densityIn(gap, x), cuts(gap, kinks)))
                .sum();
    }

    /** Cuts a gap at the kinks, and wherever the twist has changed the density by the factor e^4. */
    private double[] cuts(int gap, double[] kinks) {
        double from = knots[gap];
        double to = knots[gap + 1];
        int pieces = 1 + (int) Math.min(1000, Math.abs(theta) * width(gap) / 4);
        return DoubleStream.concat(
                        IntStream.rangeClosed(0, pieces).mapToDouble(i -> from + (to - from) * i / pieces),
                        Arrays.stream(kinks).filter(x -> x > from && x < to))
                .sorted()
                .toArray();
    }

    /** The last place at which the rising values do not exceed x, but not the very last. */
    private static int gapOf(double[] rising, double x) {
        int low = 0;
        for (int high = rising.length - 2; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (rising[middle] <= x) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    @Override
    public double moment(int k) {
        return k == 1 ? mean : expect(x -> Math.pow(x, k));
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double survival(double x) {
        if (x < knots[0] || x >= knots[masses.length]) {
            return x < knots[0] ? 1 : 0;
        }
        int gap = gapOf(knots, x);
        double share = (x - knots[gap]) / width(gap);
        double z = -Math.abs(theta) * width(gap);
        double passed = z == 0 ? share : theta < 0 ? fall(z, share) : 1 - fall(z, 1 - share);
        return Math.max(0, 1 - below[gap] - masses[gap] * passed);
    }

    /** The distribution function, on 0 to 1, of a density in proportion to exp(z x). */
    private static double fall(double z, double x) {
        return Math.expm1(z * x) / Math.expm1(z);
    }

    private static double inverseFall(double z, double u) {
        return Math.min(1, Math.log1p(u * Math.expm1(z)) / z);
    }

    @Override
    public double density(double x) {
        int gap = gapOf(knots, x);
        return x < knots[0] || x > knots[masses.length] || width(gap) == 0 ? 0 : densityIn(gap, x);
    }

    @Override
    public double quantile(double u) {
        if (u <= 0 || u >= 1) {
            return knots[u <= 0 ? 0 : masses.length];
        }
        int gap = gapOf(below, u);
        double passed = Math.min(1, (u - below[gap]) / masses[gap]);
        double z = -Math.abs(theta) * width(gap);
        double share = z == 0 ? passed : theta < 0 ? inverseFall(z, passed) : 1 - inverseFall(z, 1 - passed);
        return knots[gap] + share * width(gap);
    }

    @Override
    public boolean isContinuous() {
        return continuous;
    }

    @Override
    public double cumulant(double more) {
        double difference = logTotal(theta + more) - logTotal;
        return Math.abs(difference) < 1e-3 ? Math.log1p(expect(x -> Math.expm1(more * x))) : difference;
    }

    @Override
    Law twisted(double more) {
        return new PiecewiseLinearLaw(knots, theta + more);
    }

    @Override
    public String toString() {
        return "piecewise-linear(" + knots.length + " values, digest " + Discrete.digest(knots) + ")"
                + (theta == 0 ? "" : " twisted by " + theta);
    }
}
