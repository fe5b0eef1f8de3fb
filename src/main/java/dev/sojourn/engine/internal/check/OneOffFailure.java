package dev.sojourn.engine.internal.check;

/**
 * A model threw on a short path, and not when the path was repeated. The cause lies outside the model and the seed, so the
 * experiment may never meet it again, and must report it from here.
 */
public final class OneOffFailure extends RuntimeException {
    public final long part;
    public final double time;
    public final long event;

    OneOffFailure(long part, double time, long event, Throwable cause) {
        super(cause);
        this.part = part;
        this.time = time;
        this.event = event;
    }
}
