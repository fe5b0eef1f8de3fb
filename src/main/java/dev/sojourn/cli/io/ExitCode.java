package dev.sojourn.cli.io;

import dev.sojourn.experiment.Status;

/** The exit codes. Of several, the largest holds. */
public final class ExitCode {
    public static final int DONE = 0;
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;
    public static final int UNTRUSTED = 3;
    public static final int INTERRUPTED = 130;

    private ExitCode() {}

    public static int of(Status status) {
        return status.isDone() ? DONE : status == Status.INTERRUPTED ? INTERRUPTED : UNTRUSTED;
    }
}
