package dev.sojourn.queueing.internal.run;

import dev.sojourn.queueing.internal.station.StationState;
import org.jspecify.annotations.Nullable;

/** A route in one run: something that a customer can be sent to. */
public abstract class Destination {
    /** Takes the customer. */
    public abstract void send(Customer customer);

    /** Makes the route's choices, and returns where they lead. The customer must be sent there, now or later. */
    public Destination resolve(Customer customer) {
        return this;
    }

    /** The station that a resolved destination enters, if it is one. */
    public @Nullable StationState station() {
        return null;
    }

    /** A destination that only chooses another. */
    public abstract static class Junction extends Destination {
        abstract Destination choose(Customer customer);

        @Override
        public final void send(Customer customer) {
            choose(customer).send(customer);
        }

        @Override
        public final Destination resolve(Customer customer) {
            return choose(customer).resolve(customer);
        }
    }
}
