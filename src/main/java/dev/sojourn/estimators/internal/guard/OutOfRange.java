package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.internal.NumberText;
import java.util.function.DoubleUnaryOperator;

/**
 * An estimate outside the measure's range, such as a negative wait, moves to the edge with its whole interval. Cutting the
 * interval alone would make it narrow. But a natural estimate far outside shows that the range is wrong, and then nothing moves.
 */
public record OutOfRange() implements Guard {
    /** Chance puts the natural estimate of a value on the edge this many standard errors beyond it a few times in a million. */
    private static final double ERRORS = 4.5;

    /** The share of its size by which customers who straddle the ends of a run may carry an estimate over the edge. */
    private static final double EDGE_EFFECT = 1e-3;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        DeclaredMeasure measure = segments.measure();
        if (estimate.low() >= measure.low && estimate.high() <= measure.high) {
            return GuardOutcome.FINE;
        }
        DoubleUnaryOperator inside = x -> Math.min(measure.high, Math.max(measure.low, x));
        IntervalEstimate natural = segments.natural();
        if (natural != null && contradicts(natural, inside.applyAsDouble(natural.value()))) {
            return new GuardOutcome.Warn(
                    "it is declared to lie from " + NumberText.of(measure.low) + " to " + NumberText.of(measure.high)
                            + ", but does not. Mend its formula, or take away its share() or range()");
        }
        double value = inside.applyAsDouble(estimate.value());
        double shift = value - estimate.value();
        return new GuardOutcome.Widen(estimate.withValue(value)
                .withInterval(
                        estimate.standardError(),
                        inside.applyAsDouble(estimate.low() + shift),
                        inside.applyAsDouble(estimate.high() + shift)));
    }

    private static boolean contradicts(IntervalEstimate natural, double edge) {
        double size = Math.abs(natural.value());
        // A single replication has no standard error.
        double error = Double.isNaN(natural.standardError()) ? size / 10 : natural.standardError();
        return Math.abs(natural.value() - edge) > ERRORS * error + EDGE_EFFECT * size + IntervalEstimate.ROUNDING;
    }
}
