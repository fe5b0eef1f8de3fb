package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/** The longest batches are still correlated, so the run is short for how slowly the measure changes. */
public record CorrelatedBatches() implements Guard {
    /** Above this, the whole run holds about five independent stretches or fewer, and no allowance is reliable. */
    private static final double HOPELESS = 0.85;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        double correlation = estimate.spread().correlation();
        if (correlation > HOPELESS) {
            return new GuardOutcome.Widen(estimate.withdrawn()
                    .doubted(
                            Doubt.CORRELATED,
                            "the run is far too short for how slowly this changes, so there is no interval"));
        }
        return correlation > 0
                ? new GuardOutcome.RunLonger(
                        Doubt.CORRELATED, "batches are still correlated, so the interval may be too narrow; run longer")
                : GuardOutcome.FINE;
    }
}
