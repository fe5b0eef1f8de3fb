package dev.sojourn.engine;

/** A random transition with fixed probabilities. */
public interface Choice {
    /** Returns an outcome, counted from 0. */
    int pick();
}
