package dev.sojourn.engine;

/** What kind of number a measure is, which decides how a report writes it. */
public enum Dimension {
    /** A count, a cost, or anything else. */
    NUMBER,
    /** A share from 0 to 1. */
    SHARE,
    /** A duration, in the model's unit. */
    TIME,
    /** A number for each unit of time. */
    RATE
}
