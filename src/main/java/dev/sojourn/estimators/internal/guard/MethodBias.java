package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/**
 * A gradient method has a bias, from its step or its window, that a longer run does not shrink.
 *
 * @param leastError the standard error that keeps that bias well inside the interval
 */
public record MethodBias(double leastError) implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        if (!(estimate.standardError() < leastError)) {
            return GuardOutcome.FINE;
        }
        return new GuardOutcome.Widen(
                estimate.widenedTo(leastError, segments.run().confidence())
                        .withGain(Double.NaN)
                        .withoutNotes()
                        .noted("the interval allows for the bias of the method, which exceeds the noise"));
    }
}
