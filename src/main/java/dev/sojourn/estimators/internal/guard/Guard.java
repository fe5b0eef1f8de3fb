package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/** One reason to doubt an interval. */
public interface Guard {
    /** Judges an estimate. The segments are the run, with the engine's counts, under the formula that gave it. */
    GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments);
}
