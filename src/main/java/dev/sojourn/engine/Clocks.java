package dev.sojourn.engine;

import java.util.function.IntConsumer;

/** Clocks of one kind, such as the calls on a link. Each has a subject: a number that the transition receives. */
public interface Clocks {
    /** Gives the transition, which receives the subject of the clock that fired. */
    Clocks onFire(IntConsumer transition);

    /** Gives the rank among clocks that fire at one instant: the larger goes first. The default is 0. */
    Clocks priority(int priority);

    /**
     * Says that these clocks and the others time the same thing, as when a call may take one of two routes. A key of
     * {@link Simulation#drawFor} then gives both the same random numbers, and a trace that they share is read only once.
     */
    Clocks drawLike(Clocks others);

    /** Sets one more clock from the law, with subject 0. */
    void start();

    /** Sets one more clock from the law. Several may have the same subject. */
    void start(int subject);

    /**
     * Returns the lasting clock of a subject, which can be cancelled or slowed. It is not one that {@link #start} has set.
     * It is kept for the whole run, so use the same subjects over again.
     */
    Clock clock(int subject);

    /** Returns how many of these clocks are set. */
    int running();

    /** Cancels all of these clocks. */
    void cancelAll();
}
