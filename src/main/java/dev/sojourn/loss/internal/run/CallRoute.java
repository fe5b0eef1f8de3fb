package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The calls of one class on one route, in one run. Each phase of the holding time has its clocks and a level. To save an
 * update on most events, one phase on each link has no level: it is what the others leave of the link's occupancy.
 */
public final class CallRoute {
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

    /** The calls in one phase. */
    public final class Phase implements IntConsumer {
        public final String name;
        public final ClockGroup clocks;
        final @Nullable LevelTally level;
        private final LinkState first = links[0];
        private final boolean longer = links.length > 1;
        private final int circuits = size;

        Phase(Simulation sim, String name, Law law, boolean counted) {
            this.name = name;
            clocks = (ClockGroup)
                    sim.clocks(name, law).priority(LossNetworkState.COMPLETIONS).onFire(this);
            level = counted ? (LevelTally) sim.level(name) : null;
        }

        void begin() {
            clocks.start();
            add(1);
        }

        /** The same for a call that its clock's subject identifies. */
        void begin(int subject) {
            clocks.start(subject);
            add(1);
        }

        @Override
        public void accept(int subject) {
            add(-1);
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
        phases = new Phase[laws.size()];
        for (int i = 0; i < phases.length; i++) {
            String name = stream.calls.name() + ".holding" + (this == leader ? "" : ".route" + (rank + 1))
                    + (i == 0 ? "" : ".phase" + (i + 1));
            phases[i] = new Phase(sim, name, laws.get(i), i > 0 || !derived);
            if (this != leader || i > 0) {
                phases[i].clocks.drawLike(leader.phases[0].clocks);
            }
        }
    }

    /** The free circuits that a call needs on one of the links. */
    public int need(LinkState link) {
        return size + (rank == 0 ? 0 : link.spec.reserve());
    }

    /** Says whether this is one link, and the only route of its class. */
    boolean isLone() {
        return links.length == 1 && stream.routes.length == 1;
    }

    public boolean isOpen() {
        return shut == 0 && links[0].free >= need(links[0]);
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
            int calls = phase.clocks.running();
            Objects.requireNonNull(stream.dropped).add(calls);
            phase.clocks.cancelAll();
            phase.add(-calls);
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
