package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.CurrentCustomer;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.Destination;
import dev.sojourn.queueing.internal.run.EventRecorder;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.run.SystemBoundary;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.station.service.ClockPool;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import dev.sojourn.queueing.internal.tally.VisitTallies;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fast way to run the usual station: fixed servers, first come first served within each priority, no interruptions,
 * and loss when full. It does just what a {@link ComposedStation} would, in half to three quarters of the time.
 */
public final class PlainStation extends StationState implements Runnable, Consumer<Customer> {
    /** What one class meets here. */
    @SuppressWarnings("NullAway.Init") // The station fills it in.
    private static final class Visit extends VisitTallies {
        Ring line;
        ClockPool clocks;
        Destination next;

        Visit(Catalog catalog, Tallies tallies) {
            super(catalog, tallies);
        }
    }

    /** The line of one priority, in an array whose length is a power of two. */
    private static final class Ring {
        private Customer[] slots = new Customer[8];
        private int head;
        private int tail;

        void add(Customer customer) {
            if (tail - head == slots.length) {
                widen();
            }
            slots[tail++ & (slots.length - 1)] = customer;
        }

        Customer remove() {
            return slots[head++ & (slots.length - 1)];
        }

        private void widen() {
            Customer[] wider = new Customer[2 * slots.length];
            for (int i = head; i != tail; i++) {
                wider[i & (wider.length - 1)] = slots[i & (slots.length - 1)];
            }
            slots = wider;
        }
    }

    private final Timeline time;
    private final CustomerStreams keys;
    private final CurrentCustomer current;
    private final EventRecorder journal;
    private final SystemBoundary boundary;
    private final Level full;
    /** By class, and the only one if there is only one. */
    private final Visit[] visits;

    private final @Nullable Visit only;
    /** From the highest priority down. */
    private final Ring[] lines;

    private final int servers;
    private final int capacity;

    /** Whether arrivals are counted, as they are where some can be refused and in a run to a horizon. */
    private final boolean counts;
    /** The clock of a single server that has one law for all. */
    private final @Nullable Timer single;

    @SuppressWarnings("NullAway.Init") // Set whenever that clock is.
    private Customer serving;

    @SuppressWarnings("NullAway") // The clocks are handed this station, and do not run it while they are made.
    public PlainStation(NetworkState network, StationAnalysis analysis) {
        super(analysis);
        time = network.time;
        keys = network.keys;
        current = network.current;
        journal = network.journal;
        boundary = network.boundary;
        TalliesByClass tallies = network.tallies.get(analysis.index);
        full = tallies.whole.full;
        servers = analysis.spec.servers().most();
        capacity = analysis.limited ? servers + analysis.spec.waiting() : NetworkSpec.UNLIMITED;
        counts = analysis.limited || network.isTerminating();
        lines = Stream.generate(Ring::new).limit(analysis.priorities.length).toArray(Ring[]::new);
        visits = new Visit[tallies.parts.length];
        ClassService first = analysis.classes.get(0);
        boolean lone = servers == 1 && !analysis.any(terms -> !nameOf(terms).equals(nameOf(first)));
        single = lone
                ? (Timer) network.sim
                        .clock(network.near(nameOf(first), analysis), first.service())
                        .priority(analysis.precedence)
                        .onFire(this)
                : null;
        Map<String, ClockPool> pools = new HashMap<>();
        for (ClassService terms : analysis.classes) {
            Visit visit = new Visit(network.catalog, tallies.parts[terms.kind()]);
            visit.line = lines[
                    (int) Arrays.stream(analysis.priorities)
                            .filter(other -> other > terms.priority())
                            .count()];
            if (!lone) {
                visit.clocks = pools.computeIfAbsent(
                        network.near(nameOf(terms), analysis),
                        name -> new ClockPool(network.sim, name, terms.service(), analysis.precedence, false, this));
            }
            visits[terms.kind()] = visit;
        }
        only = analysis.classes.size() == 1 ? visits[first.kind()] : null;
    }

    private String nameOf(ClassService terms) {
        return terms.nameOf(analysis.name, ClassTerms::service, "service");
    }

