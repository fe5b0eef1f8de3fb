package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.ServedClass;
import java.util.List;
import java.util.function.Consumer;

/** One job at a time at each server, from start to end. */
public final class SingleService extends TimedService implements Consumer<Customer> {
    public SingleService(NetworkState network, ComposedStation station, List<ServedClass> classes) {
        super(network, station, false);
        declare(network, classes, this);
    }

    @Override
    public void start(Customer customer) {
        if (resumes(customer)) {
            return;
        }
        Timer clock = borrow(customer, customer.served.clocks);
        if (measured) {
            clock.setAfter(customer.work);
        } else {
            keys.drawWork(customer);
            clock.set();
        }
    }

    /** Hears that the customer's clock has fired. */
    @Override
    public void accept(Customer customer) {
        customer.clock = null;
        station.departures.finish(customer);
    }
}
