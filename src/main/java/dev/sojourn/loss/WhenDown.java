package dev.sojourn.loss;

/** What happens to the calls in progress on a link that fails. A link that is down never takes new calls. */
public enum WhenDown {
    /** They are cut off, and free their circuits on every link. They count as dropped, not as blocked. */
    DROP,
    /** They go on to their normal end. */
    FINISH
}
