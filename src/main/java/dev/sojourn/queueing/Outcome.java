package dev.sojourn.queueing;

/** How a customer's dealings with a station or the system end. */
enum Outcome {
    SERVED,
    REFUSED,
    BALKED,
    ABANDONED
}
