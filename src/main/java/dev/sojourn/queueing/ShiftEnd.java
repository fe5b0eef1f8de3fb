package dev.sojourn.queueing;

/** What a busy server does when its shift ends. Idle servers always leave first. */
public enum ShiftEnd {
    /** It finishes the service in overtime. */
    FINISH,
    /** It leaves, and the customer goes back to the head of the line. */
    SUSPEND
}
