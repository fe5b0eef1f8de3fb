package dev.sojourn.random.internal.numeric;

import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Atoms;
import dev.sojourn.random.internal.Piecewise;
import java.util.Arrays;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** Integrals and expectations, by a 16-point Gauss-Legendre rule on each smooth piece. */
public final class Quadrature {
    /** With more knots than this, a distribution function is as good as smooth. */
    private static final int MOST_KNOTS = 2000;

    private Quadrature() {}

    /** Integrates a function that is smooth between the cuts. */
    public static double integrate(DoubleUnaryOperator f, double... cuts) {
        double sum = 0;
        for (int i = 1; i < cuts.length; i++) {
            double half = (cuts[i] - cuts[i - 1]) / 2;
            double middle = cuts[i - 1] + half;
            if (half > 0) {
                sum += half * Rule.GAUSS.integrate(x -> f.applyAsDouble(middle + half * x));
            }
        }
        return sum;
    }

    /** Quantiles from the least value to far into the tail, close enough for {@link #integrate}. */
    public static double[] cuts(Law law) {
        TreeSet<Double> cuts = new TreeSet<>();
        cuts.add(law.quantile(0));
        for (int i = 1; i < 16; i++) {
            cuts.add(law.quantile(i / 16.0));
        }
        for (int i = 5; i <= 45; i += 2) {
            cuts.add(law.quantile(Math.scalb(1.0, -i)));
            cuts.add(law.quantile(1 - Math.scalb(1.0, -i)));
        }
        if (law instanceof Piecewise pieces && pieces.knots().length <= MOST_KNOTS) {
            Arrays.stream(pieces.knots()).forEach(cuts::add);
        }
        cuts.add(law.quantile(1));
        cuts.remove(Double.POSITIVE_INFINITY);
        return cuts.stream().mapToDouble(x -> x).toArray();
    }

    /** E f(X), for a function that is smooth apart from the given points. */
    public static double expect(Law law, DoubleUnaryOperator f, double... kinks) {
        if (law instanceof Piecewise pieces) {
            return pieces.expect(f, kinks);
        }
        if (law instanceof Atoms atoms) {
            double sum = 0;
            for (int i = 0; i < atoms.values().length; i++) {
                sum += atoms.masses()[i] * f.applyAsDouble(atoms.values()[i]);
            }
            return sum;
        }
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(cuts(law)), Arrays.stream(kinks).filter(x -> x > 0))
                .sorted()
                .toArray();
        return integrate(x -> f.applyAsDouble(x) * law.density(x), cuts);
    }

    /** E (X - t)+, the integral of the survival function from t on. */
    public static double excess(Law law, double t) {
        if (t <= 0) {
            return law.mean() - t;
        }
        if (law instanceof Atoms) {
            return expect(law, x -> Math.max(0, x - t));
        }
        double[] cuts = DoubleStream.concat(
                        DoubleStream.of(0, t), Arrays.stream(cuts(law)).filter(x -> x < t))
                .sorted()
                .toArray();
        return Math.max(0, law.mean() - integrate(law::survival, cuts));
    }

    private static final class Rule {
        static final GaussIntegrator GAUSS = new GaussIntegratorFactory().legendre(16);
    }
}
