package dev.sojourn.random.internal;

/** A law on finitely many values. */
public interface Atoms {
    /** The values in increasing order. Not a copy. */
    double[] values();

    /** The probability of each value. Not a copy. */
    double[] masses();
}
