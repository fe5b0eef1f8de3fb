package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.RunSample;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The model may have a limit, such as a capacity, that the run never met, and that controls fitted on the other states cannot
 * know. Such a state fills about one of the n independent stretches, while the natural error is that of the root of n of them.
 * So a fit may claim no less than the natural error over the root of n.
 *
 * @param metAll whether the model tallies all of its limits, and the run met each often
 */
public record UnmetLimit(boolean metAll) implements Guard {
    /** Even the shortest run may gain a factor of 2. */
    private static final double LEAST_STRETCHES = 4;

    /** Says whether every tally varied in enough of the rows. One that is nearly always the same has met one side of a limit. */
    public static UnmetLimit in(RunSample run, double[][] rows) {
        for (ModelColumns model : run.models()) {
            int size = model.offset() + run.sizeColumn();
            IntPredicate hardlyVaries = c -> Rarity.isTooRare(unusual(Arrays.stream(rows)
                    .mapToDouble(row -> row[model.offset() + c] / row[size])
                    .toArray()));
            if (!model.catalog().facts.showsLimits
                    || model.catalog().telling.stream().anyMatch(hardlyVaries)) {
                return new UnmetLimit(false);
            }
        }
        return new UnmetLimit(true);
    }

    private static int unusual(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double usual = sorted[sorted.length / 2];
        return (int) Arrays.stream(values)
                .filter(value -> Math.abs(value - usual) > IntervalEstimate.ROUNDING * Math.abs(usual))
                .count();
    }

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        IntervalEstimate natural = segments.natural();
        if (metAll || natural == null) {
            return GuardOutcome.FINE;
        }
        RunSample run = segments.run();
        double floor = Math.max(
                SecondOrderError.floor(natural),
                natural.standardError() / Math.sqrt(Math.max(LEAST_STRETCHES, run.stretches())));
        return new GuardOutcome.Widen(estimate.atLeast(floor, run.confidence()));
    }
}
