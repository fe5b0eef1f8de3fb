package dev.sojourn.engine;

import dev.sojourn.random.Law;

/** A clock that is set to a reading, runs down at its speed, and fires at zero. Until then it keeps its reading. */
public interface Clock {
    /** Gives the transition, in place of any earlier one. The clock is no longer set when it runs. For one of {@link Clocks}, use theirs. */
    Clock onFire(Runnable transition);

    /** Gives the rank among clocks that fire at one instant: the larger goes first. The default is 0. */
    Clock priority(int priority);

    /** Sets a fresh reading from the clock's own law, in place of any old one. */
    void set();

    /** Sets a fresh reading from another law, which may depend on the state. */
    void set(Law law);

    /** Sets the given reading. */
    void setAfter(double reading);

    /** Sets the reading so that, at its present speed, the clock fires at the given time. */
    void setAt(double time);

    /** Discards the reading, if there is one. */
    void cancel();

    /** Sets the speed, which starts at 1 and holds until changed. At speed 0 the clock waits with its reading. */
    void speed(double speed);

    /** Says whether the clock has a reading. */
    boolean isSet();

    /** Returns the reading of a clock that is set. Looking at it means that the model is no longer Markov. */
    double remaining();
}
