package dev.sojourn.experiment.internal;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.internal.Checks;

/** A model on the engine. */
public record ModelArm(Model model, EngineSetup setup, int offset, int tallies, int span) implements Arm {
    @Override
    public SamplePath open(long seed, long index) {
        PathRun run = new PathRun(model, setup, seed, index, false);
        Checks.require(
                run.catalog().width() == tallies, "a model must declare the same tallies every time that it is built");
        return run;
    }

    @Override
    public Arm withoutControls() {
        return new ModelArm(model, setup.withControls(null), offset, tallies, span);
    }
}
