package dev.sojourn.engine.internal.tally;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The rising thresholds at which a distribution function is estimated, to find a quantile in bounded memory.
 *
 * @param lumpy whether the values are mostly repeats, so that nothing is known between two thresholds
 */
public record QuantileGrid(double[] values, boolean lumpy) implements Serializable {
    /** The relative distance of the two thresholds that enclose a repeated value. */
    public static final double BRACKET = 1e-7;

    /** Among this many values, one spacing fills half of their range by chance under once in 2,000 times. */
    private static final int VALUES_FOR_A_GAP = 16;

    /** The cells that a refinement adds. */
    private static final int REFINED = 24;

    /** Places thresholds a quarter of a logit apart around the quantile of a pilot's values, and wider beyond. */
    static QuantileGrid around(double p, double[] sorted) {
        int n = sorted.length;
        if (n == 0) {
            return new QuantileGrid(new double[] {-Double.MIN_NORMAL, 0}, true);
        }
        TreeSet<Double> points = new TreeSet<>();
        double centre = Math.log(p / (1 - p));
        int before = -1;
        for (double logit = -12; logit <= 12; logit += logit >= -3 && logit < 3 ? 0.25 : 1.5) {
            int at = Math.min(n - 1, (int) (n / (1 + Math.exp(-centre - logit))));
            double value = sorted[at];
            if (before >= 0) {
                encloseGap(sorted, before, at, points);
            }
            before = at;
            if (repeats(sorted, at) || (at + 1 < n && repeats(sorted, at + 1))) {
                double margin = Math.abs(value) * BRACKET;
                double round = new BigDecimal(value).round(new MathContext(9)).doubleValue();
                points.add(value == 0 ? -Double.MIN_NORMAL : round - margin);
                points.add(round + margin);
            } else {
                points.add(value);
            }
        }
        // A pilot sees little of the far tail, so the grid goes on beyond its largest value.
        double top = points.last();
        double spread = sorted[n - 1] - sorted[n / 2];
        double step = (spread > 0 ? spread : Math.max(Math.abs(top), Double.MIN_NORMAL)) / 16;
        boolean beyond = (1 - p) * n < 2000;
        for (int i = 0; i < (beyond ? 20 : 6); i++) {
            top += step;
            step *= beyond ? 1.3 : 3;
            points.add(top);
        }
        double bottom = points.first();
        points.add(bottom > 0 ? 0 : bottom - (top - bottom));
        int repeated = 0;
        int positive = 0;
        for (int i = 1; i < n; i++) {
            positive += sorted[i] != 0 ? 1 : 0;
            repeated += sorted[i] != 0 && repeats(sorted, i) ? 1 : 0;
        }
        return new QuantileGrid(points.stream().mapToDouble(x -> x).toArray(), 2 * repeated > positive);
    }

    /** Adds both edges of a gap that fills most of a cell, as between a fast class and a slow one. */
    private static void encloseGap(double[] sorted, int from, int to, Set<Double> points) {
        for (int i = from; i < to && to - from >= VALUES_FOR_A_GAP; i++) {
            if (sorted[i + 1] - sorted[i] > (sorted[to] - sorted[from]) / 2) {
                // An edge that is an atom gets its own thresholds, if it matters.
                if (!repeats(sorted, i)) {
                    points.add(sorted[i]);
                }
                if (i + 2 >= sorted.length || !repeats(sorted, i + 2)) {
                    points.add(sorted[i + 1]);
                }
            }
        }
    }

    /** The same grid with evenly spaced thresholds added over an interval, and half its length to each side. */
    public QuantileGrid refined(double low, double high) {
        DoubleStream added = IntStream.rangeClosed(0, REFINED)
                .mapToDouble(i -> low + (high - low) * (2.0 * i / REFINED - 0.5))
                .filter(x -> Arrays.stream(values).allMatch(old -> Math.abs(x - old) > 4 * BRACKET * Math.abs(old)));
        return new QuantileGrid(
                DoubleStream.concat(Arrays.stream(values), added)
                        .sorted()
                        .distinct()
                        .toArray(),
                lumpy);
    }

    private static boolean repeats(double[] sorted, int at) {
        return at > 0 && sorted[at] - sorted[at - 1] <= 1e-10 * Math.abs(sorted[at]);
    }
}
