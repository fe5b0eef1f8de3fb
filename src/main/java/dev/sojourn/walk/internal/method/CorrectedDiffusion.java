package dev.sojourn.walk.internal.method;

import dev.sojourn.random.Law;
import dev.sojourn.walk.internal.path.LundbergEquation;
import dev.sojourn.walk.internal.spec.StepLaw;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Siegmund's corrected diffusion approximation, E M = 1 / root - b. Here b is the mean overshoot of a high level by the
 * walk twisted to zero drift, found from its characteristic function c:
 * b = E X^3 / (6 s^2) - (1 / pi) times the integral of log |2 (1 - c(t)) / (s t)^2| / t^2.
 */
public final class CorrectedDiffusion {
    private static final int CELLS = 512;
    private static final int POINTS = 300;
    /** The integral is taken numerically up to this many inverse standard deviations, and with c = 0 beyond. */
    private static final double REACH = 30;

    /** A twisted law, rounded to evenly spaced values. Only its shape matters, not its place. */
    private static final class Grid {
        final double[] masses = new double[CELLS];
        final double width;
        final double mean;

        Grid(Law law, double theta) {
            double low = law.quantile(0);
            double range = law.mean() - low;
            while (range > 0 && Math.log(law.survival(low + range)) + theta * range > -18) {
                range *= 1.25;
            }
            width = range / CELLS;
            double before = 1;
            for (int i = 0; i < CELLS; i++) {
                double after = law.survival(low + (i + 1) * width);
                masses[i] = (before - after) * Math.exp(theta * i * width);
                before = after;
            }
            double total = Arrays.stream(masses).sum();
            Arrays.setAll(masses, i -> masses[i] / total);
            mean = moment(1, 0);
        }

        double moment(int k, double about) {
            return IntStream.range(0, CELLS)
                    .mapToDouble(i -> masses[i] * Math.pow(i * width - about, k))
                    .sum();
        }

        /** The characteristic function about the mean, by Horner's rule. */
        Complex transform(double t) {
            double cos = Math.cos(t * width);
            double sin = Math.sin(t * width);
            double real = 0;
            double imaginary = 0;
            for (int i = CELLS - 1; i >= 0; i--) {
                double next = real * cos - imaginary * sin + masses[i];
                imaginary = real * sin + imaginary * cos;
                real = next;
            }
            return new Complex(real, imaginary).multiply(new Complex(Math.cos(t * mean), -Math.sin(t * mean)));
        }
    }

    private CorrectedDiffusion() {}

    /** Says whether the approximation is defined: for independent steps that do not lie on a lattice. */
    public static boolean applies(StepLaw steps) {
        return steps.states() == 1 && !steps.hasAtoms();
    }

    public static double mean(StepLaw steps, double root) {
        LundbergEquation equation = new LundbergEquation(steps);
        double theta = root
                * new BrentOptimizer(1e-4, 1e-4)
                        .optimize(
                                new MaxEval(200),
                                new UnivariateObjectiveFunction(x -> equation.cumulant(x * root)),
                                GoalType.MINIMIZE,
                                new SearchInterval(0, 1))
                        .getPoint();
        Grid up = new Grid(steps.up(), theta);
        Grid down = new Grid(steps.down(), -theta);
        double variance = up.moment(2, up.mean) + down.moment(2, down.mean);
        double sd = Math.sqrt(variance);
        double integral = (Math.log(2) - 2 * Math.log(REACH) - 2) / REACH;
        for (int i = 0; i < POINTS; i++) {
            double t = (i + 0.5) * REACH / POINTS;
            double gap = Complex.ONE
                    .subtract(up.transform(t / sd).multiply(down.transform(-t / sd)))
                    .abs();
            integral += REACH / POINTS * Math.log(2 * gap / (t * t)) / (t * t);
        }
        double skew = (up.moment(3, up.mean) - down.moment(3, down.mean)) / (6 * variance);
        return 1 / root - (skew - sd * integral / Math.PI);
    }
}
