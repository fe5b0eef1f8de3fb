package dev.sojourn.experiment.internal;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Setup;
import dev.sojourn.engine.internal.Track;
import dev.sojourn.engine.internal.Widening;

/** A model on the engine, with further copies of its tallies. */
public record WideArm(Model model, Setup setup, Widening widening, int offset, int tallies, int span) implements Arm {
    @Override
    public Track open(long seed, long index) {
        return widening.open(model, setup, seed, index);
    }

    @Override
    public Arm withoutControls() {
        return new WideArm(model, setup.withControls(null), widening, offset, tallies, span);
    }
}
