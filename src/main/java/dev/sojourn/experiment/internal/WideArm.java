package dev.sojourn.experiment.internal;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.engine.internal.gradient.Augmentation;

/** A model on the engine, with further copies of its tallies. */
public record WideArm(Model model, EngineSetup setup, Augmentation widening, int offset, int tallies, int span)
        implements Arm {
    @Override
    public SamplePath open(long seed, long index) {
        return widening.open(model, setup, seed, index);
    }

    @Override
    public Arm withoutControls() {
        return new WideArm(model, setup.withControls(null), widening, offset, tallies, span);
    }
}
