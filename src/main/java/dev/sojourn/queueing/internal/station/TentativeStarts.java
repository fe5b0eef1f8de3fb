package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.InstantEnd;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.run.Customer;
import java.util.Arrays;

/**
 * The services that began in this instant at stations that can interrupt them. One that is interrupted before the instant
 * ends has never started: the customer's wait and its patience go on.
 */
public final class TentativeStarts implements Runnable {
    private final InstantEnd engine;
    private Customer[] customers = new Customer[4];
    private int count;

    public TentativeStarts(Simulation sim) {
        engine = (InstantEnd) sim;
    }

    void add(Customer customer) {
        if (count == 0) {
            engine.whenInstantEnds(this);
        } else if (count == customers.length) {
            customers = Arrays.copyOf(customers, 2 * count);
        }
        customer.tentative = true;
        customers[count++] = customer;
    }

    @Override
    public void run() {
        for (int i = 0; i < count; i++) {
            Customer customer = customers[i];
            if (customer.tentative) {
                customer.served.station.confirm(customer, Outcome.SERVED);
            }
        }
        count = 0;
    }
}
