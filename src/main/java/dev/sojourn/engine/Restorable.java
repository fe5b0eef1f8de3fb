package dev.sojourn.engine;

/**
 * A piece of a model's state that saves itself. Splitting goes back to earlier states of a run. For that the engine
 * copies whatever the transitions can reach: fields, arrays and the JDK's usual collections. An object that holds
 * anything else, or that can be saved more cheaply, implements this, and the engine then does not look into it.
 */
@FunctionalInterface
public interface Restorable {
    /**
     * Returns an action that puts this object back as it is now, in place. The action may run any number of times. The
     * engine's own clocks and tallies need no saving.
     */
    Runnable save();
}
