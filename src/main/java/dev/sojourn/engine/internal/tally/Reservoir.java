package dev.sojourn.engine.internal.tally;

import java.util.Arrays;

/** Keeps raw values of a pilot run, evenly spaced by their weight, in bounded memory, to place a quantile's thresholds. */
public final class Reservoir implements WeightedValues {
    private static final int MOST = 1 << 16;

    /** A level's first value is kept this many times, as the next may hold for far less time. */
    private static final double FIRST_COPIES = 1024;

    private final double p;
    private final boolean overTime;
    private double[] values = new double[16];
    private int size;

    /** The weight that each value stands for. */
    private double stride;

    private double skip;

    Reservoir(double p, boolean overTime) {
        this.p = p;
        this.overTime = overTime;
        stride = overTime ? 0 : 1;
    }

    @Override
    public void accept(double value, double weight) {
        if (!Double.isFinite(value)) {
            return;
        }
        stride = stride > 0 ? stride : weight / FIRST_COPIES;
        for (skip -= weight; skip < 0; ) {
            keep(value);
            // An odd stride does not fall in step with a cycle of two or four.
            skip += overTime ? stride : (double) ((long) stride | 1);
        }
    }

    private void keep(double value) {
        if (size == MOST) {
            size /= 2;
            stride *= 2;
            for (int i = 0; i < size; i++) {
                values[i] = values[2 * i];
            }
        } else if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    public void addAll(Reservoir other) {
        for (int i = 0; i < other.size; i++) {
            accept(other.values[i], overTime ? other.stride : 1);
        }
    }

    public QuantileGrid thresholds() {
        double[] sorted = Arrays.copyOf(values, size);
        Arrays.sort(sorted);
        boolean whole = overTime && size > 0 && Arrays.stream(sorted).allMatch(value -> value == Math.rint(value));
        return whole ? QuantileGrid.aroundWhole(p, sorted) : QuantileGrid.around(p, sorted);
    }
}
