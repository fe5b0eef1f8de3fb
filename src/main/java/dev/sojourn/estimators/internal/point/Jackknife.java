package dev.sojourn.estimators.internal.point;

import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.Optional;

/**
 * The jackknife : n g(Y) less n - 1 times the mean of the n values of g with one
 * segment left out. It removes the bias of order 1 / n.
 */
public record Jackknife() implements Estimator {
    public static final String NAME = "jackknife";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<Interval> estimate(Segments given) {
        MeasureSegments segments = MeasureSegments.of(given);
        double[][] rows = segments.run().rows();
        double[] sums = segments.run().sums();
        int n = rows.length;
        int[] columns = segments.formula().columns().stream().toArray();
        double[] without = sums.clone();
        double[] values = new double[n];
        for (int i = 0; i < n; i++) {
            for (int c : columns) {
                without[c] = sums[c] - rows[i][c];
            }
            values[i] = segments.formula().value(without);
        }
        double mean = Series.sum(values) / n;
        double whole = segments.value();
        Arrays.setAll(values, i -> (mean - values[i]) * (n - 1) / n);
        return Optional.of(segments.interval(NAME, whole + (n - 1) * (whole - mean), values));
    }
}
