package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.formula.LinearForm;

/**
 * What an event changes.
 *
 * @param state the change in each coordinate of a {@link MeanField}
 * @param counts what it adds to each column of counts
 */
public record Jump(LinearForm state, LinearForm counts) {
    public static final Jump NONE = new Jump(LinearForm.ZERO, LinearForm.ZERO);

    public Jump plus(Jump other) {
        return new Jump(state.plus(other.state), counts.plus(other.counts));
    }

    public Jump times(double factor) {
        return factor == 0 ? NONE : new Jump(state.times(factor), counts.times(factor));
    }
}
