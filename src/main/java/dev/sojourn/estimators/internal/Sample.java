package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.stats.internal.Spread;
import java.util.List;

/**
 * The segments of a run, and what is known about them.
 *
 * @param stretches about how many independent stretches they hold, which bounds an event never seen
 * @param random whether anything was left to chance
 * @param training other segments from which to take the named methods' coefficients; with none, they are cross-fitted
 */
public record Sample(
        double[][] rows,
        List<Block> blocks,
        Spread.Kind kind,
        boolean terminating,
        double stretches,
        boolean random,
        double[][] training) {

    /** The column of a block that says how large a row is. */
    int sizeColumn() {
        return terminating ? Columns.RUNS : Columns.TIME;
    }
}
