package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.guard.TwoRegimes;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.stats.internal.SegmentSums;
import java.util.Arrays;
import java.util.Optional;

/** What the parts of a run have given so far. */
public final class RunTotals {
    /** The ticks that were measured. */
    long ticks;
    /** All events, with warm-ups. */
    long events;
    /** The events that were measured. */
    double measuredEvents;
    /** Whether anything was left to chance. */
    boolean random;
    /** Other rows, from which named methods take their coefficients. */
    double[][] training = {};

    private final SegmentSums segments = new SegmentSums();
    /** The sums of the parts that began at the usual start, and of those that began at the other. */
    private final double[][] byStart = {{}, {}};

    void add(Part part, PartOutcome outcome, RunLayout layout) {
        PartExtent extent = part.stretch();
        for (int r = 0; r < outcome.rows().length; r++) {
            double[] row = outcome.rows()[r];
            long size = Math.min(extent.row(), extent.length() - r * extent.row());
            ticks += size;
            for (ModelColumns model : layout.models()) {
                measuredEvents += row[model.offset() + Columns.EVENTS];
            }
            if (layout.otherStart()) {
                int start = part.startsOtherwise() ? 1 : 0;
                byStart[start] = byStart[start].length == 0 ? row.clone() : SegmentSums.addTo(byStart[start], row);
            }
            segments.add(row, size, extent.kept());
        }
        events += outcome.events();
        random |= outcome.random();
    }

    /** Adds rows that are only there to be shown. */
    void addShown(double[][] rows) {
        Arrays.stream(rows).forEach(row -> segments.add(row, 1, 1));
        random = true;
    }

    public double[][] rows() {
        return segments.rows();
    }

    /** The guard that holds the two starts against each other, once each has had a part. */
    Optional<Guard> twoRegimes() {
        return byStart[0].length > 0 && byStart[1].length > 0
                ? Optional.of(new TwoRegimes(byStart[0], byStart[1]))
                : Optional.empty();
    }
}
