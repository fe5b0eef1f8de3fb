package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.station.Departures;

/** The piece of a station that gets the work done. When a customer's is, it calls {@link Departures#finish}. */
public interface Service {
    /** Whether {@link #prepare} has anything to do. */
    boolean prepares();

    /** Draws the work of a customer that joins, where it must be known beforehand. */
    void prepare(Customer customer);

    /** Starts or resumes the work of a customer that holds all that it needs. */
    void start(Customer customer);

    /** Stops work that will be taken up again, by a rule other than {@link Preemption#NONE}. */
    void stop(Customer customer, Preemption rule);

    /** Forgets the work of a customer that is not in service, and will not finish. */
    void discard(Customer customer);

    /** Whether the work of a customer in service ends at this very instant. */
    boolean isDue(Customer customer);

    /** Follows a change in the number present, or in the servers. */
    void pace();
}
