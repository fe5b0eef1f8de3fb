package dev.sojourn.loss.internal.run;

/** Follows the calls of a run whose circuits are interchangeable, for controls to be kept. */
public interface CallMeter {
    /** A call arrives, and has not been routed yet. */
    void arriving(CallStream stream);

    /** A call's time is up, and it still holds its circuits. */
    void ending(CallRoute.Phase phase);

    /** So many calls have begun in a phase, or ended if the number is negative. */
    void changed(CallRoute.Phase phase, int calls);

    /** One of the class's routes has opened or shut. */
    void rerouted(CallStream stream);
}
