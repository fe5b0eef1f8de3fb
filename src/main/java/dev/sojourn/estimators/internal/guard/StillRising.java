package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;

/**
 * A level is higher in the second half of nearly every part than in the first. The pilot run took the model to have settled, but it
 * is unstable, as a network can be with every load under 1, or far slower than it seemed.
 *
 * @param rises for each of the latest parts, the difference of the level's two averages over their sum
 */
public record StillRising(String level, double[] rises) implements Guard {
    /** The latest parts, which are the longest, are judged. A first generation has half as many. */
    public static final int PARTS = 16;

    /** A steady growth from 0 gives 0.5, and what a sound warm-up leaves gives under 0.01. */
    private static final double LEAST_RISE = 0.1;

    /** Standard errors, which chance exceeds about once in a thousand times on eight parts. */
    private static final double ERRORS = 5;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        int n = rises.length;
        if (n < PARTS / 2 || segments.formula() instanceof Constant || Double.isNaN(estimate.value())) {
            return GuardOutcome.FINE;
        }
        double mean = Arrays.stream(rises).average().orElseThrow();
        double error = Math.sqrt(Series.powers(Series.centred(rises), 2) / (n - 1) / n);
        return mean > Math.max(LEAST_RISE, ERRORS * error)
                ? new GuardOutcome.RunLonger(
                        Doubt.CORRELATED,
                        "'" + level + "' is still rising at the end of each part of the run, so the model is unstable"
                                + " or has not reached its steady state")
                : GuardOutcome.FINE;
    }
}
