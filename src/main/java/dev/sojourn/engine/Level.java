package dev.sojourn.engine;

/** A number that holds between events, such as a queue's length. Levels also weight the automatic controls. */
public interface Level {
    /** Returns the present value. */
    double value();

    /** Changes the value by an amount. */
    void add(double amount);

    /** Replaces the value. */
    void set(double value);

    /** Keeps this level out of the weights of the automatic controls, as when other levels add up to it. */
    Level unweighted();

    /** Returns the average over time. */
    Quantity average();

    /** Returns the integral over time for each replication of a terminating run. */
    Quantity perRun();

    /** Returns the share of time in which the value is above the threshold. This declares a tally. */
    Quantity above(double threshold);

    /** Returns the least value that is not exceeded for at least the share {@code p} of the time. This declares a tally. */
    Quantity quantile(double p);
}
