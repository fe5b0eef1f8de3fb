package dev.sojourn.engine.internal.variate;

import dev.sojourn.engine.Choice;
import dev.sojourn.internal.NumberText;
import java.util.function.IntToDoubleFunction;

/**
 * A choice whose probabilities depend on the state. Each pick inverts one uniform draw, so that paired and antithetic
 * paths stay in step whatever their states. The controls see the outcome, and set it against that pick's probabilities.
 */
public final class StateChoice implements Choice {
    /** The probability of each outcome at the latest pick. */
    public final double[] probabilities;

    /** For each outcome, the sum of its probabilities over all picks: how often it was to be expected. */
    public final double[] expected;

    private final VariateStream uniforms;
    private final IntToDoubleFunction weight;

    public StateChoice(VariateStream uniforms, int outcomes, IntToDoubleFunction weight) {
        this.uniforms = uniforms;
        this.weight = weight;
        probabilities = new double[outcomes];
        expected = new double[outcomes];
        uniforms.picks = new long[outcomes];
    }

    @Override
    public int pick() {
        double total = weigh();
        for (int i = 0; i < probabilities.length; i++) {
            probabilities[i] /= total;
        }
        uniforms.accelerated(probabilities);
        double left = uniforms.unshown();
        int outcome = 0;
        for (int i = 0; i < probabilities.length; i++) {
            double p = probabilities[i];
            expected[i] += p;
            outcome = left >= 0 && p > 0 ? i : outcome;
            left -= p;
        }
        uniforms.picks[outcome]++;
        return (int) uniforms.shown(outcome);
    }

    private double weigh() {
        double total = 0;
        for (int i = 0; i < probabilities.length; i++) {
            double value = weight.applyAsDouble(i);
            if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("outcome " + i + " of choice '" + uniforms.name + "' has the weight "
                        + NumberText.of(value) + ", but a weight must be zero or a positive number");
            }
            probabilities[i] = value;
            total += value;
        }
        if (total == 0) {
            throw new IllegalArgumentException(
                    "every outcome of choice '" + uniforms.name + "' has the weight 0, so none can be picked");
        }
        return total;
    }
}
