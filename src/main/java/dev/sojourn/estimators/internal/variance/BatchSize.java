package dev.sojourn.estimators.internal.variance;

import dev.sojourn.stats.internal.Series;

/** Chooses how many batches correlated segments make: batches grow until batches a quarter as long pass a test. */
public final class BatchSize {
    /** More batches narrow Student's t by under 1%, and fewer than the least leave the variance too rough. */
    private static final int MOST = 128;

    private static final int LEAST = 16;

    /** The test is on shorter batches, where there are more of them and the correlation is easier to see. */
    private static final int SHORTER = 4;

    /** A lag-1 correlation that, with one standard error on top, leaves about 2% in batches four times as long. */
    private static final double GROW_ABOVE = 0.08;

    /** With the longest batches, this correlation and so many standard errors fail the test: by chance under once in 400. */
    private static final double FAIL_ABOVE = 0.1;

    private static final double FAIL_ERRORS = 2.8;

    private BatchSize() {}

    /** The number of batches. */
    public static int count(double[] terms) {
        int count = Math.max(2, Math.min(MOST, Integer.highestOneBit(terms.length) / 2));
        while (count > LEAST) {
            double[] shorter = Series.group(terms, SHORTER * count);
            if (!(Math.abs(Series.correlation(shorter)) > GROW_ABOVE + 1 / Math.sqrt(shorter.length))) {
                break;
            }
            count /= 2;
        }
        return count;
    }

    /** The correlation of the shorter batches if it fails the test, and otherwise 0. */
    public static double failedCorrelation(double[] terms, int batches) {
        double[] shorter = Series.group(terms, SHORTER * batches);
        return failed(Series.correlation(shorter), shorter.length);
    }

    private static double failed(double r, int length) {
        return r > FAIL_ABOVE + FAIL_ERRORS / Math.sqrt(length) ? Math.min(r, 0.99) : 0;
    }

    /**
     * The factor 1 + 2 r for the correlation r that is left between batches. It is that of the shorter batches over their
     * number in a batch; after a failed test, with the whole geometric series of later lags.
     */
    static double allowance(double[] terms, int batches) {
        double[] shorter = Series.group(terms, SHORTER * batches);
        double r = Series.correlation(shorter);
        double failed = failed(r, shorter.length);
        return 1 + 2 * (Math.max(0, failed > 0 ? failed / (1 - failed) : r) * batches / shorter.length);
    }
}
