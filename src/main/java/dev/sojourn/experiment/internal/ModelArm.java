package dev.sojourn.experiment.internal;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Run;
import dev.sojourn.engine.internal.Setup;
import dev.sojourn.engine.internal.Track;
import dev.sojourn.random.internal.Checks;

/** A model on the engine. */
public record ModelArm(Model model, Setup setup, int offset, int tallies, int span) implements Arm {
    @Override
    public Track open(long seed, long index) {
        Run run = new Run(model, setup, seed, index, false);
        Checks.require(
                run.catalog().width() == tallies, "a model must declare the same tallies every time that it is built");
        return run;
    }

    @Override
    public Arm withoutControls() {
        return new ModelArm(model, setup.withControls(null), offset, tallies, span);
    }
}