    @Override
    public void connect(Routing routing) {
        analysis.classes.forEach(terms -> visits[terms.kind()].next = routing.after(terms, analysis));
    }

    @Override
    public int waiting() {
        return Math.max(0, present - servers);
    }

    private Visit visitOf(Customer customer) {
        return only != null ? only : visits[customer.kind];
    }

    @Override
    public void send(Customer customer) {
        Visit visit = visitOf(customer);
        if (counts && !admits(customer, visit.tallies)) {
            return;
        }
        customer.joined = time.now;
        if (journal.watched) {
            current.is(customer);
            keys.advance(customer);
            note(Journal.Kind.JOIN, customer);
        }
        if (present++ < servers) {
            serve(customer, visit);
            visit.serving.add(1);
            visit.wait.add(0);
        } else {
            visit.line.add(customer);
            visit.queue.add(1);
        }
    }

    /** Makes, at time 0, a customer who joined earlier. The first one's wait is over, and is not counted. */
    public void seatSince(double since) {
        Customer customer = boundary.create(analysis.classes.get(0).kind());
        keys.open(customer, 0, present);
        if (present == 0) {
            keys.advance(customer);
            note(Journal.Kind.JOIN, customer);
            present++;
            visitOf(customer).serving.add(1);
            serve(customer, visitOf(customer));
        } else {
            send(customer);
        }
        customer.joined = since;
    }

    private boolean admits(Customer customer, Tallies tallies) {
        current.is(customer, present == capacity ? Outcome.REFUSED : Outcome.SERVED);
        tallies.addArrival();
        if (present == capacity) {
            tallies.add(Outcome.REFUSED);
            note(Journal.Kind.REFUSE, customer);
            boundary.leave(customer, Outcome.REFUSED);
            return false;
        }
        if (present == capacity - 1) {
            full.add(1);
        }
        return true;
    }

    private void serve(Customer customer, Visit visit) {
        if (journal.watched) {
            keys.draw(customer);
            note(Journal.Kind.START, customer);
        }
        if (single != null) {
            single.set();
            serving = customer;
        } else {
            visit.clocks.borrow(customer).clock.set();
        }
    }

    /** The single server's transition. The clock is set first where nothing can tell, as the next event waits for it. */
    @Override
    public void run() {
        Customer done = serving;
        if (present <= 1 || single == null || journal.watched || present == capacity) {
            accept(done);
            return;
        }
        single.set();
        present--;
        Visit visit = visitOf(done);
        visit.sojourn.add(time.now - done.joined);
        Customer customer = firstInLine();
        serving = customer;
        replace(visit, customer, visitOf(customer));
        visit.next.send(done);
    }

    /** Ends a customer's service. */
    @Override
    public void accept(Customer done) {
        Visit visit = visitOf(done);
        current.is(done);
        visit.sojourn.add(time.now - done.joined);
        if (journal.watched) {
            note(Journal.Kind.FINISH, done);
            note(Journal.Kind.LEAVE, done);
        }
        if (present == capacity) {
            full.add(-1);
        }
        if (--present >= servers) {
            Customer customer = firstInLine();
            Visit next = visitOf(customer);
            current.is(customer);
            replace(visit, customer, next);
            serve(customer, next);
        } else {
            visit.serving.add(-1);
        }
        visit.next.send(done);
    }

    /** Takes the next customer from the lines. No branch picks the line, as which are empty cannot be predicted. */
    private Customer firstInLine() {
        if (only != null) {
            return only.line.remove();
        }
        int top = lines.length - 1;
        for (int i = top - 1; i >= 0; i--) {
            top += (i - top) & ((lines[i].head - lines[i].tail) >> 31);
        }
        return lines[top].remove();
    }

    /** Tallies the start of a customer who has waited, on the server that one of another or the same class has left. */
    private void replace(Visit left, Customer customer, Visit visit) {
        double waited = time.now - customer.joined;
        visit.queue.add(-1);
        if (only == null) {
            left.serving.add(-1);
            visit.serving.add(1);
        }
        visit.wait.add(waited);
        customer.waited += waited;
    }

    private void note(Journal.Kind kind, Customer customer) {
        journal.note(kind, customer, customer.kind, analysis.name);
    }
}
