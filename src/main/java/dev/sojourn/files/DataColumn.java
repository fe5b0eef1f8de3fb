package dev.sojourn.files;

import dev.sojourn.files.internal.table.Durations;
import dev.sojourn.random.Fits;
import dev.sojourn.random.Law;
import java.util.List;

/** Durations read by a {@link DataFile}, in the model's unit of time. Immutable. */
public final class DataColumn {
    private final Durations durations;

    DataColumn(Durations durations) {
        this.durations = durations;
    }

    /** Returns the heading as the file spells it, or the position of a column without one. */
    public String name() {
        return durations.name();
    }

    /** Returns a copy of the values in their order. There is at least one, and none is negative. */
    public double[] values() {
        return durations.values();
    }

    /** Says whether the column held instants, so that the values are the gaps between them. */
    public boolean isGaps() {
        return durations.gaps;
    }

    /**
     * Fits laws to the values, as gaps between arrivals if that is what they are.
     *
     * @throws IllegalArgumentException if fewer than five are positive
     */
    public Fits fits() {
        return durations.fits();
    }

    /** Returns a law that replays the values. A customer of an {@link ArrivalLog} of the same table gets that of its own row. */
    public Law trace() {
        return durations.gaps ? Law.trace(durations.values()) : Law.logged(durations.log(), durations.byRow());
    }

    /** Returns what was read, in plain words. */
    public String summary() {
        return durations.summary();
    }

    /** Returns what was left out or assumed in reading. */
    public List<String> warnings() {
        return durations.warnings();
    }
}
