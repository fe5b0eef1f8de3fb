package dev.sojourn.estimators;

import java.util.List;

/**
 * The segments of a run, as one measure sees them. The run keeps the sums of its tallies over successive segments of about
 * equal work, with the warm-ups left out. Neighbours merge as the run grows, so there are a few thousand at most. A measure
 * is a formula in those sums. The engine implements this interface, which may gain methods in later releases.
 */
public interface Segments {
    /** Returns the number of segments. They are counted from 0, in the order of the path. */
    int count();

    /** Returns the simulated time in a segment, or in a run with a horizon its number of replications. */
    double size(int segment);

    /** Returns the natural estimate: the measure's formula on the sums of all segments. */
    double value();

    /** Returns the formula on the segments from one up to, but not including, another. It is NaN if they hold nothing to average. */
    double value(int from, int to);

    /** Returns the formula on a weighted sum of the segments. A weight of 0 leaves one out, and 2 counts it twice. */
    double weightedValue(double[] weights);

    /**
     * Returns each segment's share of the natural estimate's error: the formula's gradient times the segment's sums (the
     * delta method). They add up to 0. For a ratio Y / N they are (y - n Y / N) / N.
     */
    double[] terms();

    /**
     * Returns the same segments as each of the measure's controls sees them: the model's {@link
     * dev.sojourn.engine.Facts#zero declared ones}, and those of the measure's named methods. Their long-run values are exactly
     * 0. A run with a horizon has none.
     */
    List<Segments> controls();

    /**
     * Puts an interval around a value, by the experiment's output analysis and at its confidence level.
     *
     * @param terms each segment's share of that value's error, which add up to 0
     */
    Estimator.Interval interval(double value, double[] terms);
}
