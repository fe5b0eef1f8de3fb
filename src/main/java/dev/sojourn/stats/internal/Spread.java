package dev.sojourn.stats.internal;

import dev.sojourn.random.internal.numeric.Roots;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Beta;

/**
 * The uncertainty of a total, judged from its terms, which add up to 0.
 *
 * @param skew the third cumulant of the total over the cube of its standard error
 * @param correlation of the longest batches tested, if it was too high to pass; otherwise 0
 */
public record Spread(double variance, double freedom, double skew, double correlation) {
    /** How the variance is estimated. */
    public enum Kind {
        INDEPENDENT,
        BATCHES,
        OVERLAPPING,
        SPECTRAL
    }

    private static final Map<List<Double>, Double> STUDENT = new ConcurrentHashMap<>();

    public static Spread of(double[] terms, Kind kind) {
        if (terms.length < 2) {
            return new Spread(Double.NaN, 0, 0, 0);
        }
        if (kind == Kind.INDEPENDENT) {
            return batches(terms, terms.length, 1, 0);
        }
        // Batches grow until batches a quarter as long pass the test. What correlation is left is then allowed for.
        int count = Math.max(2, Math.min(128, Integer.highestOneBit(terms.length) / 2));
        double[] shorter = Series.group(terms, 4 * count);
        double r = Series.correlation(shorter);
        while (count > 16 && Math.abs(r) > 0.08 + 1 / Math.sqrt(shorter.length)) {
            count /= 2;
            shorter = Series.group(terms, 4 * count);
            r = Series.correlation(shorter);
        }
        double failed = r > 0.1 + 2.8 / Math.sqrt(shorter.length) ? Math.min(r, 0.99) : 0;
        double left = Math.max(0, failed > 0 ? failed / (1 - failed) : r) * count / shorter.length;
        Spread plain = batches(terms, count, 1 + 2 * left, failed);
        int length = terms.length / count;
        if (kind == Kind.BATCHES || length < 2) {
            return plain;
        }
        return kind == Kind.OVERLAPPING
                ? new Spread(overlapping(terms, length) * (1 + 2 * left), 1.5 * plain.freedom, plain.skew, failed)
                : new Spread(
                        spectral(terms, length) * (failed > 0 ? 1 + 2 * left : 1),
                        4 * plain.freedom / 3,
                        plain.skew,
                        failed);
    }

    private static Spread batches(double[] terms, int count, double factor, double correlation) {
        double[] groups = Series.group(terms, count);
        double squares = Series.powers(groups, 2);
        double skew = squares > 0 ? Series.powers(groups, 3) / squares / Math.sqrt(squares) : 0;
        // Heavy tails make the variance less certain than its count suggests (Satterthwaite's rule).
        double doubt = Series.powers(groups, 4) / squares / squares - 1.0 / count;
        double freedom = doubt > 2.0 / (count - 1) ? 2 / doubt : count - 1;
        return new Spread(
                factor * squares * count / (count - 1), freedom, Double.isFinite(skew) ? skew : 0, correlation);
    }

    /** Overlapping batch means: every window of the length is a batch. */
    private static double overlapping(double[] terms, int length) {
        double n = terms.length;
        double window = 0;
        double squares = 0;
        for (int i = 0; i < terms.length; i++) {
            window += terms[i] - (i >= length ? terms[i - length] : 0);
            squares += i >= length - 1 ? window * window : 0;
        }
        return n * n * squares / (length * (n - length + 1) * (n - length));
    }

    /** The spectrum at 0, through the Tukey-Hanning window. */
    private static double spectral(double[] terms, int length) {
        double sum = Series.products(terms, 0);
        for (int lag = 1; lag < length; lag++) {
            sum += (1 + Math.cos(Math.PI * lag / length)) * Series.products(terms, lag);
        }
        return Math.max(sum, 0) * terms.length / (terms.length - length);
    }

    /**
     * How many standard errors the interval reaches on one side. A short run of a skewed process tends to miss the long
     * tail and to understate its own error at once, so that side grows by the first Cornish-Fisher term of Student's ratio.
     *
     * @param side -1 for below the estimate, 1 for above
     */
    public double reach(double confidence, int side) {
        double t = student(confidence, freedom);
        double term = Math.max(0, side * skew) * (2 * t * t + 1) / 6;
        return t + term * (1 + term / t);
    }

    /** The value that Student's t stays within, on both sides, with the given probability. */
    public static double student(double confidence, double freedom) {
        if (!(freedom > 0)) {
            return Double.NaN;
        }
        double whole = Math.min(Math.max(1, Math.floor(freedom)), 512);
        if (STUDENT.size() > 4096) {
            STUDENT.clear();
        }
        return STUDENT.computeIfAbsent(List.of(confidence, whole), key -> {
            DoubleUnaryOperator gap =
                    t -> Beta.regularizedBeta(whole / (whole + t * t), whole / 2, 0.5) - (1 - confidence);
            double high = 4;
            while (gap.applyAsDouble(high) > 0) {
                high *= 4;
            }
            return Roots.between(gap, 0, high);
        });
    }
}
