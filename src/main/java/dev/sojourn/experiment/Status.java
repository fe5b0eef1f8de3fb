package dev.sojourn.experiment;

/** How an experiment ended. */
public enum Status {
    /** Every watched measure reached the precision. */
    CONVERGED,
    /** The fixed amount of work was done. */
    COMPLETED,
    /** The precision or the work was not reached: time ran out, or the warnings say why it never would be. */
    BUDGET,
    /** The model has no steady state. */
    UNSTABLE,
    /** Customers wait for each other in a circle. */
    DEADLOCK,
    /** Time stopped advancing. */
    STALLED,
    /** The experiment was cancelled. */
    INTERRUPTED;

    /** Says whether the experiment did what was asked of it. */
    public boolean isDone() {
        return this == CONVERGED || this == COMPLETED;
    }
}
