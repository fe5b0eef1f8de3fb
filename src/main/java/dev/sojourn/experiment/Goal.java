package dev.sojourn.experiment;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;

/**
 * A limit that a measure must keep.
 *
 * @param isUpper whether the measure must be at most the limit, rather than at least
 */
public record Goal(String measure, boolean isUpper, double limit) {
    /** Checks that the limit is a number. */
    public Goal {
        Checks.require(Double.isFinite(limit), "the limit on " + measure + " must be a number, but is " + limit);
    }

    /** Returns the goal that the measure be at most the limit. */
    public static Goal atMost(String measure, double limit) {
        return new Goal(measure, true, limit);
    }

    /** Returns the goal that the measure be at least the limit. */
    public static Goal atLeast(String measure, double limit) {
        return new Goal(measure, false, limit);
    }

    @Override
    public String toString() {
        return measure + (isUpper ? " <= " : " >= ") + NumberText.of(limit);
    }
}
