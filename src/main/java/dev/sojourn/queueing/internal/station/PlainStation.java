package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.Customers;
import dev.sojourn.queueing.internal.run.Destination;
import dev.sojourn.queueing.internal.run.EventRecorder;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.run.SystemBoundary;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.tally.CustomerOutcome;
import dev.sojourn.queueing.internal.tally.Tallies;
import org.jspecify.annotations.Nullable;

/** The fast way to run the usual station: one class, fixed servers, first come first served, and loss when full. */
public final class PlainStation extends StationState implements Runnable {
    private final Simulation sim;
    private final Customers customers;
    private final CustomerStreams keys;
    private final EventRecorder journal;
    private final SystemBoundary boundary;
    private final Tallies tallies;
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

    /** The customer of a single server, and the ends of the line. */
    @SuppressWarnings("NullAway.Init")
    private Customer serving;

    @SuppressWarnings("NullAway.Init")
    private Customer first;

    @SuppressWarnings("NullAway.Init")
    private Customer last;

    public PlainStation(NetworkState network, StationAnalysis analysis) {
        super(analysis);
        sim = network.sim;
        customers = network.customers;
        keys = network.keys;
        journal = network.journal;
        boundary = network.boundary;
        next = boundary;
        tallies = network.tallies.get(analysis.index).whole;
        queue = tallies.queue;
        busy = tallies.busy;
        wait = tallies.wait;
        sojourn = tallies.sojourn;
        servers = analysis.spec.servers().most();
        capacity = analysis.limited ? servers + analysis.spec.waiting() : NetworkSpec.UNLIMITED;
        paired = sim.isPaired();
        ClassService visit = analysis.classes.get(0);
        String name = network.near(visit.nameOf(analysis.name, ClassTerms::service, "service"), analysis);
        single = servers > 1
                ? null
                : sim.clock(name, visit.service()).priority(analysis.precedence).onFire(this);
        several = servers > 1
                ? sim.clocks(name, visit.service())
                        .priority(analysis.precedence)
                        .onFire(id -> finish(customers.get(id)))
                : null;
    }

    @Override
    public void connect(Routing routing) {
        next = routing.after(analysis.classes.get(0), analysis);
    }

    @Override
    public int waiting() {
        return Math.max(0, present - servers);
    }

    @Override
    public void send(Customer customer) {
        if (capacity != NetworkSpec.UNLIMITED && !admits(customer)) {
            return;
        }
        customer.joined = sim.stamp();
        if (paired || journal.on) {
            keys.advance(customer);
            note(Journal.Kind.JOIN, customer);
        }
        int ahead = present++ - servers;
        if (ahead < 0) {
            busy.add(1);
            wait.add(0);
            serve(customer);
        } else {
            if (ahead == 0) {
                first = customer;
            } else {
                last.next = customer;
            }
            last = customer;
            queue.add(1);
        }
    }

    /** Makes, at time 0, a customer who joined earlier. The first one's wait is over, and is not counted. */
    public void seatSince(double time) {
        Customer customer = boundary.create(analysis.classes.get(0).kind());
        keys.open(customer, 0, present);
        if (present == 0) {
            keys.advance(customer);
            note(Journal.Kind.JOIN, customer);
            present++;
            busy.add(1);
            serve(customer);
        } else {
            send(customer);
        }
        customer.joined = time;
    }

    private boolean admits(Customer customer) {
        tallies.arrivals.add();
        if (present == capacity) {
            tallies.refused.add();
            note(Journal.Kind.REFUSE, customer);
            boundary.leave(customer, CustomerOutcome.REFUSED);
            return false;
        }
        if (present == capacity - 1) {
            tallies.full.add(1);
        }
        return true;
    }

    private void serve(Customer customer) {
        if (paired || journal.on) {
            keys.draw(customer);
            note(Journal.Kind.START, customer);
        }
        if (single != null) {
            serving = customer;
            single.set();
        } else if (several != null) {
            several.start(customer.id);
        }
    }

    /** The single server's transition. The clock is set first where nothing can tell, as the next event waits for it. */
    @Override
    public void run() {
        Customer done = serving;
        if (present <= 1 || single == null || paired || journal.on || present == capacity) {
            finish(done);
            return;
        }
        single.set();
        present--;
        double now = sim.stamp();
        sojourn.add(now - done.joined);
        serving = call(now);
        next.send(done);
    }

    /** Takes the first customer from the line. */
    @SuppressWarnings("NullAway") // The link of the last in line is never followed.
    private Customer call(double now) {
        Customer customer = first;
        first = customer.next;
        double waited = now - customer.joined;
        queue.add(-1);
        wait.add(waited);
        customer.waited += waited;
        return customer;
    }

    private void finish(Customer done) {
        double now = sim.stamp();
        sojourn.add(now - done.joined);
        if (journal.on) {
            note(Journal.Kind.FINISH, done);
            note(Journal.Kind.LEAVE, done);
        }
        if (present == capacity) {
            tallies.full.add(-1);
        }
        if (--present >= servers) {
            serve(call(now));
        } else {
            busy.add(-1);
        }
        next.send(done);
    }

    private void note(Journal.Kind kind, Customer customer) {
        journal.note(kind, customer, customer.kind, analysis.name);
    }
}
