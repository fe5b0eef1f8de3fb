package dev.sojourn.queueing;

import java.io.Serializable;

/** A user's discipline. It is shared by all runs, so it must keep no changing state. */
@FunctionalInterface
public interface Ranking extends Serializable {
    /**
     * Returns the rank of a customer that joins. Within a priority the least rank goes first, and equal ranks in order of
     * arrival. At a station with preemption, a lesser rank also interrupts.
     *
     * @param work the customer's service time
     */
    double rank(Situation situation, double work);
}
