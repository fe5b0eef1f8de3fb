package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.LinearForm;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Finds a measure's {@link ValueFunction} h in a mean-field model with drift F, where the measure grows at the rate r. Poisson's
 * equation is {@code F(x) . grad h(x) = r(m) - r(x)}. With A the Jacobian of F at the mean m, its first two orders are
 *
 * <pre>
 * A'g = -grad r
 * A'H + H A = -hessian (r + g . F)
 * </pre>
 *
 * A is sparse, so each iteration takes work in proportion to the square of the coordinates.
 */
final class PoissonEquation {
    /** The rate of discount, in memories. It is only there for sums that never change, such as a closed population. */
    private static final double DISCOUNT = 1e-3;

    private final MeanField field;
    private final int n;
    /** The columns of A. */
    private final LinearForm[] jacobian;

    private final double[] diagonal;
    /** The columns of a row whose rates the model has given. */
    private final BitSet known = new BitSet();

    private final BitSet counted = new BitSet();

    PoissonEquation(MeanField field) {
        this.field = field;
        n = field.coordinates.size();
        double[][] dense = new double[n][n];
        for (MeanField.Flow flow : field.flows) {
            LinearForm slope = flow.rate().slope();
            for (int j = 0; j < slope.columns.length; j++) {
                flow.jump().state().addTo(dense[slope.columns[j]], slope.factors[j]);
            }
            Arrays.stream(flow.jump().counts().columns).forEach(counted::set);
        }
        field.rewards.forEach(reward -> Arrays.stream(reward.columns().columns).forEach(known::set));
        known.or(counted);
        jacobian = new LinearForm[n];
        diagonal = new double[n];
        for (int j = 0; j < n; j++) {
            dense[j][j] -= DISCOUNT / field.pilot.memory();
            jacobian[j] = LinearForm.of(dense[j]);
            // The sweeps divide by this, and a level need not pull itself back.
            diagonal[j] = Math.min(
                    dense[j][j], -Arrays.stream(dense[j]).map(Math::abs).max().orElseThrow() / 4);
        }
    }

    ValueFunction solve(Formula measure) {
        double[] factors = field.pilot.linearised(measure);
        double[] reward = RewardRegression.slopes(field.pilot, field.coordinates, factors, known);
        field.rewards.forEach(
                each -> each.rate().slope().addTo(reward, each.columns().value(factors)));
        field.flows.forEach(
                flow -> flow.rate().slope().addTo(reward, flow.jump().counts().value(factors)));
        double[] slope = BiCgStab.solve(this::timesVector, this::sweepVector, negated(reward));
        double[] counts = new double[factors.length];
        counted.stream().forEach(column -> counts[column] = factors[column]);
        ValueFunction linear = new ValueFunction(slope, new double[0], counts);
        double[] bends = new double[n * n];
        field.rewards.forEach(
                each -> each.rate().addBends(bends, n, -each.columns().value(factors)));
        field.flows.forEach(flow -> flow.rate().addBends(bends, n, -linear.worth(flow.jump())));
        double[] curvature = BiCgStab.solve(this::timesMatrix, this::sweepMatrix, bends);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double mean = (curvature[i * n + j] + curvature[j * n + i]) / 2;
                curvature[i * n + j] = mean;
                curvature[j * n + i] = mean;
            }
        }
        return new ValueFunction(slope, curvature, counts);
    }

    private static double[] negated(double[] vector) {
        return Arrays.stream(vector).map(value -> -value).toArray();
    }

    private double[] timesVector(double[] g) {
        double[] product = new double[n];
        for (int j = 0; j < n; j++) {
            product[j] = jacobian[j].value(g);
        }
        return product;
    }

    /** A Gauss-Seidel sweep from 0, against the flow. Where nothing flows back, it is the solution. */
    private double[] sweepVector(double[] right) {
        double[] g = new double[n];
        for (int j = n - 1; j >= 0; j--) {
            g[j] = (right[j] - jacobian[j].value(g)) / diagonal[j];
        }
        return g;
    }

    /** The entry i, j of {@code A'H + H A}. */
    private double entry(double[] h, int i, int j) {
        LinearForm left = jacobian[i];
        LinearForm right = jacobian[j];
        double sum = 0;
        for (int k = 0; k < left.columns.length; k++) {
            sum += left.factors[k] * h[left.columns[k] * n + j];
        }
        for (int k = 0; k < right.columns.length; k++) {
            sum += right.factors[k] * h[i * n + right.columns[k]];
        }
        return sum;
    }

    private double[] timesMatrix(double[] h) {
        double[] product = new double[n * n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                product[i * n + j] = entry(h, i, j);
            }
        }
        return product;
    }

    private double[] sweepMatrix(double[] right) {
        double[] h = new double[n * n];
        for (int i = n - 1; i >= 0; i--) {
            for (int j = n - 1; j >= 0; j--) {
                h[i * n + j] = (right[i * n + j] - entry(h, i, j)) / (diagonal[i] + diagonal[j]);
            }
        }
        return h;
    }
}
