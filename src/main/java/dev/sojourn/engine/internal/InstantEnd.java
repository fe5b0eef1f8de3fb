package dev.sojourn.engine.internal;

/** The engine's {@link dev.sojourn.engine.Simulation} can also act once an instant is over. */
public interface InstantEnd {
    /**
     * Runs the action once, after the last event of the present instant and before the time moves on. It is no event, and
     * must set no clock. It replaces an action that has not yet run.
     */
    void whenInstantEnds(Runnable action);
}
