package dev.sojourn.engine.internal.split;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Where a path splits. Each importance function has a rising list of thresholds, one wherever its tail halves; several
 * coincide where the tail drops faster. A state's <em>zone</em> is the most thresholds that any one function has reached,
 * less the first few, which are reached so often that splitting would gain nothing.
 *
 * @param names the importance functions
 * @param values for each, its thresholds: the k-th is reached at a share of about 2<sup>-k</sup> of all events
 */
public record Thresholds(List<String> names, double[][] values) implements Serializable {
    /** A copy lives until it has fallen this many zones below its own. It then takes fewer snapshots for each event. */
    static final int SLACK = 1;

    /** Without any splitting. */
    public static Thresholds none(List<String> names) {
        return new Thresholds(names, new double[names.size()][0]);
    }

    /** The first thresholds, which do not count. With them the path is in the lowest zones for half of its events or more. */
    private int idle() {
        return SLACK + Integer.SIZE - Integer.numberOfLeadingZeros(names.size() - 1);
    }

    /** The least value of a function that puts the state in this zone or a higher one. */
    public double entry(int function, int zone) {
        int place = zone + idle() - 1;
        if (place < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        return place < values[function].length ? values[function][place] : Double.POSITIVE_INFINITY;
    }

    /** The most thresholds of any one function. */
    public int longest() {
        return Arrays.stream(values).mapToInt(each -> each.length).max().orElse(0);
    }

    /** The highest zone. */
    public int top() {
        return Math.max(0, longest() - idle());
    }
}
