package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.station.service.BulkService;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Serves the highest priority first, and each priority by the discipline. One who can start passes one who cannot. */
public final class PriorityLine implements WaitingLine {
    /** From the highest priority down. */
    private final Lane[] lanes;
    /** Whether all need the same and interrupt only by priority, so that nobody can pass. */
    private final boolean alike;

    private final CustomerStreams keys;
    private final @Nullable Variate lottery;

    public PriorityLine(NetworkState network, StationAnalysis station, List<Lane> lanes) {
        this.lanes = lanes.toArray(Lane[]::new);
        keys = network.keys;
        alike = !station.spec.isPooled()
                && !station.spec.interruptsByRank()
                && !station.has(Feature.BULK)
                && !station.any(ClassService::needsResources);
        lottery = station.has(Feature.RANDOM_ORDER)
                ? network.sim.variate(station.name + ".order", Routing.UNIFORM)
                : null;
    }

    @Override
    public @Nullable Customer next() {
        if (!alike) {
            return first(null);
        }
        for (Lane lane : lanes) {
            Customer first = lane.first();
            if (first != null) {
                return lane.allocation.canStart(first) ? first : null;
            }
        }
        return null;
    }

    /** The first in order of those who can start, or of those who wait for a loader's batches if one is given. */
    public @Nullable Customer first(BulkService.@Nullable Loader loader) {
        Customer best = null;
        for (Lane lane : lanes) {
            if (best != null && lane.priority < best.priority) {
                break;
            }
            Customer first = lane.first();
            if (first != null && (best == null || first.precedes(best)) && isOpen(lane, first, loader)) {
                best = first;
            }
        }
        return best;
    }

    private static boolean isOpen(Lane lane, Customer first, BulkService.@Nullable Loader loader) {
        if (loader != null) {
            return loader.equals(lane.loader);
        }
        return (lane.loader == null || lane.loader.isReady()) && lane.allocation.canStart(first);
    }

    @Override
    public Customer call(Customer next) {
        return lottery == null ? next : draw(next, null);
    }

    /** In random order, any customer who could stand in the place of the first is as likely as it. */
    public Customer draw(Customer first, BulkService.@Nullable Loader loader) {
        int count = 0;
        for (int i = 0; lottery != null && !first.ahead && i < lanes.length; i++) {
            count += rivals(lanes[i], first, loader);
        }
        if (lottery == null || count <= 1) {
            return first;
        }
        keys.drawAgain(first);
        int pick = Math.min(count - 1, (int) (lottery.next() * count));
        int at = 0;
        while (pick >= rivals(lanes[at], first, loader)) {
            pick -= rivals(lanes[at++], first, loader);
        }
        return lanes[at].heap().get(pick);
    }

    private static int rivals(Lane lane, Customer first, BulkService.@Nullable Loader loader) {
        Customer head = lane.first();
        return head != null && lane.priority == first.priority && isOpen(lane, head, loader)
                ? lane.heap().size()
                : 0;
    }
}
