package dev.sojourn.queueing.internal.run;

import org.jspecify.annotations.Nullable;

/** A route in one run: something that a customer can be sent to. */
abstract class Destination {
    /** Takes the customer. */
    abstract void send(int id);

    /** Makes the route's choices, and returns where they lead. The customer must be sent there, now or later. */
    Destination resolve(int id) {
        return this;
    }

    /** The station that a resolved hop enters, if it is one. */
    @Nullable
    StationState place() {
        return null;
    }

    /** A hop that only chooses another. */
    abstract static class Junction extends Destination {
        abstract Destination choose(int id);

        @Override
        final void send(int id) {
            choose(id).send(id);
        }

        @Override
        final Destination resolve(int id) {
            return choose(id).resolve(id);
        }
    }
}
