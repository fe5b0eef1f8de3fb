package dev.sojourn.estimators.internal.variance;

import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.stats.internal.Series;
import dev.sojourn.stats.internal.StudentT;
import java.util.Objects;

/**
 * What an output analysis says of a total's error, with the shape of the terms that it was given.
 *
 * @param skew the third cumulant of the total over the cube of its standard error
 * @param correlation that of the longest batches tested, if it was too high to pass; otherwise 0
 */
public record SamplingError(double standardError, double freedom, double skew, double correlation) {
    /** Judges terms that add up to 0, each a segment's share of the error. */
    public static SamplingError of(double[] terms, OutputAnalysis analysis) {
        if (terms.length < 2) {
            return new SamplingError(Double.NaN, 0, 0, 0);
        }
        boolean independent = analysis.segmentation() != OutputAnalysis.Segmentation.BATCHES;
        int batches = independent ? terms.length : BatchSize.count(terms);
        OutputAnalysis.Variance variance = Objects.requireNonNull(
                analysis.variance(terms.clone(), batches),
                () -> "the analysis " + analysis.name() + " returned null. For no interval, return a variance of NaN");
        double[] sums = Series.group(terms, batches);
        double squares = Series.powers(sums, 2);
        double skew = Series.powers(sums, 3) / squares / Math.sqrt(squares);
        return new SamplingError(
                Math.sqrt(variance.value()),
                variance.degreesOfFreedom(),
                Double.isFinite(skew) ? skew : 0,
                independent ? 0 : BatchSize.failedCorrelation(terms, batches));
    }

    /** The same degrees of freedom, for an error that does not come from the terms. */
    public SamplingError withoutShape() {
        return new SamplingError(standardError, freedom, 0, 0);
    }

    /**
     * How many standard errors the interval reaches on one side. A short run of a skewed process tends to miss the long tail
     * and to understate its own error at once, so that side grows by the first Cornish-Fisher term of Student's ratio.
     *
     * @param side -1 for below the estimate, 1 for above
     */
    public double reach(double confidence, int side) {
        double t = StudentT.quantile(confidence, freedom);
        double term = Math.max(0, side * skew) * (2 * t * t + 1) / 6;
        return t + term * (1 + term / t);
    }
}
