package dev.sojourn.queueing.internal.tally;

/** How a customer's dealings with a station or the system end. */
public enum CustomerOutcome {
    SERVED,
    REFUSED,
    BALKED,
    ABANDONED,
    DISPLACED
}
