package dev.sojourn.engine.internal.tally;

/** Something that adds up along the path and fills columns of a row. */
public interface Tally {
    /** Adds the sums since the last reading to the row, whose block starts at the offset, and starts again from 0. */
    void read(double[] row, int offset);

    /** Whether it adds up over time, and not at events. */
    default boolean isOverTime() {
        return false;
    }
}
