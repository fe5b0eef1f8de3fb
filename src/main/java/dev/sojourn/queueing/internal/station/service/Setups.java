package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.ServedClass;
import dev.sojourn.random.Law;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Set-up times. A server needs one unless it has ended a service in this very instant. The customer that it is for holds
 * all that its service needs meanwhile, and still counts as waiting.
 */
public final class Setups {
    /** The customers whose servers are being set up. */
    public int running;

    private final Simulation sim;
    private final CustomerStreams keys;
    private final ComposedStation station;
    /** The servers that have come free in one instant and have not been taken again. */
    private int warm;

    private double warmAt = Double.NaN;

    public Setups(NetworkState network, ComposedStation station, List<ServedClass> classes) {
        this.station = station;
        sim = network.sim;
        keys = network.keys;
        StationAnalysis analysis = station.analysis;
        Map<String, ClockPool> shared = new HashMap<>();
        for (ServedClass served : classes) {
            Law law = served.terms.setup();
            served.setup = law == null
                    ? null
                    : shared.computeIfAbsent(
                            served.nameOf(ClassTerms::setup, "setup"),
                            name -> new ClockPool(
                                    sim, network.near(name, analysis), law, analysis.precedence, false, this::end));
        }
    }

    /** Hears that a server has come free from a service. */
    public void freed() {
        warm = isCold() ? 1 : warm + 1;
        warmAt = sim.stamp();
    }

    public boolean isCold() {
        return warm == 0 || warmAt != sim.stamp();
    }

    /** Begins a set-up for a customer that has just been given a server, if one is needed, and says whether it was. */
    public boolean begins(Customer customer) {
        ClockPool clocks = customer.served.setup;
        if (!isCold()) {
            warm--;
            return false;
        } else if (clocks == null) {
            return false;
        }
        customer.state = Job.IN_SETUP;
        count(customer, 1);
        station.note(Journal.Kind.SETUP, customer);
        customer.setup = clocks.borrow(customer);
        keys.drawAgain(customer);
        customer.setup.clock.set();
        return true;
    }

    /** Breaks a set-up off. What was done of it is lost. */
    public void cancel(Customer customer) {
        Objects.requireNonNull(customer.setup).cancel();
        close(customer);
    }

    private void end(Customer customer) {
        close(customer);
        station.serve(customer);
    }

    private void close(Customer customer) {
        customer.setup = null;
        count(customer, -1);
    }

    private void count(Customer customer, int change) {
        running += change;
        customer.served.queue.add(change);
        customer.served.tallies.setup.add(change);
    }
}
