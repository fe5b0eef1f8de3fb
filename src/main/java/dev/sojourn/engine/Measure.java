package dev.sojourn.engine;

/** Something that an experiment estimates, with the ways in which it can be estimated. */
public interface Measure {
    /** Makes this a measure that must reach the precision by default. Without any, all measures must. */
    Measure headline();

    /** Says that the true value lies from 0 to 1, which cuts intervals and gives a bound for an event never seen. */
    Measure share();

    /** Says what kind of number this is and, in a sentence, what it stands for. Reports show both. */
    Measure means(Dimension dimension, String sentence);

    /** Says that the true value lies in this range, to which intervals are cut. */
    Measure range(double low, double high);

    /**
     * Adds a steady-state estimator: the quantity, less a fitted multiple of each control. A name such as
     * {@code family/variant} is shown when asked for, and never chosen automatically.
     *
     * @param controls quantities whose long-run value is exactly 0
     */
    Measure method(String name, Quantity estimator, Quantity... controls);

    /** Says why a method does not apply, for refusals and explanations. */
    Measure without(String method, String reason);

    /** Says that the long-run value is infinite, and why. A steady-state run then reports no number. */
    Measure infinite(String reason);

    /** Adds a remark to the steady-state estimate, such as an approximation to hold it against. */
    Measure note(String text);

    /** Adds a warning to the steady-state estimate. */
    Measure warn(String text);

    /**
     * Gives an approximation, for planning, of the events after which the natural steady-state estimator's standard error
     * equals its value. A relative standard error of e then takes this many over the square of e.
     */
    Measure runLength(double events);

    /** Returns the natural estimator, for use in other formulas. */
    Quantity quantity();
}
