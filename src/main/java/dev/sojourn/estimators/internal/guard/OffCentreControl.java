package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.variance.SamplingError;
import java.util.List;

/** A control whose long-run value is said to be 0 is far from it, so the model has declared a wrong fact. */
public record OffCentreControl(List<Formula> controls) implements Guard {
    /** Chance gives this many standard errors under once in 100,000 times, even with 15 degrees of freedom. */
    private static final double ERRORS = 7;

    /** With fewer segments, the control's own standard error is too rough. */
    private static final int LEAST_SEGMENTS = 128;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        if (estimate.has(Doubt.RARE) || segments.count() < LEAST_SEGMENTS) {
            return GuardOutcome.FINE;
        }
        for (Formula control : controls) {
            MeasureSegments own = segments.under(control);
            double error = SamplingError.of(own.terms(), own.run().inference().analysis())
                    .standardError();
            if (error > 0 && Math.abs(own.value()) > ERRORS * error) {
                return new GuardOutcome.RunLonger(Doubt.CONTRADICTED, "one of its controls is far from 0 in this run");
            }
        }
        return GuardOutcome.FINE;
    }
}
