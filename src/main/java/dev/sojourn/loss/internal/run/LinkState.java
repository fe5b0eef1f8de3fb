package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.loss.WhenDown;
import dev.sojourn.loss.internal.spec.LinkSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A link in one run: its free circuits, and the routes that open and shut as their number changes. */
public final class LinkState {
    /** Taken from the free circuits while the link is down, so that admission needs no other test. */
    private static final int DOWN = 1 << 30;

    /** The routes that need this many free circuits. */
    private static final class Gate {
        final int need;
        final CallRoute[] routes;

        Gate(int need, List<CallRoute> routes) {
            this.need = need;
            this.routes = routes.toArray(CallRoute[]::new);
        }
    }

    public final LinkSpec spec;
    /** Whether the link is down for the whole run. */
    public final boolean dead;
    /** Whether the link fails or returns during the run. */
    public final boolean changes;

    public final List<CallRoute> routes = new ArrayList<>();
    public int free;
    /** Under continuity, the bit set of the circuits that no call holds. Otherwise null. */
    public final long @Nullable [] freeSlots;

    /** Null if no route uses the link. */
    public @Nullable LevelTally busy;
    /** Kept in place of gates when every call on the link has one size and no other link or route. */
    public @Nullable LevelTally full;

    public @Nullable Level down;

    private Gate[] gates = {};
    private int greatestNeed;

    LinkState(LinkSpec spec, boolean steady, boolean numbered) {
        this.spec = spec;
        freeSlots = numbered ? RouteSlots.all(spec.circuits()) : null;
        free = spec.circuits();
        LinkSpec.Outage outage = spec.outage();
        dead = outage != null && outage.until() == Double.POSITIVE_INFINITY && (steady || outage.from() == 0);
        changes = spec.breakdowns() != null || (outage != null && !steady && !dead);
    }

    /** Declares the tallies, once all routes are known. */
    void open(Simulation sim) {
        if (routes.isEmpty()) {
            return;
        }
        busy = (LevelTally) sim.level(spec.name() + ".occupancy");
        if (freeSlots == null) {
            placeGates(sim);
        }
        routes.stream()
                .filter(route -> route.links.length == 1)
                .findFirst()
                .ifPresentOrElse(route -> route.derived = true, busy::unweighted);
    }

    /** Only where circuits are interchangeable does their number say which routes are open. */
    private void placeGates(Simulation sim) {
        Map<Integer, List<CallRoute>> byNeed = new TreeMap<>();
        for (CallRoute route : routes) {
            byNeed.computeIfAbsent(route.need(this), need -> new ArrayList<>()).add(route);
            greatestNeed = Math.max(greatestNeed, route.need(this));
        }
        if (byNeed.size() == 1 && routes.stream().allMatch(CallRoute::isLone)) {
            full = (LevelTally) sim.level(spec.name() + ".full");
        } else {
            gates = byNeed.entrySet().stream()
                    .map(e -> new Gate(e.getKey(), e.getValue()))
                    .toArray(Gate[]::new);
        }
    }

    /** Takes circuits, or gives them back if the number is negative. */
    void take(int circuits) {
        Objects.requireNonNull(busy).add(circuits);
        shrink(circuits);
    }

    private void shrink(int circuits) {
        int was = free;
        free = was - circuits;
        if (full != null) {
            full.set((free - greatestNeed) >>> 31);
        } else if (Math.min(was, free) < greatestNeed) {
            cross(was);
        }
    }

    private void cross(int was) {
        for (Gate gate : gates) {
            int change = ((free - gate.need) >>> 31) - ((was - gate.need) >>> 31);
            if (change != 0) {
                for (CallRoute route : gate.routes) {
                    route.shut(change);
                }
            }
        }
    }

    public boolean isDown() {
        return free < 0;
    }

    boolean dropsCalls() {
        return changes && spec.whenDown() == WhenDown.DROP;
    }

    void scheduleFailures(Simulation sim, CallRecorder journal) {
        if (!changes) {
            return;
        }
        Level state = sim.level(spec.name() + ".down");
        down = state;
        LinkSpec.Breakdowns random = spec.breakdowns();
        LinkSpec.Outage outage = spec.outage();
        if (random != null) {
            Clock failure = sim.clock(spec.name() + ".failure", random.up()).priority(LossNetworkState.CHANGES);
            Clock repair = sim.clock(spec.name() + ".repair", random.repair()).priority(LossNetworkState.CHANGES);
            failure.onFire(() -> {
                toggle(state, journal);
                repair.set();
            });
            repair.onFire(() -> {
                toggle(state, journal);
                failure.set();
            });
            failure.set();
        } else if (outage != null) {
            Clock change = sim.clock(spec.name() + ".outage").priority(LossNetworkState.CHANGES);
            change.onFire(() -> {
                toggle(state, journal);
                if (isDown() && outage.until() < Double.POSITIVE_INFINITY) {
                    change.setAt(outage.until());
                }
            });
            change.setAt(outage.from());
        }
    }

    private void toggle(Level state, CallRecorder journal) {
        shrink(isDown() ? -DOWN : DOWN);
        state.set(isDown() ? 1 : 0);
        for (int i = 0; i < routes.size() && isDown() && dropsCalls(); i++) {
            routes.get(i).drop();
            journal.dropped(routes.get(i));
        }
    }
}
