package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.estimators.internal.guard.Rarity;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * An event that comes far less often than the pilot is long may change the model for good, if only a little, and no probe would
 * show that. So a run to a precision lets its warm-up span the time between such events, where it can afford to.
 */
final class SlowCycles {
    /** A run lasts some 40 warm-ups, so one of this many events takes a few seconds in all. */
    private static final double MOST_EVENTS = 2e6;

    private SlowCycles() {}

    /**
     * The longest affordable time between the events that a pilot run has hardly met, or 0. Those are clocks that run down without
     * ever being cancelled, and in a user's model the outcomes of choices. A network's routes are left to its own analysis.
     */
    static double longest(PathRun pilot, boolean choices) {
        Catalog catalog = pilot.catalog();
        DoubleStream.Builder gaps = DoubleStream.builder();
        for (ClockGroup group : catalog.line.groups) {
            boolean timetable = catalog.facts.period > 0 && group.source.law == null;
            if (Rarity.isTooRare((double) group.firings()) && group.cancellations == 0 && !timetable) {
                double[] rate = {0};
                group.forEachTimeLeft(left -> rate[0] += 1 / left);
                // An exponential clock's rate is known, so the luck of its present reading need not count.
                gaps.add(1 / (group.unitRate > 0 && !group.peeked ? group.rate() : rate[0]));
            }
        }
        for (VariateStream source : choices ? catalog.sources : List.<VariateStream>of()) {
            for (int outcome = 0;
                    outcome < source.picks.length && !Rarity.isTooRare((double) source.draws());
                    outcome++) {
                gaps.add(pilot.now() / source.expectedPicks(outcome));
            }
        }
        double most = MOST_EVENTS * pilot.now() / (double) pilot.events();
        return gaps.build()
                .filter(gap -> gap > pilot.now() && gap <= most)
                .max()
                .orElse(0);
    }
}
