package dev.sojourn.files;

import dev.sojourn.random.Fits;
import java.util.List;

/** Durations read by a {@link DataFile}, in the model's unit of time. Immutable. */
public final class DataColumn {
    private final String name;
    private final double[] values;
    private final boolean gaps;
    private final List<String> warnings;

    DataColumn(String name, double[] values, boolean gaps, List<String> warnings) {
        this.name = name;
        this.values = values;
        this.gaps = gaps;
        this.warnings = List.copyOf(warnings);
    }

    /** Returns the heading as the file spells it, or the position of a column without one. */
    public String name() {
        return name;
    }

    /** Returns a copy of the values in their order. There is at least one, and none is negative. */
    public double[] values() {
        return values.clone();
    }

    /** Says whether the column held instants, so that the values are the gaps between them. */
    public boolean isGaps() {
        return gaps;
    }

    /**
     * Fits laws to the values, as gaps between arrivals if that is what they are.
     *
     * @throws IllegalArgumentException if fewer than five are positive
     */
    public Fits fits() {
        return gaps ? Fits.ofGaps(values) : Fits.of(values);
    }

    /** Returns what was left out or assumed in reading. */
    public List<String> warnings() {
        return warnings;
    }
}
