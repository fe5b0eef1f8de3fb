package dev.sojourn.stats.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/** Quantiles of Student's t. */
public final class StudentT {
    /** Beyond this many degrees of freedom the quantiles are the normal ones to a quarter of a percent. */
    private static final double MOST_FREEDOM = 512;

    private static final double ACCURACY = 1e-12;
    private static final int MOST_REMEMBERED = 4096;
    private static final Map<List<Double>, Double> REMEMBERED = new ConcurrentHashMap<>();

    private StudentT() {}

    /** The value that t stays within, on both sides, with the given probability. The degrees of freedom are rounded down. */
    public static double quantile(double confidence, double freedom) {
        if (!(freedom > 0)) {
            return Double.NaN;
        }
        double whole = Math.min(Math.max(1, Math.floor(freedom)), MOST_FREEDOM);
        if (REMEMBERED.size() > MOST_REMEMBERED) {
            REMEMBERED.clear();
        }
        return REMEMBERED.computeIfAbsent(List.of(confidence, whole), key -> -new TDistribution(null, whole, ACCURACY)
                .inverseCumulativeProbability((1 - confidence) / 2));
    }

    /** The same for a variance that is well known. */
    public static double normal(double confidence) {
        return quantile(confidence, MOST_FREEDOM);
    }
}
