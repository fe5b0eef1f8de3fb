package dev.sojourn.engine;

import java.io.Serializable;
import java.util.List;

/**
 * An immutable description of a system. Every run calls {@link #build} on a fresh simulation, possibly on several
 * threads at once, so all changing state must be created inside it.
 */
@FunctionalInterface
public interface Model extends Serializable {
    /** Declares clocks, tallies and measures, the same ones on every call, and sets the clocks that run at time 0. */
    void build(Simulation sim);

    /** Returns the name that results carry. */
    default String name() {
        return "model";
    }

    /**
     * Returns other models that estimate some of this one's measures faster, under the same names and with
     * {@link Measure#method named methods}. An experiment tries each briefly and keeps the best for each measure. They
     * serve steady-state runs without observers.
     */
    default List<Model> shortcuts() {
        return List.of();
    }
}
