package dev.sojourn.estimators.internal.variance;

import dev.sojourn.estimators.OutputAnalysis;

/**
 * The regenerative method (Glynn and Iglehart, section 5; Iglehart and Lewis, equation 2.3 with the missing root of n). Each
 * segment holds whole cycles, so the n terms are independent, and the variance is n / (n - 1) times the sum of their squares.
 */
public record RegenerativeCycles() implements OutputAnalysis {
    @Override
    public String name() {
        return "regenerative";
    }

    @Override
    public Segmentation segmentation() {
        return Segmentation.CYCLES;
    }

    @Override
    public Variance variance(double[] terms, int batches) {
        return BatchMeans.ofIndependent(terms, 1);
    }
}
