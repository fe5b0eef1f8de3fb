package dev.sojourn.experiment.internal.part;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How paths are cut into rows. Lengths are counted in ticks: events, spans of time, or replications.
 *
 * @param tick the time that a tick lasts, with {@link Unit#TIME}
 * @param warmupTime time to discard before any ticks
 * @param slices the starts of the slices of a tick or of a replication, which get columns of their own
 * @param regenerative whether rows begin and end at regenerations
 * @param state the Markov state to regenerate at, in place of the model's condition
 * @param alternates whether every second part begins at the model's other start
 */
public record Cut(
        Unit unit,
        double tick,
        double warmupTime,
        double horizon,
        double[] slices,
        boolean regenerative,
        @Nullable Long state,
        boolean alternates)
        implements Serializable {

    /** What a tick is. */
    public enum Unit {
        EVENTS,
        TIME,
        RUNS
    }

    /** The same ticks, from the usual start and without waiting for regenerations. */
    public Cut plain() {
        return new Cut(unit, tick, warmupTime, horizon, slices, false, null, false);
    }
}
