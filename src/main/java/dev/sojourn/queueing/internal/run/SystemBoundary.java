package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where customers enter and leave the system, and where its tallies are kept. As a destination, it is the exit. */
public final class SystemBoundary extends Destination {
    public final TalliesByClass tallies;
    /** By class: the tallies of one that a source names, but in which nobody enters. */
    public final Map<Integer, Tallies> nominal = new TreeMap<>();
    /** Counts arrivals in a terminating run. */
    public final Count arrived;

    final @Nullable ForkJoin forks;

    private final NetworkState network;

    private final Customers customers;
    private final CurrentCustomer current;
    private final EventRecorder journal;
    /** By class; null when the system's tallies are those of its only station. */
    private final Tallies @Nullable [] counts;
    /** Whether there is more to entering and leaving than the usual tallies. */
    private final boolean special;

    @SuppressWarnings("NullAway") // The forks are handed this boundary, and read nothing from it while they are made.
    SystemBoundary(NetworkState network, TalliesByClass tallies) {
        this.network = network;
        this.tallies = tallies;
        NetworkAnalysis analysis = network.analysis;
        Simulation sim = network.sim;
        customers = network.customers;
        current = network.current;
        journal = network.journal;
        counts = analysis.lone ? null : tallies.parts;
        arrived = network.isTerminating() && analysis.open ? sim.count("system.arrived") : network.none;
        analysis.layout.nominal.forEach(
                (kind, page) -> nominal.put(kind, new Tallies(sim, network.none, page, null).unweighted()));
        forks = analysis.flows.forks ? new ForkJoin(network, this) : null;
        special = network.isTerminating()
                || !nominal.isEmpty()
                || forks != null
                || !analysis.spec.groups().isEmpty()
                || !analysis.spec.resources().isEmpty();
    }

    /** Lets in a customer, whose source named that class. */
    void enter(Customer customer, int named) {
        current.is(customer);
        if (counts != null) {
            count(counts[customer.origin]);
        }
        if (special) {
            arrived.add();
            customer.nominal = named;
            Tallies extra = nominalOf(customer);
            if (extra != null) {
                count(extra);
            }
        }
        journal.note(Journal.Kind.ENTER, customer, customer.kind, "");
    }

    private static void count(Tallies tallies) {
        tallies.addArrival();
        tallies.addNumber(1);
    }

    private @Nullable Tallies nominalOf(Customer customer) {
        return nominal.isEmpty() ? null : nominal.get(customer.nominal);
    }

    /** Makes a customer that is there at time 0, which is no arrival. */
    public Customer create(int kind) {
        Customer customer = customers.open(kind, 0);
        customer.nominal = kind;
        if (counts != null) {
            counts[kind].addNumber(1);
        }
        journal.note(Journal.Kind.ENTER, customer, kind, "");
        return customer;
    }

    @Override
    public void send(Customer customer) {
        leave(customer, Outcome.SERVED);
    }

    public void leave(Customer customer, Outcome outcome) {
        if (special) {
            leaveAll(customer, outcome);
        } else {
            exit(customer, outcome);
        }
    }

    /** The same for one that may be a task, or have units and a place in a group to give up. */
    private void leaveAll(Customer customer, Outcome outcome) {
        customer.giveBack(null);
        network.dispatcher.run();
        if (forks != null && customer.join != null) {
            forks.end(customer, customer.join, outcome);
        } else {
            network.groups.leave(customer);
            customer.party = null;
            Tallies extra = nominalOf(customer);
            if (extra != null) {
                extra.addNumber(-1);
                record(extra, customer, outcome);
            }
            exit(customer, outcome);
        }
        network.settle();
    }

    private void exit(Customer customer, Outcome outcome) {
        if (counts != null) {
            Tallies own = counts[customer.origin];
            own.addNumber(-1);
            record(own, customer, outcome);
        }
        journal.note(Journal.Kind.EXIT, customer, customer.kind, "");
        customers.close(customer);
    }

    /** Ends one cycle of a customer of a closed class, and begins the next. */
    void lap(Customer customer) {
        record(tallies.parts[customer.origin], customer, Outcome.SERVED);
        customer.entered = network.time.now;
        customer.waited = 0;
    }

    private void record(Tallies own, Customer customer, Outcome outcome) {
        current.is(customer, outcome);
        own.add(outcome);
        if (outcome == Outcome.SERVED || customer.joined != Customer.NEVER) {
            own.sojourn.add(network.time.now - customer.entered);
            own.wait.add(customer.waited);
        }
    }

    /** The customers in the system, without their tasks. */
    public int inside() {
        return customers.count() - (forks == null ? 0 : forks.tasks);
    }
}
