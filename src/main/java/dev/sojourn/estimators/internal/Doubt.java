package dev.sojourn.estimators.internal;

/** A reason why an interval does not stand on firm ground, so that a run to a precision goes on. */
public enum Doubt {
    /** No occurrence was seen, so there is only a bound. */
    UNSEEN,
    /** So few episodes carry the variance that it is poorly known. */
    RARE,
    /** What the measure counts has occurred only a few times, and its interval is that of their number. It is also rare. */
    FEW_OCCURRENCES,
    /** Something that can move the measure has hardly happened yet. */
    SELDOM,
    /** The longest batches are still correlated. */
    CORRELATED,
    /** Something contradicts the estimate, such as a control that is not centred. */
    CONTRADICTED,
    /** A mistake in the model leaves the measure without a value, however long the run. */
    UNDEFINED
}
