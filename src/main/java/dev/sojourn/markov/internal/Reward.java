package dev.sojourn.markov.internal;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A function of the state, with the tables that its estimators need. */
public final class Reward implements Serializable {
    private static final long serialVersionUID = 1;

    /** Multiplications that all rewards together may spend on looking ahead. */
    private static final long BUDGET = 30_000_000;

    /** Values that differ by this share of their size are equal to rounding. */
    private static final double FLAT = 1e-12;

    private static final int PILOT_STEPS = 16_384;

    final String name;
    final double[] values;
    /** The mean after one jump. */
    final double[] next;
    /** The mean far ahead on the uniformized chain, which has the same long-run average and varies much less. */
    final double[] ahead;
    /** Whether that mean no longer depends on the state. */
    final boolean settled;
    /** Whether it still depends much on the state after more steps than a pilot run takes. */
    final boolean slow;
    /** By state, the term of the internal control; at the home state, less the control's mean. */
    final double[] terms;

    private final double guess;

    public Reward(
            String name,
            double[] values,
            @Nullable Double guessed,
            TransitionKernel kernel,
            RecurrentClass longRun,
            int rewards) {
        this.name = name;
        this.values = values;
        next = kernel.next(values);
        double[] far = values;
        int steps = kernel.productsWithin(BUDGET / rewards);
        for (int left = steps; left > 0 && (left % 16 != 0 || !isFlat(far, longRun)); left--) {
            far = kernel.nextUniformized(far);
        }
        ahead = far;
        settled = isFlat(far, longRun);
        slow = steps >= PILOT_STEPS && width(far, longRun) > 0.1 * width(values, longRun);
        guess = guessed != null ? guessed : far[longRun.home];
        terms = new double[values.length];
        Arrays.setAll(terms, i -> (values[i] - guess) * kernel.meanHolding[i]);
        terms[longRun.home] -= controlMean(kernel, longRun);
    }

    private static boolean isFlat(double[] f, RecurrentClass longRun) {
        return width(f, longRun) <= FLAT * Math.abs(longRun.range(f).getMax());
    }

    private static double width(double[] f, RecurrentClass longRun) {
        var range = longRun.range(f);
        return range.getMax() - range.getMin();
    }

    /** Iglehart and Lewis's (2.7), by Horner's rule: a path that returns home adds nothing more. */
    private double controlMean(TransitionKernel kernel, RecurrentClass longRun) {
        double[] sum = terms.clone();
        for (int step = 0; step < longRun.controlSteps; step++) {
            sum[longRun.home] = 0;
            sum = kernel.next(sum);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += terms[i];
            }
        }
        return sum[longRun.home];
    }

    @Override
    public String toString() {
        return "reward '" + name + "': " + Arrays.toString(values) + ", guess " + guess;
    }
}
