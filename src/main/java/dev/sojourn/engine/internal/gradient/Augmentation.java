package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.SamplePath;
import java.io.Serializable;

/**
 * A way to run a model with further copies of its tallies. In a row they follow the model's own and precede its controls, so
 * that a formula shifted by the model's width reads the first copy.
 */
public interface Augmentation extends Serializable {
    /** The sets of tallies, counting the model's own. */
    int copies();

    SamplePath open(Model model, EngineSetup setup, long seed, long part);
}
