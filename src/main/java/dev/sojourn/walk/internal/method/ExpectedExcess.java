package dev.sojourn.walk.internal.method;

import dev.sojourn.internal.Lazy;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Atoms;
import dev.sojourn.random.internal.ExponentialMixture;
import dev.sojourn.random.internal.Piecewise;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/** The function w to E (A - B - w)+ of two independent laws, for w of 0 or more. */
final class ExpectedExcess {
    private static final int NODES = 9;

    private final Law over;
    private final Law under;
    /** For an exponential A, or a mixture of them, the function is a sum of sizes times exp(-w / mean). */
    private final double[] means;

    private final double[] sizes;
    private final Lazy<double[]> overCuts;
    private final Lazy<double[]> underCuts;

    ExpectedExcess(Law over, Law under) {
        this.over = over;
        this.under = under;
        means = over instanceof ExponentialMixture m
                ? m.means()
                : over.isExponential() ? new double[] {over.mean()} : new double[0];
        double[] shares = over instanceof ExponentialMixture m ? m.probabilities() : new double[] {1};
        sizes = new double[means.length];
        Arrays.setAll(sizes, i -> shares[i] * means[i] * Math.exp(under.cumulant(-1 / means[i])));
        overCuts = new Lazy<>(() -> cuts(over));
        underCuts = new Lazy<>(() -> cuts(under));
    }

    static boolean isClosed(Law over) {
        return over instanceof ExponentialMixture || over.isExponential();
    }

    static int atoms(Law law) {
        return law instanceof Atoms || law instanceof Piecewise ? corners(law).length : 0;
    }

    static double[] cuts(Law law) {
        return law instanceof Atoms atoms ? atoms.values() : Quadrature.cuts(law);
    }

    /** Beyond this the function is 0, or as good as 0. */
    double end() {
        double[] cuts = overCuts.get();
        return Math.max(0, cuts[cuts.length - 1] - under.quantile(0));
    }

    double at(double w) {
        if (means.length > 0) {
            double sum = 0;
            for (int i = 0; i < means.length; i++) {
                sum += sizes[i] * Math.exp(-w / means[i]);
            }
            return sum;
        }
        double[] shifted =
                Arrays.stream(overCuts.get()).map(x -> Math.max(0, x - w)).toArray();
        double end = shifted[shifted.length - 1];
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(shifted), Arrays.stream(underCuts.get()).filter(x -> x < end))
                .sorted()
                .toArray();
        return Quadrature.integrate(y -> (1 - under.survival(y)) * over.survival(y + w), cuts);
    }

    /** Fits polynomials, on pieces that are halved until they meet the function to about nine digits of A's mean. */
    PolynomialSplineFunction spline() {
        double end = Math.max(end(), over.mean());
        TreeSet<Double> starts = new TreeSet<>(List.of(0.0, end));
        for (double x = over.mean(); x < end; x *= 4) {
            starts.add(x);
        }
        for (double a : corners(over)) {
            for (double b : corners(under)) {
                if (a - b > 0 && a - b < end) {
                    starts.add(a - b);
                }
            }
        }
        TreeMap<Double, PolynomialFunction> pieces = new TreeMap<>();
        double from = 0;
        for (double to : starts) {
            if (to - from > 1e-12 * over.mean()) {
                fit(from, to, pieces);
                from = to;
            }
        }
        double[] knots = DoubleStream.concat(pieces.keySet().stream().mapToDouble(x -> x), DoubleStream.of(end))
                .toArray();
        return new PolynomialSplineFunction(knots, pieces.values().toArray(PolynomialFunction[]::new));
    }

    private static double[] corners(Law law) {
        if (law instanceof Piecewise pieces) {
            return pieces.knots();
        }
        return law instanceof Atoms atoms ? atoms.values() : new double[] {law.quantile(0), law.quantile(1)};
    }

    private void fit(double from, double to, Map<Double, PolynomialFunction> pieces) {
        double width = to - from;
        double[] x = new double[NODES];
        Arrays.setAll(x, i -> (1 - Math.cos(Math.PI * i / (NODES - 1))) / 2);
        double[] y = Arrays.stream(x).map(t -> at(from + width * t)).toArray();
        double[] coefficients =
                new DividedDifferenceInterpolator().interpolate(x, y).getCoefficients();
        PolynomialFunction unit = new PolynomialFunction(coefficients);
        boolean close = DoubleStream.of(0.015, 0.41, 0.92)
                .allMatch(t -> Math.abs(unit.value(t) - at(from + width * t)) < 1e-9 * over.mean());
        if (close || width < 1e-4 * over.mean()) {
            Arrays.setAll(coefficients, i -> coefficients[i] / Math.pow(width, i));
            pieces.put(from, new PolynomialFunction(coefficients));
        } else {
            fit(from, from + width / 2, pieces);
            fit(from + width / 2, to, pieces);
        }
    }

    /** The same function in a form that is quick to evaluate. */
    DoubleUnaryOperator quick() {
        if (means.length > 0) {
            return this::at;
        }
        PolynomialSplineFunction spline = spline();
        return w -> spline.isValidPoint(w) ? spline.value(w) : 0;
    }
}
