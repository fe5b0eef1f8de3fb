package dev.sojourn.experiment.internal.part;

import dev.sojourn.engine.Halt;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a part gave. Events and time include its warm-up.
 *
 * @param whole whether it ran to its end
 * @param halt why the model could not go on, if so
 */
public record PartOutcome(
        double[][] rows,
        long events,
        double time,
        boolean random,
        boolean whole,
        Halt.@Nullable Reason halt,
        String message)
        implements Serializable {}
