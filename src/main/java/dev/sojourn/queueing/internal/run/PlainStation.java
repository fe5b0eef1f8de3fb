package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.tally.CustomerOutcome;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import org.jspecify.annotations.Nullable;

/** The fast way to run the usual station: one class, fixed servers, first come first served, and loss when full. */
public final class PlainStation extends StationState implements Runnable {
    private final Simulation sim;
    private final Customers customers;
    private final CustomerStreams keys;
    private final EventRecorder journal;
    private final SystemBoundary boundary;
    private final Level queue;
    private final Level busy;
    private final Samples wait;
    private final Samples sojourn;
    private final int servers;
    private final int capacity;
    private final boolean paired;
    private final @Nullable Clock single;
    private final @Nullable Clocks several;
    private Destination next;
    /** The customer of a single server. */
    private int serving;
    /** Those who wait, in a ring whose length is a power of two. */
    private int[] line = new int[8];

    private int head;

    PlainStation(NetworkState network, StationAnalysis site, TalliesByClass ledgers) {
        super(site, ledgers);
        sim = network.sim;
        customers = network.customers;
        keys = network.keys;
        journal = network.journal;
        boundary = network.boundary;
        next = boundary;
        queue = ledgers.whole.queue;
        busy = ledgers.whole.busy;
        wait = ledgers.whole.wait;
        sojourn = ledgers.whole.sojourn;
        servers = (int) site.spec.servers().value(0);
        capacity = site.limited ? servers + site.spec.waiting() : NetworkSpec.UNLIMITED;
        paired = sim.isPaired();
        ClassService care = site.cares.get(0);
        String name = network.near(care.serviceName(), site);
        single = servers > 1
                ? null
                : sim.clock(name, care.service()).priority(site.precedence).onFire(this);
        several = servers > 1
                ? sim.clocks(name, care.service()).priority(site.precedence).onFire(this::finish)
                : null;
    }

    @Override
    void connect(Routing hops) {
        next = hops.of(site.cares.get(0).next(), site.cares.get(0).nextName(), site);
    }

    @Override
    int waiting() {
        return Math.max(0, present - servers);
    }

    @Override
    void send(int id) {
        if (capacity != NetworkSpec.UNLIMITED && !admits(id)) {
            return;
        }
        customers.joined[id] = sim.stamp();
        if (paired || journal.on) {
            keys.advance(id);
            note(Journal.Kind.JOIN, id);
        }
        int ahead = present++ - servers;
        if (ahead < 0) {
            busy.add(1);
            wait.add(0);
            serve(id);
        } else {
            if (ahead == line.length) {
                widen();
            }
            line[(head + ahead) & (line.length - 1)] = id;
            queue.add(1);
        }
    }

    /** Takes, at time 0, a customer who joined earlier. The first one's wait is over, and is not counted. */
    public void seatSince(int id, double time) {
        if (present == 0) {
            keys.advance(id);
            note(Journal.Kind.JOIN, id);
            present++;
            busy.add(1);
            serve(id);
        } else {
            send(id);
        }
        customers.joined[id] = time;
    }

    private boolean admits(int id) {
        Tallies ledger = ledgers.whole;
        ledger.arrivals.add();
        if (present == capacity) {
            ledger.refused.add();
            note(Journal.Kind.REFUSE, id);
            boundary.leave(id, CustomerOutcome.REFUSED);
            return false;
        }
        if (present == capacity - 1) {
            ledger.full.add(1);
        }
        return true;
    }

    private void widen() {
        int[] wider = new int[2 * line.length];
        for (int i = 0; i < line.length; i++) {
            wider[i] = line[(head + i) & (line.length - 1)];
        }
        line = wider;
        head = 0;
    }

    private void serve(int id) {
        if (paired || journal.on) {
            keys.draw(id);
            note(Journal.Kind.START, id);
        }
        if (single != null) {
            serving = id;
            single.set();
        } else if (several != null) {
            several.start(id);
        }
    }

    /** The single server's transition. The clock is set first where nothing can tell, as the next event waits for it. */
    @Override
    public void run() {
        int id = serving;
        if (present <= 1 || single == null || paired || journal.on || present == capacity) {
            finish(id);
            return;
        }
        single.set();
        present--;
        int first = line[head++ & (line.length - 1)];
        serving = first;
        double now = sim.stamp();
        double[] joined = customers.joined;
        double waited = now - joined[first];
        queue.add(-1);
        sojourn.add(now - joined[id]);
        wait.add(waited);
        customers.waited[first] += waited;
        next.send(id);
    }

    private void finish(int id) {
        double now = sim.stamp();
        double[] joined = customers.joined;
        sojourn.add(now - joined[id]);
        if (journal.on) {
            note(Journal.Kind.FINISH, id);
            note(Journal.Kind.LEAVE, id);
        }
        if (present == capacity) {
            ledgers.whole.full.add(-1);
        }
        if (--present >= servers) {
            int first = line[head++ & (line.length - 1)];
            double waited = now - joined[first];
            queue.add(-1);
            wait.add(waited);
            customers.waited[first] += waited;
            serve(first);
        } else {
            busy.add(-1);
        }
        next.send(id);
    }

    private void note(Journal.Kind kind, int id) {
        journal.note(kind, id, customers.kind[id], site.index);
    }
}
