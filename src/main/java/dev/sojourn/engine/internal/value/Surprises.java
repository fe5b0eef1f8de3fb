package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Compensator;
import dev.sojourn.engine.internal.variate.VariateStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The surprises of a run's sources since its start. Each sum has the mean 0, and counts in firings of a clock. */
final class Surprises {
    /**
     * A source of surprises.
     *
     * @param outcome of a choice, or -1
     * @param group the clocks that the source sets, or -1
     * @param byRate whether those are exponential, and best set against their rate, as they are many or get interrupted
     */
    record Origin(int source, int outcome, int group, boolean byRate) implements Serializable {}

    private record Drawn(
            int place,
            DrawSurprises draws,
            @Nullable ClockGroup clocks,
            @Nullable DoubleSupplier pending) {}

    private record Fired(int place, Compensator compensator) {}

    private record Picked(int place, VariateStream choice, int outcome) {}

    /** For each origin, as of the last update: the sum, and the part of it that is still on the clocks. */
    final double[] totals;

    final double[] pending;
    private final Drawn[] drawn;
    private final Fired[] fired;
    private final Picked[] picked;

    Surprises(List<Origin> origins, Catalog catalog) {
        totals = new double[origins.size()];
        pending = new double[origins.size()];
        List<Drawn> draws = new ArrayList<>();
        List<Fired> firings = new ArrayList<>();
        List<Picked> picks = new ArrayList<>();
        for (int s = 0; s < totals.length; s++) {
            Origin origin = origins.get(s);
            VariateStream source = catalog.sources.get(origin.source);
            ClockGroup group = origin.group < 0 ? null : catalog.line.groups.get(origin.group);
            if (origin.outcome >= 0) {
                picks.add(new Picked(s, source, origin.outcome));
            } else if (group != null && (origin.byRate || group.chain != null)) {
                firings.add(new Fired(s, group.compensate()));
            } else {
                draws.add(new Drawn(s, new DrawSurprises(source), group, source.pending));
            }
        }
        drawn = draws.toArray(Drawn[]::new);
        fired = firings.toArray(Fired[]::new);
        picked = picks.toArray(Picked[]::new);
    }

    void update() {
        for (Drawn each : drawn) {
            totals[each.place] = each.draws.total();
            if (each.clocks != null) {
                pending[each.place] = each.draws.pending(each.clocks);
            } else if (each.pending != null) {
                pending[each.place] = each.pending.getAsDouble();
            }
        }
        for (Fired each : fired) {
            totals[each.place] = each.compensator.surplus();
        }
        for (Picked each : picked) {
            totals[each.place] = (double) each.choice.picks[each.outcome] - each.choice.expectedPicks(each.outcome);
        }
    }

    /** The sums of the squared jumps' surprises. A firing is 0 or 1, and so its own square. */
    double[] squares() {
        double[] squares = new double[totals.length];
        for (Drawn each : drawn) {
            squares[each.place] = each.draws.squares();
        }
        for (Fired each : fired) {
            squares[each.place] = each.compensator.surplus();
        }
        return squares;
    }
}
