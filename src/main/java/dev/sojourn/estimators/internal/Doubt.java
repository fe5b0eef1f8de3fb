package dev.sojourn.estimators.internal;

/** A reason why an interval does not stand on firm ground, so that a run to a precision goes on. */
public enum Doubt {
    /** No occurrence was seen, so there is only a bound. */
    UNSEEN,
    /** So few episodes carry the variance that it is poorly known. */
    RARE,
    /** The longest batches are still correlated. */
    CORRELATED,
    /** Something contradicts the estimate, such as a control that is not centred. */
    CONTRADICTED,
    /** A mistake in the model leaves the measure without a value, however long the run. */
    UNDEFINED
}
