package dev.sojourn.queueing;

/** Whether a higher priority interrupts service, and what becomes of work that is interrupted for any reason. */
public enum Preemption {
    /** Priority does not interrupt. Work that is interrupted otherwise resumes. */
    NONE,
    /** Service goes on where it stopped. */
    RESUME,
    /** Service starts again, and takes as long as it would have. */
    RESTART,
    /** Service starts again with a fresh draw. */
    RESAMPLE
}
