package dev.sojourn.engine.internal.clock;

/** Thrown when a model on the jump chain turns out to need real times. The experiment starts again with clocks. */
public final class NotMarkov extends RuntimeException {
    public NotMarkov(String reason) {
        super(reason, null, false, false);
    }
}
