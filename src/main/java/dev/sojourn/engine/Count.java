package dev.sojourn.engine;

import java.util.function.DoubleConsumer;

/** A count of occurrences, or a sum of amounts. */
public interface Count {
    /** Counts one. */
    void add();

    /** Adds an amount. */
    void add(double amount);

    /** Passes on every amount, which is 1 for {@link #add()}. A listener keeps durations off the jump chain. */
    void onAdd(DoubleConsumer listener);

    /** Returns the count for each unit of time. */
    Quantity rate();

    /** Returns the count for each replication of a terminating run. */
    Quantity perRun();
}
