package dev.sojourn.experiment.internal.part;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.engine.internal.gradient.Augmentation;
import dev.sojourn.internal.Checks;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A model on the engine.
 *
 * @param augmentation how it keeps further copies of its tallies, if it does
 */
public record ModelArm(
        Model model, EngineSetup setup, @Nullable Augmentation augmentation, int offset, int tallies, int span)
        implements Arm {
    @Override
    public SamplePath open(long seed, long index) {
        if (augmentation != null) {
            return augmentation.open(model, setup, seed, index);
        }
        PathRun run = new PathRun(model, setup, seed, index, false);
        Checks.require(
                run.catalog().width() == tallies, "a model must declare the same tallies every time that it is built");
        return run;
    }

    @Override
    public Arm with(UnaryOperator<EngineSetup> change) {
        return new ModelArm(model, change.apply(setup), augmentation, offset, tallies, span);
    }
}
