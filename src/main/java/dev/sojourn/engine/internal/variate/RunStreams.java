package dev.sojourn.engine.internal.variate;

import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.random.RandomStream;

/** The streams of one run, and the owner of its next draws. */
public final class RunStreams {
    final EngineSetup setup;
    private final long seed;
    private final long part;

    public boolean owned;
    long key;
    /** Changes with every new owner. */
    long turn;

    public RunStreams(EngineSetup setup, long seed, long part) {
        this.setup = setup;
        this.seed = seed;
        this.part = part;
    }

    public RandomStream open(String name) {
        return RandomStream.of(seed, part, name, setup.generator());
    }

    public void own(long owner) {
        if (!owned || key != owner) {
            owned = true;
            key = owner;
            turn++;
        }
    }
}
