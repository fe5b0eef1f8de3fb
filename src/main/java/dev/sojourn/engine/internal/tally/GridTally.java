package dev.sojourn.engine.internal.tally;

import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** Counts the values above each of a rising list of thresholds. */
final class GridTally implements Tally, DoubleConsumer {
    private final double[] thresholds;
    private final int column;
    private final long[] cells;

    GridTally(double[] thresholds, int column) {
        this.thresholds = thresholds;
        this.column = column;
        cells = new long[thresholds.length + 1];
    }

    @Override
    public void accept(double value) {
        int low = 0;
        int high = thresholds.length;
        // Most values lie below the fine part of the grid, which begins after a few coarse thresholds.
        int middle = Math.min(4, high - 1);
        while (low < high) {
            if (value > thresholds[middle]) {
                low = middle + 1;
            } else {
                high = middle;
            }
            middle = (low + high) >>> 1;
        }
        cells[low]++;
    }

    @Override
    public void read(double[] row, int offset) {
        long above = 0;
        for (int j = thresholds.length - 1; j >= 0; j--) {
            above += cells[j + 1];
            row[offset + column + j] += (double) above;
        }
        Arrays.fill(cells, 0);
    }
}
