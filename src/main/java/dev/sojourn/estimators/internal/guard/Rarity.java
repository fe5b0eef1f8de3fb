package dev.sojourn.estimators.internal.guard;

import dev.sojourn.stats.internal.Series;

/** The one definition of "too rare": fewer than {@link #ENOUGH} separate episodes of it were seen. */
public final class Rarity {
    /** A Poisson count of 24 is known to a fifth, and its skewness is as small. */
    public static final int ENOUGH = 24;

    /** With fewer segments than this, nothing stands out as rare: the degrees of freedom say how little is known. */
    static final int LEAST_SEGMENTS = 32;

    /** An episode's fourth moment over the square of its second. It is 6 for exponential sizes, and a queue's excursions are heavier. */
    private static final double KURTOSIS = 8;

    private Rarity() {}

    public static boolean isTooRare(double episodes) {
        return episodes < ENOUGH;
    }

    /** Says whether so many events of uneven sizes amount to too few of one size, for the variance that they cause. */
    public static boolean isTooRareForVariance(double events) {
        return isTooRare(events / KURTOSIS);
    }

    /**
     * About how many episodes make up the variance of the terms: the number that would give their kurtosis, if there
     * were no other noise.
     */
    public static double episodesIn(double[] terms) {
        double squares = Series.powers(terms, 2);
        return KURTOSIS * squares * squares / Series.powers(terms, 4);
    }

    /** The episodes that, falling at random, would be seen in this many of the segments. */
    public static double episodesSeenIn(int some, int segments) {
        return -segments * Math.log1p((double) -some / segments);
    }

    /** A standard deviation for a Poisson count that came out as this. With none seen, its interval reaches a little over 3. */
    public static double uncertaintyOf(double count) {
        return Math.sqrt(count + 3);
    }

    /** The share of stretches below which something lies, at this confidence, if none of so many independent ones had it. */
    public static double unseenShare(double stretches, double confidence) {
        return -Math.expm1(Math.log1p(-confidence) / Math.max(1, stretches));
    }
}
