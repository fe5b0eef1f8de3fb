package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps the controls of a {@link QuadraticPlan} in a run. An event only adds to the sum of its source. At the end of each window
 * those sums become a vector in the coordinates, which is weighted by the gradient at the window's start. The state that the
 * gradient is taken at includes what is left on the clocks: a long service counts as so many more customers.
 */
final class QuadraticSums implements ValuePlan.Sums {
    private final QuadraticPlan plan;
    private final int n;
    private final Surprises surprises;
    /** The levels that make up the coordinates, each with its coordinate. */
    private final LevelTally[] levels;

    private final int[] coordinateOf;
    /** The entries of all jumps: whose each is, its coordinate and its size. */
    private final int[] jumpOf;

    private final int[] jumpAt;
    private final double[] jumpBy;

    /** The coordinates less their means, with what is pending. */
    private final double[] state;
    /** The sum of the surprises times their jumps, now and at the start of the window. */
    private double[] moved;

    private double[] movedBefore;
    /** By measure: the curvature, that times the state, and the sum over the windows of the surprises times that. */
    private final double[][][] curvatures;

    private final double[][] gradients;
    private final double[] sums;
    /** The columns, summed from the start of the run to the last reading. */
    private double[] read;

    QuadraticSums(QuadraticPlan plan, Catalog catalog) {
        this.plan = plan;
        n = plan.centre().length;
        surprises = new Surprises(plan.surprises(), catalog);
        int[][] places = plan.levels();
        levels = Arrays.stream(places)
                .flatMapToInt(Arrays::stream)
                .mapToObj(catalog.levels::get)
                .toArray(LevelTally[]::new);
        coordinateOf = IntStream.range(0, n)
                .flatMap(j -> Arrays.stream(places[j]).map(level -> j))
                .toArray();
        List<LinearForm> jumps = plan.jumps();
        jumpOf = IntStream.range(0, jumps.size())
                .flatMap(s -> Arrays.stream(jumps.get(s).columns).map(j -> s))
                .toArray();
        jumpAt =
                jumps.stream().flatMapToInt(jump -> Arrays.stream(jump.columns)).toArray();
        jumpBy = jumps.stream()
                .flatMapToDouble(jump -> Arrays.stream(jump.factors))
                .toArray();
        curvatures =
                plan.weights().stream().map(QuadraticPlan.Weights::curvature).toArray(double[][][]::new);
        state = new double[n];
        moved = new double[n];
        movedBefore = new double[n];
        gradients = new double[curvatures.length][n];
        sums = new double[curvatures.length];
        read = columns();
    }

    @Override
    public int refresh() {
        surprises.update();
        double[] next = movedBefore;
        movedBefore = moved;
        moved = next;
        Arrays.fill(next, 0);
        readLevels(state);
        double[] totals = surprises.totals;
        double[] pending = surprises.pending;
        for (int k = 0; k < jumpOf.length; k++) {
            next[jumpAt[k]] += totals[jumpOf[k]] * jumpBy[k];
            state[jumpAt[k]] += pending[jumpOf[k]] * jumpBy[k];
        }
        for (int m = 0; m < sums.length; m++) {
            double[] gradient = gradients[m];
            double sum = 0;
            for (int j = 0; j < n; j++) {
                sum += gradient[j] * (next[j] - movedBefore[j]);
            }
            sums[m] += sum;
            multiply(curvatures[m], gradient);
        }
        return plan.window();
    }

    private void readLevels(double[] deviations) {
        double[] centre = plan.centre();
        for (int j = 0; j < n; j++) {
            deviations[j] = -centre[j];
        }
        for (int k = 0; k < levels.length; k++) {
            deviations[coordinateOf[k]] += levels[k].value();
        }
    }

    /** Multiplies a symmetric matrix by the state. Four rows at a time, as the rows are short. */
    private void multiply(double[][] matrix, double[] product) {
        Arrays.fill(product, 0);
        int j = 0;
        for (; j + 3 < n; j += 4) {
            LinearAlgebra.addFour(
                    product,
                    state[j],
                    matrix[j],
                    state[j + 1],
                    matrix[j + 1],
                    state[j + 2],
                    matrix[j + 2],
                    state[j + 3],
                    matrix[j + 3]);
        }
        for (; j < n; j++) {
            LinearAlgebra.addTo(product, state[j], matrix[j]);
        }
    }

    /** Ends the window, and returns the columns as they stand. */
    private double[] columns() {
        refresh();
        double[] present = new double[n];
        readLevels(present);
        double[] squares = surprises.squares();
        double[] columns = new double[plan.width()];
        for (int m = 0, at = 0; m < sums.length; m++) {
            QuadraticPlan.Weights weights = plan.weights().get(m);
            columns[at++] = LinearAlgebra.dot(weights.worths(), surprises.totals);
            columns[at++] = sums[m];
            columns[at++] = LinearAlgebra.dot(weights.bends(), squares);
            columns[at++] = LinearAlgebra.dot(weights.slope(), present)
                    + LinearAlgebra.dot(weights.worths(), surprises.pending);
            columns[at++] = LinearAlgebra.dot(gradients[m], state) / 2;
        }
        return columns;
    }

    @Override
    public void read(double[] row, int offset) {
        double[] columns = columns();
        for (int c = 0; c < columns.length; c++) {
            row[offset + c] += columns[c] - read[c];
        }
        read = columns;
    }
}
