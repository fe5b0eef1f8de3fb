package dev.sojourn.walk.internal.path;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import dev.sojourn.random.internal.numeric.Roots;
import dev.sojourn.walk.internal.spec.StepLaw;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Solves the Lundberg equation. With states it is posed for the walk from one visit of a state to the next, which has the
 * same root as the spectral radius of Asmussen's section 6 and needs only a linear solve.
 */
public final class LundbergEquation {
    /** How far from 1 the twisted law's total mass may be. */
    private static final double RESIDUAL = 1e-7;

    private final StepLaw steps;
    private final int home;

    public LundbergEquation(StepLaw steps) {
        this.steps = steps;
        home = IntStream.range(0, steps.states())
                .boxed()
                .max(Comparator.comparingDouble(i -> steps.shares[i]))
                .orElseThrow();
    }

    /** Returns the positive root, or throws {@link IllegalArgumentException} with the reason why there is none. */
    double root() {
        Checks.require(steps.canRise(), "there is no Lundberg root, as no step is positive: the maximum is 0");
        Checks.require(
                steps.falls(),
                "there is no Lundberg root, as the mean step is " + NumberText.of(steps.drift())
                        + " and not negative: the walk or queue is unstable");
        for (Law up : steps.ups) {
            Checks.require(
                    Double.isFinite(up.cumulant(1e-9 / steps.meanUp())),
                    "there is no Lundberg root, as the tail of " + up + " is heavier than any exponential");
        }
        Checks.require(steps.isUnbounded(), "there is no Lundberg root, as the maximum is bounded");
        double low = 0;
        double high = -steps.drift() / (steps.meanUp() * steps.meanDown());
        double beyond = Double.POSITIVE_INFINITY;
        for (double value = cumulant(high); !(value > 0 && Double.isFinite(value)); value = cumulant(high)) {
            if (value <= 0) {
                low = high;
            } else {
                beyond = high;
            }
            high = Math.min(2 * high, low + (beyond - low) / 2);
            Checks.require(high > low && high < beyond, tooNear());
        }
        // Dividing by theta takes away the root at 0, so that one beside it keeps its relative accuracy.
        double root = Roots.between(t -> t == 0 ? steps.drift() / steps.shares[home] : cumulant(t) / t, low, high);
        Checks.require(root > 0 && Math.abs(cumulant(root)) < RESIDUAL, tooNear());
        return root;
    }

    private static String tooNear() {
        return "the Lundberg root, if there is one, lies too near the end of the generating function to be computed";
    }

    private double cumulant(int state, double theta) {
        return steps.ups.get(state).cumulant(theta) + steps.downs.get(state).cumulant(-theta);
    }

    /** The cumulant of the walk from one visit of the home state to the next. */
    public double cumulant(double theta) {
        if (steps.states() == 1) {
            return cumulant(0, theta);
        }
        double[] h = eigenvector(theta);
        return Arrays.stream(h).allMatch(x -> x > 0 && Double.isFinite(x))
                ? cumulant(home, theta) + Math.log(LinearAlgebra.dot(steps.moves[home], h))
                : Double.POSITIVE_INFINITY;
    }

    /** E exp(theta S) from each state until the home state. At the root this is the positive right eigenvector. */
    double[] eigenvector(double theta) {
        int n = steps.states();
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            double factor = i == home ? 0 : Math.exp(cumulant(i, theta));
            for (int j = 0; j < n; j++) {
                a[i][j] = (i == j ? 1 : 0) - factor * steps.moves[i][j];
            }
        }
        double[] b = new double[n];
        b[home] = 1;
        double[] h = n == 1 ? b : LinearAlgebra.solve(a, b);
        return h == null ? new double[n] : h;
    }
}
