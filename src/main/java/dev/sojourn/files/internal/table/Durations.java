package dev.sojourn.files.internal.table;

import dev.sojourn.random.Fits;
import java.util.List;

/** The durations in a column, in the model's unit of time. With {@code gaps}, they lie between the column's instants. */
public record Durations(String name, double[] values, boolean gaps, List<String> warnings) {
    public Fits fits() {
        return gaps ? Fits.ofGaps(values) : Fits.of(values);
    }
}
