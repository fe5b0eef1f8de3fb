package dev.sojourn.experiment.internal.part;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.count.EventCounts;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a part gave. Events and time include its warm-up.
 *
 * @param whole whether it ran to its end
 * @param halt why the model could not go on, if so
 * @param counts those of each arm, after the warm-up; none if the part was stored by a release that kept none
 */
public record PartOutcome(
        double[][] rows,
        long events,
        double time,
        boolean random,
        boolean whole,
        Halt.@Nullable Reason halt,
        String message,
        List<EventCounts> counts)
        implements Serializable {
    public PartOutcome with(List<EventCounts> stored) {
        return new PartOutcome(rows, events, time, random, whole, halt, message, stored);
    }
}
