package dev.sojourn.stats.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of sums over successive stretches of equal planned size. Neighbours merge as that size grows. */
public final class SegmentSums {
    private final List<double[]> rows = new ArrayList<>();
    private double @Nullable [] open;
    private long openSize;
    private long size;

    /** Adds a stretch of the given size. The row is kept, and may be added to. */
    public void add(double[] row, long rowSize, long wantedSize) {
        while (size > 0 && size < wantedSize) {
            halve();
        }
        size = Math.max(size, wantedSize);
        open = open == null ? row : addTo(open, row);
        openSize += rowSize;
        if (openSize >= size) {
            rows.add(open);
            open = null;
            openSize = 0;
        }
    }

    private void halve() {
        if (rows.size() % 2 == 1) {
            double[] last = rows.remove(rows.size() - 1);
            open = open == null ? last : addTo(last, open);
            openSize += size;
        }
        int half = rows.size() / 2;
        for (int i = 0; i < half; i++) {
            rows.set(i, addTo(rows.get(2 * i), rows.get(2 * i + 1)));
        }
        rows.subList(half, rows.size()).clear();
        size *= 2;
    }

    /** The rows so far, not to be changed. A short remainder joins the last row. */
    public double[][] rows() {
        List<double[]> all = new ArrayList<>(rows);
        if (open != null && (all.isEmpty() || 2 * openSize >= size)) {
            all.add(open);
        } else if (open != null) {
            all.add(addTo(all.remove(all.size() - 1).clone(), open));
        }
        return all.toArray(double[][]::new);
    }

    public static double[] addTo(double[] sums, double[] row) {
        for (int i = 0; i < row.length; i++) {
            sums[i] += row[i];
        }
        return sums;
    }

    /** The sum of the rows from one index up to another. */
    public static double[] sum(double[][] rows, int from, int to) {
        double[] sums = new double[rows[0].length];
        for (int i = from; i < to; i++) {
            addTo(sums, rows[i]);
        }
        return sums;
    }

    /** Sums runs of neighbours, so that there are this many rows at most. */
    public static double[][] group(double[][] rows, int count) {
        if (count >= rows.length) {
            return rows;
        }
        double[][] groups = new double[count][];
        Arrays.setAll(groups, j -> sum(rows, j * rows.length / count, (j + 1) * rows.length / count));
        return groups;
    }
}
