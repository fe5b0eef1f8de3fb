package dev.sojourn.engine;

/** A random number that the engine draws, and so can use for controls and gradients. */
public interface Variate {
    /** Returns the next draw. */
    double next();
}
