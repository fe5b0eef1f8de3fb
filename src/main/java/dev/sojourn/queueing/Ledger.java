package dev.sojourn.queueing;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tallies of a station, a group or the system, or of one class there. */
final class Ledger {
    /** The tallies that a ledger can have. */
    enum Entry {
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

        final String suffix = "." + name().toLowerCase(Locale.ROOT);
    }

    final Layout.Page page;
    final Level queue;
    final Level busy;
    final Level number;
    final Level blocked;
    final Level orbit;
    final Level full;
    final Level duty;
    final Level overtime;
    final Level down;
    final Samples wait;
    final Samples sojourn;
    final Count arrivals;
    final Count refused;
    final Count balked;
    final Count abandoned;
    final Count served;
    /** The ledger of all classes, to which this one's entries also go. */
    private final @Nullable Ledger whole;

    Ledger(Simulation sim, Nothing none, Layout.Page page, @Nullable Ledger whole) {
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
    Ledger unweighted() {
        List.of(queue, busy, number, blocked, orbit).forEach(Level::unweighted);
        return this;
    }

    boolean has(Entry entry) {
        return page.entries().contains(entry);
    }

    /** The time average of all who are present. */
    Quantity present() {
        return (has(Entry.NUMBER) ? number.average() : queue.average().plus(busy.average())).plus(blocked.average());
    }

    Quantity throughput() {
        return has(Entry.SERVED) ? served.rate() : sojourn.rate();
    }

    void addQueue(int change) {
        queue.add(change);
        if (whole != null) {
            whole.queue.add(change);
        }
    }

    void addBusy(int change) {
        busy.add(change);
        if (whole != null) {
            whole.busy.add(change);
        }
    }

    void addNumber(int change) {
        number.add(change);
        if (whole != null) {
            whole.number.add(change);
        }
    }

    void addBlocked(int change) {
        blocked.add(change);
        if (whole != null) {
            whole.blocked.add(change);
        }
    }

    void addOrbit(int change) {
        orbit.add(change);
        if (whole != null) {
            whole.orbit.add(change);
        }
    }

    void addWait(double time) {
        wait.add(time);
        if (whole != null) {
            whole.wait.add(time);
        }
    }

    void addSojourn(double time) {
        sojourn.add(time);
        if (whole != null) {
            whole.sojourn.add(time);
        }
    }

    void addArrival() {
        arrivals.add();
        if (whole != null) {
            whole.arrivals.add();
        }
    }

    void add(Outcome outcome) {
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
