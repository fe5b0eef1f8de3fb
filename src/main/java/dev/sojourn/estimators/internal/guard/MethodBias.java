package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.stats.internal.StudentT;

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
        double reach = leastError * StudentT.normal(segments.run().confidence());
        return new GuardOutcome.Widen(estimate.withInterval(
                        leastError,
                        Math.min(estimate.low(), estimate.value() - reach),
                        Math.max(estimate.high(), estimate.value() + reach))
                .withGain(Double.NaN)
                .on(IntervalEstimate.Basis.SAMPLED)
                .withoutNotes()
                .noted("the interval allows for the bias of the method, which exceeds the noise"));
    }
}
