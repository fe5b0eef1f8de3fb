package dev.sojourn.engine;

/**
 * A number that changes at a constant slope between events, such as the work in a queue or the fluid in a tank. Its area
 * is exact. It starts at 0 with slope 0. It needs real times, so it keeps the run off the jump chain.
 */
public interface LinearLevel {
    /** Returns the value at the present time. */
    double value();

    /** Makes the value jump by an amount. */
    void add(double amount);

    /** Replaces the value, and keeps the slope. */
    void set(double value);

    /** Sets the change in each unit of time, from now on. */
    void slope(double slope);

    /**
     * Keeps the value within these bounds, either of which may be infinite. It rests at a bound until its slope or a jump
     * takes it away, and a jump beyond a bound ends there. No event marks that it reaches one.
     */
    LinearLevel within(double low, double high);

    /** Returns the average over time. */
    Quantity average();

    /** Returns the integral over time for each replication of a terminating run. */
    Quantity perRun();

    /** Returns the share of time in which the value is above the threshold. This declares a tally. */
    Quantity above(double threshold);
}
