package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/**
 * The paths of a difference or a gradient never differed by more than rounding. If none of n independent stretches saw a
 * difference, less than about 3 / n of them would.
 *
 * @param size that of the measure itself, in the units of the difference
 * @param stretches the independent stretches that each path has had
 */
public record NeverDiffered(double size, double stretches) implements Guard {
    /** What rounding may leave of the difference of two equal estimates, relative to their size. */
    public static final double ROUNDING = 10 * IntervalEstimate.ROUNDING;

    /** An exact difference is known far better than that. */
    private static final double EXACT_ROUNDING = 1e-3 * ROUNDING;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        double value = Math.abs(estimate.value());
        if (estimate.isExact()) {
            return value <= EXACT_ROUNDING * size
                    ? new GuardOutcome.Widen(estimate.withValue(0).withInterval(0, 0, 0))
                    : GuardOutcome.FINE;
        }
        if (!(size > 0 && value <= ROUNDING * size) || estimate.standardError() > ROUNDING * size) {
            return GuardOutcome.FINE;
        }
        double bound = size * Rarity.unseenShare(stretches, segments.run().confidence());
        return new GuardOutcome.Widen(estimate.withoutSpreadDoubts()
                .withValue(0)
                .withInterval(bound / 2, -bound, bound)
                .withGain(Double.NaN)
                .on(IntervalEstimate.Basis.UNVARIED)
                .noted("the paths never differed in this; the interval allows for a difference too rare to be seen"));
    }
}
