package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.estimators.internal.guard.Guard;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/**
 * The segments of a run, each a row of sums, and what is known about them.
 *
 * @param sums the sum of the rows
 * @param stretches about how many independent stretches they hold, which bounds an event never seen
 * @param random whether anything was left to chance
 * @param training other segments from which to take the named methods' coefficients; with none, they are cross-fitted
 */
public record RunSample(
        double[][] rows,
        double[] sums,
        List<ModelColumns> models,
        boolean terminating,
        double stretches,
        boolean random,
        double[][] training,
        Inference inference) {
    /**
     * How intervals are made.
     *
     * @param unheeded guards that are left out, so that a test can show what each is for
     */
    public record Inference(OutputAnalysis analysis, double confidence, Set<Class<? extends Guard>> unheeded) {}

    public double confidence() {
        return inference.confidence();
    }

    /** The column of a model that says how large a row is. */
    public int sizeColumn() {
        return terminating ? Columns.RUNS : Columns.TIME;
    }

    /** One number from each row. */
    public double[] series(ToDoubleFunction<double[]> entry) {
        return Arrays.stream(rows).mapToDouble(entry).toArray();
    }
}
