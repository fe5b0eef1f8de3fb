package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.split.Thresholds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeSet;

/**
 * The share of events after which one importance function is at or above each value, from rounds of splitting at ever more
 * thresholds. At each value a round counts by its length times the copies that it would have made there.
 */
final class ImportanceTail {
    /** The tail is trusted up to the value that so many separate stretches have reached. */
    static final int SUPPORT = 6;

    /** Values are rounded down to so many bits, which bounds the memory for a function that is not a count. */
    private static final int BITS = 11;

    /** @param above for each of the rising values, the weight of the events at it or higher */
    private record Round(Thresholds used, double[] values, double[] above) {}

    private final int function;
    private final List<Round> rounds = new ArrayList<>();
    private final TreeSet<Double> met = new TreeSet<>();
    private final Map<Double, double[]> weights = new HashMap<>();

    /** The highest values that separate stretches have reached. */
    private final PriorityQueue<Double> peaks = new PriorityQueue<>();

    private double peak = Double.NEGATIVE_INFINITY;

    ImportanceTail(int function) {
        this.function = function;
    }

    void add(double value, double weight) {
        double unit = Math.scalb(1.0, Math.max(Math.getExponent(value) - BITS, Double.MIN_EXPONENT));
        double rounded = Double.isFinite(value) ? Math.floor(value / unit) * unit + 0.0 : value;
        weights.computeIfAbsent(rounded, key -> new double[1])[0] += weight;
        peak = Math.max(peak, rounded);
    }

    void endStretch() {
        peaks.add(peak);
        if (peaks.size() > SUPPORT) {
            peaks.remove();
        }
        peak = Double.NEGATIVE_INFINITY;
    }

    void endRound(Thresholds used) {
        double[] values = weights.keySet().stream().mapToDouble(x -> x).sorted().toArray();
        double[] above = new double[values.length + 1];
        for (int i = values.length - 1; i >= 0; i--) {
            above[i] = above[i + 1] + weights.getOrDefault(values[i], new double[1])[0];
        }
        rounds.add(new Round(used, values, above));
        met.addAll(weights.keySet());
        weights.clear();
    }

    /** The least value at which the tail is down to a half, to a quarter, and so on, as far as it is known. */
    double[] thresholds(int most) {
        double[] values =
                met.headSet(peaks.element(), true).stream().mapToDouble(x -> x).toArray();
        double[] seen = new double[values.length];
        double[] exposure = new double[values.length];
        for (Round round : rounds) {
            for (int i = 0, at = 0, zone = 0; i < values.length; i++) {
                while (at < round.values.length && round.values[at] < values[i]) {
                    at++;
                }
                while (values[i] >= round.used.entry(function, zone + 1)) {
                    zone++;
                }
                seen[i] += Math.scalb(round.above[at], zone);
                exposure[i] += Math.scalb(round.above[0], zone);
            }
        }
        double[] found = new double[most];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            while (count < most && seen[i] <= Math.scalb(exposure[i], -count - 1)) {
                found[count++] = values[i];
            }
        }
        return Arrays.copyOf(found, count);
    }
}
