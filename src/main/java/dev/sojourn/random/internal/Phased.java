package dev.sojourn.random.internal;

/** A law whose draws depend on a hidden phase. */
public interface Phased {
    /** The longest mean stay in a phase, in the unit of the draws. */
    double longestPhase();
}
