package dev.sojourn.experiment;

/** Whether a model with only exponential clocks runs as a Markov chain (Glynn and Iglehart, section 10). */
public enum DiscreteTime {
    /** On, where every measure and observer is known to stay right. */
    AUTO,
    /** The embedded chain, with mean holding times. A model that does not allow it is refused. */
    ON,
    /** Clocks and an event list. */
    OFF,
    /** The uniformized chain, with steps of equal length. Its variance lies between those of the other two. */
    UNIFORMIZED
}
