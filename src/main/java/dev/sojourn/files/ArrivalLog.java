package dev.sojourn.files;

import dev.sojourn.files.internal.table.Instants;
import dev.sojourn.queueing.Arrivals;
import java.util.Arrays;
import java.util.List;

/** The instants of arrivals, read by a {@link DataFile}, in the model's unit of time. Immutable. */
public final class ArrivalLog {
    private final Instants instants;
    private final double[] byRow;

    ArrivalLog(Instants instants) {
        this.instants = instants;
        byRow = instants.byRow(List.of());
    }

    /** Returns the instants, in the order of their rows. */
    public double[] times() {
        return Arrays.stream(byRow).filter(time -> !Double.isNaN(time)).toArray();
    }

    /** Returns them as a source's arrivals. Each customer gets its own row's value from a {@link DataColumn#trace} of the same table. */
    public Arrivals arrivals() {
        return Arrivals.logged(instants.log(), byRow);
    }

    /** Returns what was read, in plain words. */
    public String summary() {
        return instants.summary(byRow);
    }

    /** Returns what was left out or assumed in reading. */
    public List<String> warnings() {
        return instants.warnings();
    }
}
