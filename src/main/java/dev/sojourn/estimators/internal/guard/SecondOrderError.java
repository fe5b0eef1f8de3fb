package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/**
 * An estimator that hardly varies, or a fit to linearised sums, still has an error of the second order: about the natural
 * standard error times the natural relative error.
 *
 * @param fitted whether the estimator regresses on controls, and so has that floor even where it varies
 */
public record SecondOrderError(boolean fitted) implements Guard {
    /** The square of a normal error has a standard deviation of the root of 2 times its mean. */
    private static final double FACTOR = 1.5;

    /** Near a value of 0 the relative error says nothing. */
    private static final double MOST_RELATIVE = 0.5;

    static double floor(IntervalEstimate natural) {
        double error = natural.standardError();
        return FACTOR * error * Math.min(MOST_RELATIVE, error / Math.abs(natural.value()));
    }

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        IntervalEstimate natural = segments.natural();
        if (natural == null
                || !natural.isSound()
                || natural.isExact()
                || natural.basis() == IntervalEstimate.Basis.UNVARIED
                || estimate.isExact()
                || segments.formula() instanceof QuantileFormula) {
            return GuardOutcome.FINE;
        }
        boolean rare = estimate.has(Doubt.RARE);
        boolean still = rare
                || estimate.basis() == IntervalEstimate.Basis.UNVARIED
                || estimate.has(Doubt.UNSEEN)
                || estimate.standardError() <= 2 * IntervalEstimate.ROUNDING * Math.abs(estimate.value());
        if (!still && !(fitted && estimate.standardError() < floor(natural))) {
            return GuardOutcome.FINE;
        }
        return new GuardOutcome.Widen(
                segments.interval(estimate.method(), estimate.value(), new double[segments.count()])
                        .atLeast(
                                Math.max(floor(natural), rare ? 2 * estimate.standardError() : 0),
                                segments.run().confidence()));
    }
}
