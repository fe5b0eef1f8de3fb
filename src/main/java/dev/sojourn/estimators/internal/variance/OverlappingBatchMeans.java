package dev.sojourn.estimators.internal.variance;

import dev.sojourn.estimators.OutputAnalysis;

/**
 * Overlapping batch means. With n terms and a batch length m, every window of m terms is a batch.
 * The variance is n² / (m (n - m + 1) (n - m)) times the sum of the windows' squared sums, with 3/2 times the degrees of
 * freedom of {@link BatchMeans}.
 */
public record OverlappingBatchMeans() implements OutputAnalysis {
    @Override
    public String name() {
        return "overlapping";
    }

    @Override
    public Variance variance(double[] terms, int batches) {
        Variance plain = new BatchMeans().variance(terms, batches);
        int length = terms.length / batches;
        if (length < 2) {
            return plain;
        }
        double n = terms.length;
        double window = 0;
        double squares = 0;
        for (int i = 0; i < terms.length; i++) {
            window += terms[i] - (i >= length ? terms[i - length] : 0);
            squares += i >= length - 1 ? window * window : 0;
        }
        double variance = n * n * squares / (length * (n - length + 1) * (n - length));
        return new Variance(variance * BatchSize.allowance(terms, batches), 1.5 * plain.degreesOfFreedom());
    }
}
