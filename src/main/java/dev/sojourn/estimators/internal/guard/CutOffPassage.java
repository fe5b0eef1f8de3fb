package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.check.TallyRoles;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.ModelColumns;
import java.util.BitSet;

/**
 * The measure is a time until some event, and some replications ended before it came. Whether those record the horizon or
 * nothing, the longest times are missing, so the mean is too low.
 */
public record CutOffPassage() implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        if (!segments.run().terminating()) {
            return GuardOutcome.FINE;
        }
        BitSet read = segments.formula().columns();
        double[] sums = segments.run().sums();
        for (ModelColumns model : segments.run().models()) {
            // A rate or an average over time allows for the length of each replication.
            if (read.get(model.offset() + Columns.TIME) || model.catalog().stoppedColumn == 0) {
                continue;
            }
            Catalog catalog = model.catalog();
            for (int own : read.get(model.offset(), model.offset() + catalog.width()).stream()
                    .toArray()) {
                double missing = cutOff(model, own, sums, read);
                if (missing > 0) {
                    return report(estimate, catalog, catalog.owner(own), missing, sums[model.offset() + Columns.RUNS]);
                }
            }
        }
        return GuardOutcome.FINE;
    }

    /** The replications that ended before the time that this column holds, or 0 if it holds none. */
    private static double cutOff(ModelColumns model, int own, double[] sums, BitSet read) {
        TallyRoles roles = model.roles();
        Catalog catalog = roles.catalog();
        double runs = sums[model.offset() + Columns.RUNS];
        double stopped = sums[model.offset() + catalog.stoppedColumn];
        double sum = sums[model.offset() + own];
        boolean onlyCounted = read.get(model.offset() + Columns.RUNS);
        if (catalog.sampleColumns.get(own) && !onlyCounted) {
            boolean isTime =
                    roles.hitTimes().get(own) || (roles.maybeTimes().get(own) && stopped > 0 && sum == stopped);
            if (isTime && sum < runs) {
                return runs - sum;
            }
            boolean atEnd = roles.endTimes().get(own + 1);
            return atEnd && (stopped > 0 || !catalog.setup.isOpenEnded()) ? runs - stopped : 0;
        }
        return roles.endTimes().get(own) && stopped > 0 ? runs - stopped : 0;
    }

    private static GuardOutcome report(
            IntervalEstimate estimate, Catalog catalog, String tally, double missing, double runs) {
        boolean open = catalog.setup.isOpenEnded();
        String words = (long) missing + " of " + (long) runs + " replications "
                + (open ? "ran out of events" : "reached the horizon") + " before the event that '" + tally + "' times";
        // Had each of them lasted as long again, the mean would have moved by this much.
        double effect = missing / runs * catalog.setup.horizon();
        if (effect < estimate.standardError() / 2) {
            return new GuardOutcome.Widen(estimate.noted(words));
        }
        return new GuardOutcome.Warn(words
                + (open
                        ? ", so the estimate is not that of all replications. Check that the model always comes to stop()"
                        : ", so the longest times are missing from the estimate. Give a longer horizon, or call stop() at"
                                + " the event and ask for untilStopped()"));
    }
}
