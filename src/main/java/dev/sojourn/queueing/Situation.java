package dev.sojourn.queueing;

/** What a user's rule may look at: one customer and the network. It is valid only during the call. */
public interface Situation {
    /** Returns the customer's class, or the empty string in a model without classes. */
    String className();

    /** Returns the time at which the customer entered the system, or began its present cycle. */
    double entered();

    /** Returns the simulated time. */
    double now();

    /** Returns how many customers are at a station. */
    int number(String station);

    /** Returns how many customers wait at a station. */
    int queue(String station);

    /** Returns a random number between 0 and 1. A rule must have no other source of chance. */
    double uniform();
}
