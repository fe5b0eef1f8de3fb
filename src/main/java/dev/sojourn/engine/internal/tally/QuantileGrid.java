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
 * @param whole whether they are whole numbers, as those of a count are. Each threshold then lies half way between two.
 */
public record QuantileGrid(double[] values, boolean lumpy, boolean whole) implements Serializable {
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
            return new QuantileGrid(new double[] {-Double.MIN_NORMAL, 0}, true, false);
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
                encloseAtom(value, points);
            } else {
                points.add(value);
            }
        }
        int exact = Math.max(0, (int) Math.ceil(p * n - 1e-9) - 1);
        if (repeats(sorted, exact) || (exact + 1 < n && repeats(sorted, exact + 1))) {
            encloseAtom(sorted[exact], points);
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
        return new QuantileGrid(points.stream().mapToDouble(x -> x).toArray(), 2 * repeated > positive, false);
    }

    /** The same for a count: every number near the pilot's quantile has a cell of its own. */
    static QuantileGrid aroundWhole(double p, double[] sorted) {
        double centre = sorted[(int) (p * (sorted.length - 1))];
        DoubleStream near = IntStream.rangeClosed(-REFINED / 4, REFINED / 4).mapToDouble(i -> centre + i);
        // A short pilot may have seen few of the numbers, so there is a coarse grid far to both sides.
        DoubleStream far = IntStream.range(3, 16)
                .mapToDouble(i -> Math.scalb(1.0, i))
                .flatMap(d -> DoubleStream.of(centre - d, centre + d));
        double least = Math.min(0, 2 * sorted[0] - centre) - 1;
        DoubleStream all = DoubleStream.concat(DoubleStream.concat(near, far), Arrays.stream(around(p, sorted).values));
        return halves(all.map(x -> Math.max(least, x)));
    }

    private static QuantileGrid halves(DoubleStream points) {
        return new QuantileGrid(
                points.map(x -> Math.floor(x) + 0.5).sorted().distinct().toArray(), true, true);
    }

    private static void encloseAtom(double value, Set<Double> points) {
        double margin = Math.abs(value) * BRACKET;
        double round = new BigDecimal(value).round(new MathContext(9)).doubleValue();
        points.add(value == 0 ? -Double.MIN_NORMAL : round - margin);
        points.add(round + margin);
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
        DoubleStream all = DoubleStream.concat(Arrays.stream(values), added);
        return whole ? halves(all) : new QuantileGrid(all.sorted().distinct().toArray(), lumpy, false);
    }

    private static boolean repeats(double[] sorted, int at) {
        return at > 0 && sorted[at] - sorted[at - 1] <= 1e-10 * Math.abs(sorted[at]);
    }
}
