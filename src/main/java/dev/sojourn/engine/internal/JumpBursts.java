package dev.sojourn.engine.internal;

import dev.sojourn.engine.Simulation;
import java.util.function.LongConsumer;

/** The engine's {@link Simulation} also takes a loop that makes many jumps at a time. */
public interface JumpBursts {
    /**
     * Offers a faster way to run the model's jump chain, used when nothing looks at single events. A burst receives the most
     * events that it may simulate, and may decline. It reports mean holding times to {@link Simulation#advance}, and leaves
     * tallies and clocks as single jumps would have.
     */
    void bursts(LongConsumer burst);
}
