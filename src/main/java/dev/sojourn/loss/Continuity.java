package dev.sojourn.loss;

/**
 * How a call picks its circuits where they are not interchangeable, as with the wavelengths of an optical network. Each
 * link numbers its circuits from 0. A call needs the same numbers on every link of its route, and adjacent ones if its size
 * is over 1. It keeps them until it ends.
 */
public enum Continuity {
    /** The lowest numbers that will do. */
    FIRST_FIT,
    /** Any that will do, with equal chances. */
    RANDOM_FIT
}
