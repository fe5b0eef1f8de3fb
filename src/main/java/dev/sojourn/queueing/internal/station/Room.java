package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Level;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.station.line.Lane;
import org.jspecify.annotations.Nullable;

/** The places at a {@link ComposedStation}: whether one is free, and whether one ever can be. */
final class Room {
    private final NetworkState network;
    private final ComposedStation station;
    private final StationAnalysis analysis;
    private final StationAllocation allocation;
    private final @Nullable BlockedCustomers blocked;
    private final Level full;

    Room(NetworkState network, ComposedStation station, StationAllocation allocation) {
        this.network = network;
        this.station = station;
        this.allocation = allocation;
        analysis = station.analysis;
        blocked = network.blocked;
        full = network.tallies.get(analysis.index).whole.full;
    }

    /** Whether the station's own places are all taken, whatever its group's are. */
    boolean isFull() {
        return analysis.limited
                && (analysis.limitsQueue ? station.queued : station.present - allocation.staff(true))
                        >= analysis.spec.waiting();
    }

    boolean hasRoom(Customer customer) {
        Lane lane = station.classes[customer.kind].lane;
        boolean room = !isFull()
                || (analysis.limitsQueue
                        && lane.loader == null
                        && !analysis.blocks(customer.kind)
                        && lane.allocation.fits());
        return room && (analysis.group < 0 || network.groups.admits(customer, analysis.group));
    }

    /** Whether it has a place of its own, or may get one even if none of those who wait or are held ever moves. */
    boolean mayMakeRoom() {
        if (!isFull() || station.patience.running > 0) {
            return true;
        }
        return analysis.limitsQueue
                ? analysis.spec.waiting() == 0
                : station.present > station.queued + station.departures.held.size()
                        || allocation.staff(false) < analysis.spec.mostServers();
    }

    /** Tells the blocked that there may be room. */
    void noteRoom() {
        if (blocked != null) {
            blocked.noteRoomAt(analysis.index);
        }
    }

    /** Counts customers in or out. */
    void count(int change) {
        station.present += change;
        if (analysis.limited) {
            full.set(station.present - allocation.staff(false) >= analysis.spec.waiting() ? 1 : 0);
        }
    }
}
