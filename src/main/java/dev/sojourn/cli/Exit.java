package dev.sojourn.cli;

import dev.sojourn.experiment.Status;

/** The exit codes. Of several, the largest holds. */
final class Exit {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int BAD_INPUT = 2;
    static final int UNTRUSTED = 3;
    static final int INTERRUPTED = 130;

    private Exit() {}

    static int of(Status status) {
        return status.isDone() ? DONE : status == Status.INTERRUPTED ? INTERRUPTED : UNTRUSTED;
    }
}
