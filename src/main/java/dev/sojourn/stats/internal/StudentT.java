package dev.sojourn.stats.internal;

import dev.sojourn.random.internal.numeric.Roots;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;

/** Quantiles of Student's t. */
public final class StudentT {
    /** Beyond this many degrees of freedom the quantiles are the normal ones to a quarter of a percent. */
    private static final double MOST_FREEDOM = 512;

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
        return REMEMBERED.computeIfAbsent(List.of(confidence, whole), key -> {
            DoubleUnaryOperator gap =
                    t -> Beta.regularizedBeta(whole / (whole + t * t), whole / 2, 0.5) - (1 - confidence);
            double high = 4;
            while (gap.applyAsDouble(high) > 0) {
                high *= 4;
            }
            return Roots.between(gap, 0, high);
        });
    }

    /** The same for a variance that is well known. */
    public static double normal(double confidence) {
        return quantile(confidence, MOST_FREEDOM);
    }
}
