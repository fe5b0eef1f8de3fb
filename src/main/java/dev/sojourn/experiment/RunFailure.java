package dev.sojourn.experiment;

import dev.sojourn.engine.internal.check.ModelCheck;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.part.ModelArm;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.internal.NumberText;
import java.util.function.Supplier;

/** A model or an observer threw an exception, which is the cause of this one. {@link Experiment#replay(RunFailure)} repeats the path. */
public final class RunFailure extends RuntimeException {
    final PartFailure failure;

    RunFailure(long seed, PartFailure failure) {
        super(
                "the model failed in "
                        + (failure.part == ObservedModel.PILOT
                                ? "the pilot run"
                                : failure.part < 0 ? "a trial run" : "part " + failure.part)
                        + " of seed " + seed + ", at time "
                        + NumberText.of(failure.time) + ", event " + failure.event + ": " + failure.getCause()
                        + likelyCause(failure),
                failure.getCause());
        this.failure = failure;
    }

    private static String likelyCause(PartFailure failure) {
        PartFailure.Origin origin = failure.origin;
        return origin != null && origin.arm() instanceof ModelArm arm
                ? ModelCheck.causeOfFailure(arm.model(), arm.setup().withControls(null), origin.seed())
                        .map(cause -> ". The likely cause: " + cause)
                        .orElse("")
                : "";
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
        return failure.part;
    }

    /** Returns the simulated time within the part. */
    public double time() {
        return failure.time;
    }

    /** Returns the number of the event within the part, counted from 1. */
    public long event() {
        return failure.event;
    }
}
