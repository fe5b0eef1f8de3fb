package dev.sojourn.queueing;

/** The order in which a customer tries a station's pools. It begins as the order in which they were given. */
public enum PoolOrder {
    /** The order never changes. */
    FIXED,
    /** A pool goes to the back whenever it starts a service. */
    IN_TURN,
    /** A pool goes to the back when its last free server is taken. */
    UNTIL_FULL
}
