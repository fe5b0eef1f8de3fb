package dev.sojourn.estimators;

import java.util.Optional;

/**
 * Turns the segments of a run into an estimate of one measure, as the jackknife does. The experiment does the rest: it warms
 * up, cuts the path, checks the estimate against the natural one, and decides when to stop. An estimator is called on one
 * thread, after the parts have run, and must give the same answer for the same segments.
 *
 * <p>It is not asked about a quantile, nor about a measure that the run has seen too seldom. Those keep the natural estimator.
 */
public interface Estimator {
    /** A value with its confidence interval. {@link Segments#interval} makes one. A number that is not known is NaN. */
    interface Interval {
        /** Returns the estimate. */
        double value();

        /** Returns the standard error. */
        double standardError();

        /** Returns the lower end. */
        double low();

        /** Returns the upper end. */
        double high();
    }

    /** Returns the name that results carry, in lower case. It must differ from those of the other methods. */
    String name();

    /** Returns the estimate, or nothing to leave this measure to the natural estimator. */
    Optional<Interval> estimate(Segments segments);
}
