package dev.sojourn.estimators.internal.variance;

import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.stats.internal.Series;

/**
 * The spectrum at frequency 0, through the Tukey-Hanning window (equation 5.9 of Glynn and Iglehart). With n terms, a batch length
 * m, and C(k) the sum of the products of terms k apart, the variance is n / (n - m) times C(0) plus the sum over k &lt; m of
 * (1 + cos(π k / m)) C(k). It has 4/3 times the degrees of freedom of {@link BatchMeans}.
 */
public record Spectral() implements OutputAnalysis {
    @Override
    public String name() {
        return "spectral";
    }

    @Override
    public Variance variance(double[] terms, int batches) {
        Variance plain = new BatchMeans().variance(terms, batches);
        int length = terms.length / batches;
        if (length < 2) {
            return plain;
        }
        double sum = Series.products(terms, 0);
        for (int lag = 1; lag < length; lag++) {
            sum += (1 + Math.cos(Math.PI * lag / length)) * Series.products(terms, lag);
        }
        double variance = Math.max(sum, 0) * terms.length / (terms.length - length);
        // The window is flat at lag 0, so it loses nothing to a short correlation.
        boolean failed = BatchSize.failedCorrelation(terms, batches) > 0;
        return new Variance(
                variance * (failed ? BatchSize.allowance(terms, batches) : 1), 4 * plain.degreesOfFreedom() / 3);
    }
}
