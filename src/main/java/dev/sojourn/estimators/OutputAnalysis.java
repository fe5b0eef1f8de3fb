package dev.sojourn.estimators;

import dev.sojourn.internal.Checks;

/**
 * Judges the variance of an estimate from the segments of a run, as batch means do. The experiment does the rest: it warms
 * up, cuts the path, builds the interval, guards it, and decides when to stop. An analysis is called on one thread, after the
 * parts have run, and must give the same answer for the same terms.
 */
public interface OutputAnalysis {
    /** Where a path is cut into segments. */
    enum Segmentation {
        /** After equal amounts of work, once a warm-up has been discarded. Neighbours are correlated. */
        BATCHES,
        /** At regenerations, with no warm-up. Each segment holds whole cycles, and they are independent. */
        CYCLES,
        /** Between independent runs. This is the only kind that a run with a horizon has. */
        REPLICATIONS
    }

    /**
     * An estimated variance, and how well it is known.
     *
     * @param value the square of the standard error, or NaN if there can be no interval
     * @param degreesOfFreedom those of Student's t for the interval
     */
    record Variance(double value, double degreesOfFreedom) {
        /** Checks that the variance is not negative, and that it has degrees of freedom. */
        public Variance {
            Checks.require(
                    Double.isNaN(value) || (value >= 0 && degreesOfFreedom > 0),
                    "a variance must be 0 or more, with positive degrees of freedom, but they are " + value + " and "
                            + degreesOfFreedom);
        }
    }

    /** Returns the name that results carry, such as {@code batch-means}. */
    String name();

    /** Returns the kind of segments that this analysis needs. The default is {@link Segmentation#BATCHES}. */
    default Segmentation segmentation() {
        return Segmentation.BATCHES;
    }

    /**
     * Estimates the variance of the sum of the terms, which is the variance of the estimate.
     *
     * @param terms each segment's share of the estimate's error, as in {@link Segments#terms}: two or more, in the order of
     *     the path. For a plain mean of n values x, they are (x - mean) / n.
     * @param batches into how many runs of neighbours the terms can be grouped, so that the groups are nearly independent.
     *     For independent segments it is their number.
     */
    Variance variance(double[] terms, int batches);
}
