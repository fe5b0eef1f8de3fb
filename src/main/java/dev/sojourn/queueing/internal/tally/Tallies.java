package dev.sojourn.queueing.internal.tally;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tallies of a station, a group or the system, or of one class there. */
public final class Tallies {
    /** The tallies that a ledger can have. */
    public enum Entry {
        QUEUE,
        BUSY,
        /** All who are present and not blocked, where they are not split into queue and busy. */
        NUMBER,
        BLOCKED,
        ORBIT,
        FULL,
        DUTY,
        OVERTIME,
        DOWN,
        WAIT,
        SOJOURN,
        ARRIVALS,
        REFUSED,
        BALKED,
        ABANDONED,
        /** Completions, where they are not just the sojourns. */
        SERVED;

        public final String suffix = "." + name().toLowerCase(Locale.ROOT);
    }

    public final TallyLayout.Page page;
    public final Level queue;
    public final Level busy;
    public final Level number;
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
    final Count served;
    /** The ledger of all classes, to which this one's entries also go. */
    private final @Nullable Tallies whole;

    public Tallies(Simulation sim, NullTally none, TallyLayout.Page page, @Nullable Tallies whole) {
        this.page = page;
        this.whole = whole;
        Function<Entry, Level> level =
                entry -> page.entries().contains(entry) ? sim.level(page.name() + entry.suffix) : none;
        Function<Entry, Count> count =
                entry -> page.entries().contains(entry) ? sim.count(page.name() + entry.suffix) : none;
        Function<Entry, Samples> samples =
                entry -> page.entries().contains(entry) ? sim.samples(page.name() + entry.suffix) : none;
        queue = level.apply(Entry.QUEUE);
        busy = level.apply(Entry.BUSY);
        number = level.apply(Entry.NUMBER);
        blocked = level.apply(Entry.BLOCKED);
        orbit = level.apply(Entry.ORBIT);
        full = level.apply(Entry.FULL);
        duty = level.apply(Entry.DUTY).unweighted();
        overtime = level.apply(Entry.OVERTIME).unweighted();
        down = level.apply(Entry.DOWN);
        wait = samples.apply(Entry.WAIT);
        sojourn = samples.apply(Entry.SOJOURN);
        arrivals = count.apply(Entry.ARRIVALS);
        refused = count.apply(Entry.REFUSED);
        balked = count.apply(Entry.BALKED);
        abandoned = count.apply(Entry.ABANDONED);
        served = count.apply(Entry.SERVED);
    }

    /** Keeps the levels out of the weights of the automatic controls. */
    public Tallies unweighted() {
        List.of(queue, busy, number, blocked, orbit).forEach(Level::unweighted);
        return this;
    }

    public boolean has(Entry entry) {
        return page.entries().contains(entry);
    }

    /** The time average of all who are present. */
    public Quantity present() {
        return (has(Entry.NUMBER) ? number.average() : queue.average().plus(busy.average())).plus(blocked.average());
    }

    public Quantity throughput() {
        return has(Entry.SERVED) ? served.rate() : sojourn.rate();
    }

    public void addQueue(int change) {
        queue.add(change);
        if (whole != null) {
            whole.queue.add(change);
        }
    }

    public void addBusy(int change) {
        busy.add(change);
        if (whole != null) {
            whole.busy.add(change);
        }
    }

    public void addNumber(int change) {
        number.add(change);
        if (whole != null) {
            whole.number.add(change);
        }
    }

    public void addBlocked(int change) {
        blocked.add(change);
        if (whole != null) {
            whole.blocked.add(change);
        }
    }

    public void addOrbit(int change) {
        orbit.add(change);
        if (whole != null) {
            whole.orbit.add(change);
        }
    }

    public void addWait(double time) {
        wait.add(time);
        if (whole != null) {
            whole.wait.add(time);
        }
    }

    public void addSojourn(double time) {
        sojourn.add(time);
        if (whole != null) {
            whole.sojourn.add(time);
        }
    }

    public void addArrival() {
        arrivals.add();
        if (whole != null) {
            whole.arrivals.add();
        }
    }

    public void add(CustomerOutcome outcome) {
        (switch (outcome) {
                    case SERVED -> served;
                    case REFUSED -> refused;
                    case BALKED -> balked;
                    case ABANDONED -> abandoned;
                })
                .add();
        if (whole != null) {
            whole.add(outcome);
        }
    }
}
