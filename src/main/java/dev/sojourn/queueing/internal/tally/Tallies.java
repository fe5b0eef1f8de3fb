package dev.sojourn.queueing.internal.tally;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.ModelContext;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.tally.SampleTally;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tallies of a station, a resource, a group or the system, or of one class there. A class's levels and samples add up
 * to those of the whole when they are read, so that an event changes only the class's.
 */
public final class Tallies {
    /** The tallies that there can be. */
    public enum Entry {
        QUEUE,
        /** Customers in service, or with {@link #NUMBER} the servers at work. */
        BUSY,
        /** Customers in service where several share a server; all who are present in a group or the system. */
        NUMBER,
        SETUP,
        BLOCKED,
        ORBIT,
        FULL,
        DUTY,
        OVERTIME,
        DOWN,
        WAIT,
        SOJOURN,
        /** The count of waits, where all are 0. */
        ZERO_WAITS,
        ZERO_SOJOURNS,
        ARRIVALS,
        REFUSED,
        BALKED,
        ABANDONED,
        DISPLACED,
        /** Completions, where they are not just the sojourns. */
        SERVED;

        public final String suffix = "." + name().toLowerCase(Locale.ROOT);
    }

    public final TallyLayout.Page page;
    public final Level queue;
    public final Level busy;
    public final Level number;
    public final Level setup;
    public final Level blocked;
    public final Level orbit;
    public final Level full;
    public final Level duty;
    public final Level overtime;
    public final Level down;
    public final Samples wait;
    public final Samples sojourn;
    public final Count arrivals;
    public final Count refused;
    public final Count balked;
    public final Count abandoned;
    public final Count displaced;
    public final Count served;

    /** Those of the refused who do not wait for room, where some do. */
    public @Nullable Count sentAway;

    /** The tallies of all classes, if these are one's. */
    private final @Nullable Tallies whole;
    /** Where a change in the number goes. A class that has no number of its own still counts in the whole's. */
    private final Level counted;

    private final boolean countsOutcomes;

    public Tallies(Simulation sim, NullTally none, TallyLayout.Page page, @Nullable Tallies whole) {
        this.page = page;
        this.whole = whole;
        BiFunction<Entry, Function<Tallies, Level>, Level> level = (entry, ofWhole) -> {
            Level own = page.entries().contains(entry) ? sim.level(page.name() + entry.suffix) : none;
            if (whole != null && own instanceof LevelTally part && ofWhole.apply(whole) instanceof LevelTally sum) {
                sum.include(part);
            }
            return own;
        };
        Function<Entry, Count> count =
                entry -> page.entries().contains(entry) ? sim.count(page.name() + entry.suffix) : none;
        queue = level.apply(Entry.QUEUE, all -> all.queue);
        busy = level.apply(Entry.BUSY, all -> all.busy);
        number = level.apply(Entry.NUMBER, all -> all.number);
        setup = level.apply(Entry.SETUP, all -> all.setup);
        blocked = level.apply(Entry.BLOCKED, all -> all.blocked);
        orbit = level.apply(Entry.ORBIT, all -> all.orbit);
        full = level.apply(Entry.FULL, all -> all.full);
        duty = level.apply(Entry.DUTY, all -> all.duty).unweighted();
        overtime = level.apply(Entry.OVERTIME, all -> all.overtime).unweighted();
        down = level.apply(Entry.DOWN, all -> all.down);
        wait = samples(sim, page, Entry.WAIT, count.apply(Entry.ZERO_WAITS), whole == null ? null : whole.wait);
        sojourn = samples(
                sim, page, Entry.SOJOURN, count.apply(Entry.ZERO_SOJOURNS), whole == null ? null : whole.sojourn);
        // A run to a horizon counts them wherever customers come, though it needs no share of them.
        boolean unlisted = !page.entries().contains(Entry.ARRIVALS)
                && sim.horizon() < Double.POSITIVE_INFINITY
                && page.hasArrivals();
        arrivals = unlisted
                ? ((ModelContext) sim).stampedCatalog().unlistedCount(page.name() + Entry.ARRIVALS.suffix)
                : count.apply(Entry.ARRIVALS);
        refused = count.apply(Entry.REFUSED);
        balked = count.apply(Entry.BALKED);
        abandoned = count.apply(Entry.ABANDONED);
        displaced = count.apply(Entry.DISPLACED);
        served = count.apply(Entry.SERVED);
        counted = whole == null || page.entries().contains(Entry.NUMBER) ? number : whole.number;
        countsOutcomes = unlisted
                || page.entries().contains(Entry.ARRIVALS)
                || page.entries().contains(Entry.SERVED)
                || (whole != null && whole.countsOutcomes);
    }

    private static Samples samples(
            Simulation sim, TallyLayout.Page page, Entry entry, Count zeros, @Nullable Samples whole) {
        if (!page.entries().contains(entry)) {
            return new ZeroSamples(sim.constant(0), zeros, whole);
        }
        Samples own = sim.samples(page.name() + entry.suffix);
        if (whole instanceof SampleTally sum) {
            sum.include((SampleTally) own);
        }
        return own;
    }

    /** Keeps the levels out of the weights of the automatic controls. */
    public Tallies unweighted() {
        List.of(queue, busy, number, setup, blocked, orbit).forEach(Level::unweighted);
        return this;
    }

    public boolean has(Entry entry) {
        return page.entries().contains(entry);
    }

    /** The customers in service. */
    public Level serving() {
        return has(Entry.NUMBER) ? number : busy;
    }

    /** The time average of all who are present. */
    public Quantity present() {
        return queue.average().plus(serving().average()).plus(blocked.average());
    }

    public Quantity throughput() {
        return has(Entry.SERVED) ? served.rate() : sojourn.rate();
    }

    public void addNumber(int change) {
        counted.add(change);
    }

    public void addArrival() {
        if (countsOutcomes) {
            arrivals.add();
            if (whole != null) {
                whole.arrivals.add();
            }
        }
    }

    public void add(Outcome outcome) {
        if (countsOutcomes) {
            countOf(outcome).add();
            if (whole != null) {
                whole.countOf(outcome).add();
            }
        }
    }

    public void addSentAway() {
        if (sentAway != null) {
            sentAway.add();
        }
        if (whole != null) {
            whole.addSentAway();
        }
    }

    private Count countOf(Outcome outcome) {
        return switch (outcome) {
            case SERVED -> served;
            case REFUSED -> refused;
            case BALKED -> balked;
            case ABANDONED -> abandoned;
            case DISPLACED -> displaced;
        };
    }
}
