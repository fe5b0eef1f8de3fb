package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.queueing.internal.spec.SeriesSpec;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;

/**
 * The waits or sojourns that a measure is about. Immutable.
 *
 * <pre>{@code
 * Times.of("desk.wait").outcome(Outcome.SERVED)
 * Times.of("system.urgent.sojourn").across("triage", "scan")
 * }</pre>
 */
public final class Times {
    final SeriesSpec spec;

    private Times(SeriesSpec spec) {
        this.spec = spec;
    }

    /** All the values behind a wait or a sojourn, such as {@code desk.wait}. */
    public static Times of(String measure) {
        return new Times(SeriesSpec.all(measure));
    }

    /** Keeps only those that end in one of these ways. */
    public Times outcome(Outcome first, Outcome... others) {
        return new Times(new SeriesSpec(spec.of(), List.copyOf(EnumSet.of(first, others)), spec.across()));
    }

    /**
     * Of a wait or a sojourn in the system, keeps only the part at these stations, added over all visits. Customers who
     * join none of them are left out.
     */
    public Times across(String... stations) {
        Checks.require(stations.length > 0, "the time across stations needs at least one. Name one.");
        return new Times(new SeriesSpec(
                spec.of(), spec.outcomes(), Arrays.stream(stations).distinct().toList()));
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}
