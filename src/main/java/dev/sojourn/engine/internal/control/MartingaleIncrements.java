package dev.sojourn.engine.internal.control;

import dev.sojourn.engine.internal.variate.DrawListener;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import org.jspecify.annotations.Nullable;

/** Adds the weighted deviations of one source's draws to the controls. */
final class MartingaleIncrements implements DrawListener {
    private final double @Nullable [] probabilities;
    private final double mean;
    private final double variance;
    private final boolean squared;
    private final int[] used;
    private final double[] weights;
    private final double[] sums;
    private final int start;

    MartingaleIncrements(VariateStream source, ControlPlan.Term term, double[] weights, double[] sums, int start) {
        probabilities = source.outcomes();
        mean = source.law == null ? 0 : source.law.mean();
        variance = source.law == null ? 0 : source.law.variance();
        squared = term.squared();
        used = term.weights();
        this.weights = weights;
        this.sums = sums;
        this.start = start;
    }

    @Override
    public void drawn(double value) {
        if (probabilities == null) {
            double deviation = value - mean;
            add(start, deviation);
            if (squared) {
                sums[start + used.length] += deviation * deviation - variance;
            }
        } else {
            // The last outcome's column would only repeat the others.
            for (int outcome = 0; outcome < probabilities.length - 1; outcome++) {
                add(start + outcome * used.length, (value == outcome ? 1 : 0) - probabilities[outcome]);
            }
        }
    }

    @Override
    public void drawn(double value, Law law) {
        if (law.isIndependent() && Double.isFinite(law.variance())) {
            add(start, value - law.mean());
        }
    }

    private void add(int at, double surprise) {
        for (int i = 0; i < used.length; i++) {
            sums[at + i] += surprise * weights[used[i]];
        }
    }
}
