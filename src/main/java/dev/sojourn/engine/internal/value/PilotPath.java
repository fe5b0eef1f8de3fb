package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.tally.Columns;
import java.util.function.Supplier;

/**
 * What a steady-state pilot run saw, for a model to take its means from.
 *
 * @param replay builds the same path again
 * @param rows its batches after the start, and {@code sums} their sum
 * @param levels the values that each level had at the ends of its batches
 * @param rates likewise, how many of each name's clocks were running, each counted by its speed
 * @param memory the time in which the model forgets its state
 */
public record PilotPath(
        Catalog catalog,
        Supplier<PathRun> replay,
        double[][] rows,
        double[] sums,
        double[][] levels,
        double[][] rates,
        double memory) {
    /** The events in that memory. */
    public double memoryEvents() {
        return memory * sums[Columns.EVENTS] / sums[Columns.TIME];
    }

    /** The value of a quantity over the pilot's batches. */
    public double mean(Quantity quantity) {
        return Formula.of(quantity).value(sums);
    }

    /** The factor of each column in a measure's linear approximation, per unit of time. */
    public double[] linearised(Formula measure) {
        double[] factors = new double[sums.length];
        measure.gradient(sums, sums[Columns.TIME], factors);
        return factors;
    }
}
