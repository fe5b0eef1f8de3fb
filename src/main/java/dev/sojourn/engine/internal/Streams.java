package dev.sojourn.engine.internal;

import dev.sojourn.random.RandomStream;

/** The streams of one run, and the owner of its next draws. */
final class Streams {
    final Setup setup;
    private final long seed;
    private final long part;

    boolean owned;
    long key;
    /** Changes with every new owner. */
    long turn;

    Streams(Setup setup, long seed, long part) {
        this.setup = setup;
        this.seed = seed;
        this.part = part;
    }

    RandomStream open(String name) {
        return RandomStream.of(seed, part, name, setup.generator());
    }

    void own(long owner) {
        if (!owned || key != owner) {
            owned = true;
            key = owner;
            turn++;
        }
    }
}
