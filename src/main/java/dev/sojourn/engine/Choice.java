package dev.sojourn.engine;

/** A random transition. Its probabilities are fixed, or depend on the state. */
public interface Choice {
    /** Returns an outcome, counted from 0. */
    int pick();
}
