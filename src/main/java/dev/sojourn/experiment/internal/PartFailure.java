package dev.sojourn.experiment.internal;

/** A model or an observer threw. It says where, so that the path can be replayed. */
public final class PartFailure extends RuntimeException {
    public final long part;
    public final double time;
    public final long event;

    public PartFailure(long part, double time, long event, Throwable cause) {
        super(cause);
        this.part = part;
        this.time = time;
        this.event = event;
    }
}
