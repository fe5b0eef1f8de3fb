package dev.sojourn.engine.internal;

import dev.sojourn.engine.Model;
import java.io.Serializable;

/**
 * A way to run a model with further copies of its tallies. In a row they follow the model's own and precede its controls, so
 * that a formula shifted by the model's width reads the first copy.
 */
public interface Widening extends Serializable {
    /** The sets of tallies, counting the model's own. */
    int copies();

    Track open(Model model, Setup setup, long seed, long part);
}
