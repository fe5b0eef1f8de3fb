package dev.sojourn.random.internal.fit;

import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** Positive durations, of which some may be censored: known only to be longer than their value. */
public final class Lifetimes {
    /** A value with its weight. */
    record Pool(double value, double count) {}

    /** Above so many distinct values, a search for a likelihood's peak pools those within {@link #CLOSE} of each other. */
    private static final int MANY = 2000;

    private static final double CLOSE = 1.001;

    /** Both are sorted. */
    public final double[] ended;

    public final double[] censored;

    /** After each of those that ended: the share that lasts longer (Kaplan and Meier), and Greenwood's sum. */
    private final double[] survival;

    private final double[] greenwood;

    public Lifetimes(double[] ended, double[] censored) {
        this.ended = ended;
        this.censored = censored;
        survival = new double[ended.length];
        greenwood = new double[ended.length];
        for (int i = 0, gone = 0; i < ended.length; i++) {
            while (gone < censored.length && censored[gone] < ended[i]) {
                gone++;
            }
            double atRisk = count() - i - gone;
            survival[i] =
                    censored.length == 0 ? (atRisk - 1) / count() : (i == 0 ? 1 : survival[i - 1]) * (1 - 1 / atRisk);
            greenwood[i] = (i == 0 ? 0 : greenwood[i - 1]) + 1 / (atRisk * (atRisk - 1));
        }
    }

    public int count() {
        return ended.length + censored.length;
    }

    public DoubleStream all() {
        return DoubleStream.concat(Arrays.stream(ended), Arrays.stream(censored));
    }

    /** How many of the sorted values are less than x. */
    public static int below(double[] values, double x) {
        int low = 0;
        int high = values.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] < x) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The share that lasts longer than x. */
    public double survival(double x) {
        int passed = below(ended, Math.nextUp(x));
        return passed == 0 ? 1 : survival[passed - 1];
    }

    /** The share of the law that the data reach: all of it, unless the longest value is censored. */
    public double reach() {
        return 1 - survival[ended.length - 1];
    }

    /** The least value within which more than this share ends. */
    public double quantile(double share) {
        int index = 0;
        while (index + 1 < ended.length && 1 - survival[index] <= share + 1e-12) {
            index++;
        }
        return ended[index];
    }

    /**
     * The greatest gap between a law's survival function and the data's. Where values are censored it is weighted as in the
     * bands of Hall and Wellner, so that Kolmogorov's law still bounds its chance.
     */
    double distance(Law law) {
        double distance = 0;
        for (int i = 0; i < ended.length; i++) {
            double expected = law.survival(ended[i]);
            for (int side = i - 1; side <= i; side++) {
                double seen = side < 0 ? 1 : survival[side];
                double weight = side < 0 || censored.length == 0
                        ? 1
                        : seen == 0 ? 0 : 1 / (seen * (1 + count() * greenwood[side]));
                distance = Math.max(distance, weight * Math.abs(expected - seen));
            }
        }
        return distance;
    }

    /** Sorted values, with those that are equal, or close in a large sample, as one. */
    static List<Pool> pooled(double[] sorted) {
        double ratio = Arrays.stream(sorted).distinct().limit(MANY + 1).count() > MANY
                ? Math.min(CLOSE, Math.pow(sorted[sorted.length * 3 / 4] / sorted[sorted.length / 4], 1.0 / 1000))
                : 1;
        List<Pool> pools = new ArrayList<>();
        for (int from = 0, to = 0; from < sorted.length; from = to) {
            double sum = 0;
            while (to < sorted.length && sorted[to] <= sorted[from] * ratio) {
                sum += sorted[to++];
            }
            pools.add(new Pool(sum / (to - from), to - from));
        }
        return pools;
    }
}
