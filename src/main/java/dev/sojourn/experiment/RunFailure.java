package dev.sojourn.experiment;

import dev.sojourn.experiment.internal.PartFailure;
import dev.sojourn.internal.NumberText;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A model or an observer threw an exception, which is the cause of this one. {@link Experiment#replay(RunFailure)} repeats the path. */
public final class RunFailure extends RuntimeException {
    private final long part;
    private final double time;
    private final long event;
    final PartFailure.@Nullable Origin origin;

    RunFailure(long seed, PartFailure failure) {
        super(
                "the model failed in part " + failure.part + " of seed " + seed + ", at time "
                        + NumberText.of(failure.time) + ", event " + failure.event + ": " + failure.getCause(),
                failure.getCause());
        part = failure.part;
        time = failure.time;
        event = failure.event;
        origin = failure.origin;
    }

    /** Does the work, and turns the failure of a part into one of these. */
    static <T> T guard(Options options, Supplier<T> work) {
        try {
            return work.get();
        } catch (PartFailure failure) {
            throw new RunFailure(options.seed, failure);
        }
    }

    /** Returns the number of the part or replication. Pilot runs have negative numbers. */
    public long part() {
        return part;
    }

    /** Returns the simulated time within the part. */
    public double time() {
        return time;
    }

    /** Returns the number of the event within the part, counted from 1. */
    public long event() {
        return event;
    }
}
