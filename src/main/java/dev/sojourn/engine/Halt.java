package dev.sojourn.engine;

/** Thrown by a transition to end a run that cannot go on. The experiment reports it with what was measured. */
public final class Halt extends RuntimeException {
    /** Why a run cannot go on. */
    public enum Reason {
        /** Something grows without limit. */
        UNSTABLE,
        /** Customers wait for each other in a circle. */
        DEADLOCK,
        /** Time no longer advances, or nothing more will happen. */
        STALLED
    }

    private final Reason reason;

    /** The message names the place and the cause. */
    public Halt(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    /** Returns why the run ended. */
    public Reason reason() {
        return reason;
    }
}
