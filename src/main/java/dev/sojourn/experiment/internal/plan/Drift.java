package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a level that grows without limit. */
final class Drift {
    /** A level that has grown along a straight line for this many events is taken to go on doing so. */
    static final long EVENTS = 1L << 23;

    private static final int POINTS = 32;

    private Drift() {}

    /**
     * Names a level that grows steadily through the rows, or returns null.
     *
     * @param offset where the model's columns begin
     */
    static @Nullable String find(Catalog catalog, double[][] rows, int offset) {
        double[][] groups = SegmentSums.group(rows, POINTS);
        for (LevelTally level : catalog.levels) {
            if (Series.drifts(Arrays.stream(groups)
                    .mapToDouble(row -> row[offset + level.column] / row[offset + Columns.TIME])
                    .toArray())) {
                return "'" + level.name + "' grows steadily throughout the run";
            }
        }
        return null;
    }
}
