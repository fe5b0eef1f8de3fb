package dev.sojourn.random.internal;

import java.io.Serializable;

/** Turns a uniform number into an outcome, by inversion. */
public final class OutcomeTable implements Serializable {
    private final double[] cumulative;
    private final int last;

    /** The weights need not add up to 1. */
    public OutcomeTable(double[] weights) {
        cumulative = new double[weights.length];
        double sum = 0;
        int positive = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i];
            cumulative[i] = sum;
            positive = weights[i] > 0 ? i : positive;
        }
        for (int i = 0; i < weights.length; i++) {
            cumulative[i] /= sum;
        }
        last = positive;
    }

    public int pick(double u) {
        int low = 0;
        int high = last;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (u < cumulative[middle]) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    /** The probability of the outcomes up to and including this one. */
    public double upTo(int outcome) {
        return outcome < 0 ? 0 : cumulative[outcome];
    }
}
