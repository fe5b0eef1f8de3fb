package dev.sojourn.estimators.internal.variance;

import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.stats.internal.Series;

/**
 * The method of batch means. With b batches whose terms add up to S(1) to S(b), the variance
 * is b / (b - 1) times the sum of the S(j)², times an allowance for the correlation that is left.
 */
public record BatchMeans() implements OutputAnalysis {
    @Override
    public String name() {
        return "batch-means";
    }

    @Override
    public Variance variance(double[] terms, int batches) {
        return ofIndependent(Series.group(terms, batches), BatchSize.allowance(terms, batches));
    }

    /** The variance of the total of independent sums, times a factor. */
    static Variance ofIndependent(double[] sums, double factor) {
        int count = sums.length;
        double squares = Series.powers(sums, 2);
        // Heavy tails make the variance less certain than its count suggests (Satterthwaite's rule).
        double relativeVariance = Series.powers(sums, 4) / squares / squares - 1.0 / count;
        double freedom = relativeVariance > 2.0 / (count - 1) ? 2 / relativeVariance : count - 1;
        return new Variance(factor * squares * count / (count - 1), freedom);
    }
}
