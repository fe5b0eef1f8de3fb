package dev.sojourn.markov.internal;

import java.io.Serializable;

/**
 * The look-ahead estimator of a chain: the average of U<sup>k</sup> f in place of the reward f, where U is the uniformized
 * chain. U keeps the long-run shares of time, so both have the same mean, and U<sup>k</sup> f becomes constant as k grows.
 */
final class LookAhead implements Serializable {
    private static final long serialVersionUID = 1;

    /** Multiplications that all rewards together may spend on looking ahead. */
    private static final long BUDGET = 30_000_000;

    /** Values that differ by this share of their size are equal to rounding. */
    private static final double FLAT = 1e-12;

    /** The steps of a pilot run. */
    private static final int PILOT_STEPS = 16_384;

    /** The mean far ahead on the uniformized chain, which has the same long-run average and varies much less. */
    final double[] values;
    /** Whether that mean no longer depends on the state. */
    final boolean settled;
    /** Whether it still depends much on the state after more steps than a pilot run takes. */
    final boolean slow;

    /** The budget is shared among this many rewards. */
    LookAhead(double[] reward, TransitionKernel kernel, RecurrentClass longRun, int rewards) {
        double[] far = reward;
        int steps = kernel.productsWithin(BUDGET / rewards);
        for (int left = steps; left > 0 && (left % 16 != 0 || !isFlat(far, longRun)); left--) {
            far = kernel.nextUniformized(far);
        }
        values = far;
        settled = isFlat(far, longRun);
        slow = steps >= PILOT_STEPS && width(far, longRun) > 0.1 * width(reward, longRun);
    }

    private static boolean isFlat(double[] f, RecurrentClass longRun) {
        return width(f, longRun) <= FLAT * Math.abs(longRun.range(f).getMax());
    }

    private static double width(double[] f, RecurrentClass longRun) {
        var range = longRun.range(f);
        return range.getMax() - range.getMin();
    }
}
