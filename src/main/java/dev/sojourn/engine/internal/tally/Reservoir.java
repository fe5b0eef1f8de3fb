package dev.sojourn.engine.internal.tally;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Keeps evenly spaced raw values of a pilot run, in bounded memory, to place a quantile's thresholds. */
public final class Reservoir implements DoubleConsumer {
    private static final int MOST = 1 << 16;

    private final double p;
    private double[] values = new double[16];
    private int size;
    private long stride = 1;
    private long skip;

    Reservoir(double p) {
        this.p = p;
    }

    @Override
    public void accept(double value) {
        if (skip-- > 0 || !Double.isFinite(value)) {
            return;
        }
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
        // An odd stride does not fall in step with a cycle of two or four.
        skip = (stride | 1) - 1;
    }

    public void addAll(Reservoir other) {
        for (int i = 0; i < other.size; i++) {
            accept(other.values[i]);
        }
    }

    public QuantileGrid thresholds() {
        double[] sorted = Arrays.copyOf(values, size);
        Arrays.sort(sorted);
        return QuantileGrid.around(p, sorted);
    }
}
