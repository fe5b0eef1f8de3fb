package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import java.util.function.DoubleUnaryOperator;

/**
 * An estimate outside the measure's range, such as a negative wait, moves to the edge with its whole interval. Cutting the
 * interval alone would make it narrow.
 */
public record OutOfRange() implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        DeclaredMeasure measure = segments.measure();
        if (estimate.low() >= measure.low && estimate.high() <= measure.high) {
            return GuardOutcome.FINE;
        }
        DoubleUnaryOperator inside = x -> Math.min(measure.high, Math.max(measure.low, x));
        double value = inside.applyAsDouble(estimate.value());
        double shift = value - estimate.value();
        return new GuardOutcome.Widen(estimate.withValue(value)
                .withInterval(
                        estimate.standardError(),
                        inside.applyAsDouble(estimate.low() + shift),
                        inside.applyAsDouble(estimate.high() + shift)));
    }
}
