package dev.sojourn.engine;

/** A count of occurrences, or a sum of amounts. */
public interface Count {
    /** Counts one. */
    void add();

    /** Adds an amount. */
    void add(double amount);

    /** Returns the count for each unit of time. */
    Quantity rate();

    /** Returns the count for each replication of a terminating run. */
    Quantity perRun();
}
