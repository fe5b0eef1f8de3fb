package dev.sojourn.random.internal;

import dev.sojourn.random.Law;

/** A law whose draws begin at a fixed place in a record. */
public interface Replayed {
    /** Returns this law as it runs when it has been running for ever. */
    Law stationary();
}
