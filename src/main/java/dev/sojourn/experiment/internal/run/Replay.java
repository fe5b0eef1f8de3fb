package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.checkpoint.Fingerprint;
import dev.sojourn.experiment.internal.part.ModelArm;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.internal.NumberText;

/** Follows the path on which a model or an observer threw. */
public final class Replay {
    private Replay() {}

    public static void run(Model model, Options options, PartFailure failure) {
        PartFailure.Origin origin = failure.origin;
        if (origin == null) {
            throw new IllegalArgumentException(
                    "this failure came while a gradient was set up, and has no path to follow");
        }
        SamplePath path = origin.arm() instanceof ModelArm arm
                        && arm.augmentation() == null
                        && Fingerprint.of(ObservedModel.bare(arm.model())).equals(Fingerprint.of(model))
                ? new PathRun(
                        ObservedModel.observed(model, options),
                        arm.setup(),
                        origin.seed(),
                        failure.part,
                        failure.part == ObservedModel.PILOT)
                : origin.arm().open(origin.seed(), failure.part);
        path.cancelWhen(options.cancelled);
        if (origin.startsOtherwise()) {
            path.startOtherwise();
        }
        // A chain takes a step only if it starts before the end, and a compared model may keep a pace of its own.
        double end = Math.min(options.horizon, 1e300);
        for (double until = failure.time * (1 + 1e-9) + Double.MIN_NORMAL;
                path.toTime(Math.min(until, end), true);
                until *= 2) {
            if (until >= end && options.terminating()) {
                path.end();
            }
            if (until >= end || (path.now() > failure.time && !options.terminating())) {
                throw new IllegalStateException("the failure did not come again at time " + NumberText.of(failure.time)
                        + ". Look for state that is kept outside the model's build method, or shared between threads");
            }
        }
    }
}
