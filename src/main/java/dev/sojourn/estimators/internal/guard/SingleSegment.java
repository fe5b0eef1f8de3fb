package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/** One segment has no spread, so the result says why it has no interval. */
public record SingleSegment() implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        return segments.count() == 1 && Double.isNaN(estimate.standardError()) && !estimate.has(Doubt.UNSEEN)
                ? new GuardOutcome.Warn("a single replication or batch gives no interval; run longer")
                : GuardOutcome.FINE;
    }
}
