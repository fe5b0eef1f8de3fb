package dev.sojourn.files.internal.yaml;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/** What one model file replays from each table, so that a table's arrivals and durations can be kept together. */
public final class Replays {
    /** The rows that arrive. */
    private final Map<String, BitSet> arrivals = new HashMap<>();

    /** Whether gaps are traced, durations, or both. */
    private final Map<String, Set<Boolean>> traces = new HashMap<>();

    private boolean alone;
    private double last;

    /** A row that is NaN does not arrive. */
    public void addArrivals(String log, double[] byRow) {
        BitSet rows = arrivals.computeIfAbsent(log, key -> new BitSet());
        IntStream.range(0, byRow.length)
                .filter(row -> !Double.isNaN(byRow[row]))
                .forEach(rows::set);
        last = Arrays.stream(byRow).filter(time -> time > 0).reduce(last, Math::max);
    }

    /** Says whether the logs are all that brings customers. */
    public void endWithLogs(boolean alone) {
        this.alone = alone;
    }

    /** The time just after the last arrival, if the logs are all that brings customers. */
    public OptionalDouble end() {
        return alone && !arrivals.isEmpty()
                ? OptionalDouble.of(last > 0 ? last * (1 + 1e-12) : 1)
                : OptionalDouble.empty();
    }

    public boolean hasArrivals(String log) {
        return arrivals.containsKey(log);
    }

    /** How many of the rows that arrive lack a value. */
    public long arrivalsWithout(String log, double[] byRow) {
        return arrivals.getOrDefault(log, new BitSet()).stream()
                .filter(row -> row >= byRow.length || Double.isNaN(byRow[row]))
                .count();
    }

    /** Says whether this makes both the gaps and the durations of a table traced. */
    public boolean addTrace(String log, boolean ofGaps) {
        Set<Boolean> kinds = traces.computeIfAbsent(log, key -> new HashSet<>());
        return kinds.add(ofGaps) && kinds.size() == 2;
    }
}
