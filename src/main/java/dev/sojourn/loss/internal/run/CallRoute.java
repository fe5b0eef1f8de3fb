package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one class on one route, in one run. Each phase of the holding time has its clocks and a level. To save an
 * update on most events, one phase on each link has no level: it is what the others leave of the link's occupancy.
 */
public final class CallRoute {
    private static final long[] NO_SLOTS = {};

    public final CallStream stream;
    /** The place among the class's routes, from 0. */
    public final int rank;

    public final LinkState[] links;
    public final int size;
    /** Whether the first phase is the one without a level. */
    boolean derived;

    public Phase[] phases = {};
    /** How many of its links lack room. Not kept for a link that has a level {@code full}. */
    private int shut;
    /** Null unless calls need continuity. */
    private @Nullable RouteSlots slots;

    /** The calls in one phase. */
    public final class Phase implements IntConsumer {
        public final String name;
        public final ClockGroup clocks;
        /** Under continuity, the bit set of each call's first slot, which is also the subject of its clock. */
        public final long[] held = slots == null ? NO_SLOTS : slots.none();

        final @Nullable LevelTally level;
        private final @Nullable RouteSlots numbered = slots;
        private final LinkState first = links[0];
        private final boolean longer = links.length > 1;
        private final int circuits = size;

        Phase(Simulation sim, String name, Law law, boolean counted) {
            this.name = name;
            clocks = (ClockGroup)
                    sim.clocks(name, law).priority(LossNetworkState.COMPLETIONS).onFire(this);
            level = counted ? (LevelTally) sim.level(name) : null;
        }

        public CallRoute route() {
            return CallRoute.this;
        }

        /** Connects a call, straight after its route was found to be open. */
        void begin() {
            if (numbered == null) {
                clocks.start();
                add(1);
            } else {
                begin(0);
            }
        }

        /** The same, and returns a subject that identifies the call on its route: its first slot, or else this number. */
        int begin(int number) {
            int subject = numbered == null ? number : numbered.pick();
            flip(subject);
            clocks.start(subject);
            add(1);
            return subject;
        }

        @Override
        public void accept(int subject) {
            if (stream.meter != null) {
                stream.meter.ending(this);
            }
            flip(subject);
            add(-1);
        }

        private void flip(int slot) {
            if (numbered != null) {
                held[slot >>> 6] ^= 1L << slot;
                numbered.flip(slot);
            }
        }

        private void drop() {
            int calls = clocks.running();
            Objects.requireNonNull(stream.dropped).add(calls);
            clocks.cancelAll();
            for (int word = 0; word < held.length; word++) {
                while (held[word] != 0) {
                    flip(64 * word + Long.numberOfTrailingZeros(held[word]));
                }
            }
            add(-calls);
        }

        /** Puts this many calls in progress, in place of those that are. For clocks without memory. */
        void reset(int calls) {
            add(calls - clocks.running());
            if (calls < clocks.running()) {
                clocks.cancelAll();
            }
            while (clocks.running() < calls) {
                clocks.start();
            }
        }

        private void add(int calls) {
            if (level != null) {
                level.add(calls);
            }
            first.take(calls * circuits);
            if (longer) {
                for (int i = 1; i < links.length; i++) {
                    links[i].take(calls * circuits);
                }
            }
            if (stream.meter != null) {
                stream.meter.changed(this, calls);
            }
        }
    }

    CallRoute(CallStream stream, int rank, LinkState[] links) {
        this.stream = stream;
        this.rank = rank;
        this.links = links;
        size = stream.calls.size();
    }

    /** Declares the clocks. Those of the class's first route have names that do not depend on which route that is. */
    void open(Simulation sim, List<Law> laws) {
        CallRoute leader = stream.routes[0];
        if (stream.continuity != null) {
            slots = new RouteSlots(
                    Arrays.stream(links).map(link -> link.freeSlots).toArray(long[][]::new), size, stream.fit);
        }
        phases = new Phase[laws.size()];
        for (int i = 0; i < phases.length; i++) {
            String name = stream.calls.name() + ".holding" + (this == leader ? "" : ".route" + (rank + 1))
                    + (i == 0 ? "" : ".phase" + (i + 1));
            phases[i] = new Phase(sim, name, laws.get(i), i > 0 || !derived);
            phases[i].clocks.repeatsAnother = this != leader;
            if (this != leader || i > 0) {
                phases[i].clocks.drawLike(leader.phases[0].clocks);
            }
        }
    }

    /** The free circuits that a call needs on one of the links. */
    public int need(LinkState link) {
        return size + (rank == 0 ? 0 : link.spec.reserve());
    }

    /** Says whether this is one link, and the only route of its class, with circuits that are interchangeable. */
    public boolean isLone() {
        return links.length == 1 && stream.routes.length == 1 && stream.continuity == null;
    }

    public boolean isOpen() {
        return slots == null ? shut == 0 && links[0].free >= need(links[0]) : slots.search() && hasCircuits();
    }

    /** The same while its links are still taking or freeing the circuits of one call. Not for a lone route, nor under continuity. */
    public boolean hasOpenGates() {
        return shut == 0;
    }

    /** Free slots do not show that a link is down, or that its reserve would be used. */
    private boolean hasCircuits() {
        for (LinkState link : links) {
            if (link.free < need(link)) {
                return false;
            }
        }
        return true;
    }

    /** Notes that one more of its links lacks room, or one fewer. */
    void shut(int change) {
        int was = shut;
        shut = was + change;
        if (was == 0 || shut == 0) {
            stream.shut(change);
        }
    }

    public int calls() {
        int calls = 0;
        for (Phase phase : phases) {
            calls += phase.clocks.running();
        }
        return calls;
    }

    void drop() {
        for (Phase phase : phases) {
            phase.drop();
        }
    }

    /** The average number of calls in progress. */
    public Quantity carried(Simulation sim) {
        Quantity sum = counted(sim);
        if (derived) {
            Quantity circuits = Objects.requireNonNull(links[0].busy).average();
            for (CallRoute other : links[0].routes) {
                circuits = circuits.minus(other.counted(sim).times(other.size));
            }
            sum = sum.plus(circuits.over(size));
        }
        return sum;
    }

    private Quantity counted(Simulation sim) {
        Quantity sum = sim.constant(0);
        for (Phase phase : phases) {
            sum = phase.level == null ? sum : sum.plus(phase.level.average());
        }
        return sum;
    }
}
