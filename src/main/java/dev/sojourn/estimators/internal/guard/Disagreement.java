package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/** A method disagrees with the natural estimator, which assumes nothing. */
public record Disagreement() implements Guard {
    /** Times the sum of the two standard errors, which bounds that of the difference whatever their correlation. */
    private static final double ERRORS = 6;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        IntervalEstimate natural = segments.natural();
        boolean apart = natural != null
                && natural.isSound()
                && natural.standardError() > 0
                && estimate.standardError() > 0
                && Math.abs(estimate.value() - natural.value())
                        > ERRORS * (natural.standardError() + estimate.standardError());
        return apart
                ? new GuardOutcome.RunLonger(
                        Doubt.CONTRADICTED, "it disagrees with the natural estimator by more than chance allows")
                : GuardOutcome.FINE;
    }
}
