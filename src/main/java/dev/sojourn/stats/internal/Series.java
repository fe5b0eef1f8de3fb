package dev.sojourn.stats.internal;

/** Statistics of a series of numbers. */
public final class Series {
    private Series() {}

    public static double sum(double[] x) {
        double sum = 0;
        for (double value : x) {
            sum += value;
        }
        return sum;
    }

    /** The sum of the values' squares, cubes or fourth powers. */
    public static double powers(double[] x, int k) {
        double sum = 0;
        for (double value : x) {
            sum += value * value * (k == 2 ? 1 : k == 3 ? value : value * value);
        }
        return sum;
    }

    /** Sums runs of neighbours, so that there are this many values at most. */
    public static double[] group(double[] x, int count) {
        if (count >= x.length) {
            return x;
        }
        double[] groups = new double[count];
        for (int j = 0, i = 0; j < count; j++) {
            for (int end = (j + 1) * x.length / count; i < end; i++) {
                groups[j] += x[i];
            }
        }
        return groups;
    }

    /** The sum of products at a lag, without centring. */
    public static double products(double[] x, int lag) {
        double sum = 0;
        for (int i = lag; i < x.length; i++) {
            sum += x[i] * x[i - lag];
        }
        return sum;
    }

    public static double[] centred(double[] x) {
        double mean = sum(x) / x.length;
        double[] centred = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            centred[i] = x[i] - mean;
        }
        return centred;
    }

    /** The correlation of neighbours, or 0 for a constant series. */
    public static double correlation(double[] x) {
        double[] centred = centred(x);
        double variance = powers(centred, 2);
        return variance > 0 ? products(centred, 1) / variance + 1.0 / x.length : 0;
    }

    /** MSER: how many leading values to drop, up to half, so that the mean of the rest has the least standard error. */
    public static int truncation(double[] x) {
        double[] centred = centred(x);
        double sum = 0;
        double squares = 0;
        double least = Double.POSITIVE_INFINITY;
        int best = 0;
        for (int from = x.length - 1; from >= 0; from--) {
            sum += centred[from];
            squares += centred[from] * centred[from];
            double n = x.length - from;
            double error = Math.max(0, squares - sum * sum / n) / (n * n);
            if (2 * from <= x.length && error <= least) {
                least = error;
                best = from;
            }
        }
        return best;
    }

    /** Says whether the size of the values grows along a straight line in their places, and at least doubles. */
    public static boolean drifts(double[] places, double[] x) {
        int n = x.length;
        double[] centred = centred(x);
        double[] along = centred(places);
        double product = 0;
        for (int i = 0; i < n; i++) {
            product += centred[i] * along[i];
        }
        return n >= 16
                && product * product > 0.99 * powers(centred, 2) * powers(along, 2)
                && Math.abs(x[n - 1]) > 2 * Math.abs(x[0]);
    }

    public static int nonzero(double[] x) {
        int count = 0;
        for (double value : x) {
            count += value != 0 ? 1 : 0;
        }
        return count;
    }
}
