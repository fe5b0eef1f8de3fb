package dev.sojourn.engine.internal.variate;

/** Draws that depend on the moment or the customer, and so cannot be made ahead. */
@FunctionalInterface
public interface ChosenDraws {
    double next();

    /** Looks up what the choice reads, once the model has declared everything. */
    default void bind() {}
}
