package dev.sojourn.queueing.internal.station;

import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.station.service.ClockPool;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The clocks on which the customers of a {@link ComposedStation} give up. */
final class Patience implements Consumer<Customer> {
    /** The customers whose patience runs. */
    int running;

    private final ComposedStation station;
    private final CustomerStreams keys;

    @SuppressWarnings("NullAway") // The clocks are handed this, and do not run it while they are made.
    Patience(NetworkState network, ComposedStation station, List<ServedClass> classes) {
        this.station = station;
        keys = network.keys;
        StationAnalysis analysis = station.analysis;
        Map<String, ClockPool> shared = new HashMap<>();
        for (ServedClass served : classes) {
            if (analysis.abandons(served.terms)) {
                served.patience = shared.computeIfAbsent(
                        network.near(served.nameOf(ClassTerms::patience, "patience"), analysis),
                        name -> new ClockPool(
                                network.sim, name, served.terms.patience(), NetworkAnalysis.PATIENCE, false, this));
            }
        }
    }

    /** Sets the patience of a customer that waits for its first service running, unless it has none or it already runs. */
    void run(Customer customer) {
        ClockPool clocks = customer.served.patience;
        if (clocks != null && customer.patience == null) {
            running++;
            customer.patience = clocks.borrow(customer);
            if (customer.expired) {
                customer.expired = false;
                customer.patience.clock.setAfter(0);
            } else {
                keys.draw(customer);
                customer.patience.clock.set();
            }
        }
    }

    void stop(Customer customer) {
        customer.expired = false;
        if (customer.patience != null) {
            running--;
            customer.patience.cancel();
            customer.patience = null;
        }
    }

    /** Hears that a customer's patience has run out. One whose service has just begun gives up only if that is undone. */
    @Override
    public void accept(Customer customer) {
        running--;
        customer.patience = null;
        if (customer.tentative) {
            customer.expired = true;
        } else {
            station.departures.abandon(customer);
        }
    }
}
