package dev.sojourn.engine;

import java.io.Serializable;

/**
 * Watches a model and adds measures of its own, which get warm-up, intervals, stopping and controls like any other. It
 * is attached afresh to every run, so its changing state must be created inside {@link #attach}.
 */
@FunctionalInterface
public interface Observer extends Serializable {
    /** Finds what it needs in the built model, and declares its tallies, listeners and measures. */
    void attach(Simulation sim);
}
