package dev.sojourn.experiment.internal.part;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A model or an observer threw. It says where, so that the path can be replayed. */
public final class PartFailure extends RuntimeException {
    public final long part;
    public final double time;
    public final long event;

    public final @Nullable Origin origin;

    /** What the path was opened from, and how it began. */
    public record Origin(Arm arm, long seed, boolean startsOtherwise) implements Serializable {}

    public PartFailure(@Nullable Origin origin, long part, double time, long event, Throwable cause) {
        super(cause);
        this.origin = origin;
        this.part = part;
        this.time = time;
        this.event = event;
    }
}
