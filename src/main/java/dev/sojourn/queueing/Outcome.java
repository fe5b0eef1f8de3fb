package dev.sojourn.queueing;

/** How a wait, a visit or a stay in the system ends. */
public enum Outcome {
    /** A wait ends with the start of service, and a visit with its end. */
    SERVED,
    /** The customer finds no room, or a rule turns it away. */
    REFUSED,
    /** It chooses not to join. */
    BALKED,
    /** It gives up waiting. */
    ABANDONED,
    /** It is pushed out by one of higher priority. */
    DISPLACED
}
