package dev.sojourn.markov.internal;

import dev.sojourn.internal.Lazy;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A function of the state, with the tables that its estimators need. */
public final class Reward implements Serializable {
    private static final long serialVersionUID = 1;

    final String name;
    final double[] values;
    /** The mean after one jump. */
    final double[] next;

    final LookAhead ahead;
    /** By state, the term of the internal control; at the home state, less the control's mean. */
    final double[] terms;

    /** By state, the importance function for splitting. */
    final Lazy<double[]> nearness;

    private final double guess;

    public Reward(
            String name,
            double[] values,
            @Nullable Double guessed,
            TransitionKernel kernel,
            RecurrentClass longRun,
            ChainCycleControl control,
            int rewards) {
        this.name = name;
        this.values = values;
        nearness = new Lazy<>(() -> LikeliestPaths.to(values, kernel));
        next = kernel.next(values);
        ahead = new LookAhead(values, kernel, longRun, rewards);
        guess = guessed != null ? guessed : ahead.values[longRun.home];
        terms = control.terms(values, guess);
    }

    @Override
    public String toString() {
        return "reward '" + name + "': " + Arrays.toString(values) + ", guess " + guess;
    }
}
