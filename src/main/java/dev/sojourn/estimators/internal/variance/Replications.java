package dev.sojourn.estimators.internal.variance;

import dev.sojourn.estimators.OutputAnalysis;

/**
 * Independent replications (Glynn and Iglehart, section 4). Each segment holds whole runs, so the n terms are independent, and
 * the variance is n / (n - 1) times the sum of their squares.
 */
public record Replications() implements OutputAnalysis {
    @Override
    public String name() {
        return "replications";
    }

    @Override
    public Segmentation segmentation() {
        return Segmentation.REPLICATIONS;
    }

    @Override
    public Variance variance(double[] terms, int batches) {
        return BatchMeans.ofIndependent(terms, 1);
    }
}
