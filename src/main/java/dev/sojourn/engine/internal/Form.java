package dev.sojourn.engine.internal;

import java.util.Arrays;

/** A linear function of a row's columns, with the columns in rising order. */
public final class Form {
    final int[] columns;
    final double[] factors;

    private Form(int[] columns, double[] factors) {
        this.columns = columns;
        this.factors = factors;
    }

    static Form of(int column) {
        return new Form(new int[] {column}, new double[] {1});
    }

    public double value(double[] row) {
        double sum = 0;
        for (int i = 0; i < columns.length; i++) {
            sum += factors[i] * row[columns[i]];
        }
        return sum;
    }

    /** The sum of the terms' sizes, against which rounding is judged. */
    public double size(double[] row) {
        double sum = 0;
        for (int i = 0; i < columns.length; i++) {
            sum += Math.abs(factors[i] * row[columns[i]]);
        }
        return sum;
    }

    void addTo(double[] gradient, double scale) {
        for (int i = 0; i < columns.length; i++) {
            gradient[columns[i]] += scale * factors[i];
        }
    }

    Form times(double scale) {
        double[] scaled = factors.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= scale;
        }
        return new Form(columns, scaled);
    }

    Form plus(Form other) {
        int[] merged = new int[columns.length + other.columns.length];
        double[] sums = new double[merged.length];
        int n = 0;
        for (int i = 0, j = 0; i < columns.length || j < other.columns.length; ) {
            int mine = i < columns.length ? columns[i] : Integer.MAX_VALUE;
            int theirs = j < other.columns.length ? other.columns[j] : Integer.MAX_VALUE;
            merged[n] = Math.min(mine, theirs);
            sums[n] = (mine <= theirs ? factors[i++] : 0) + (theirs <= mine ? other.factors[j++] : 0);
            n += sums[n] == 0 ? 0 : 1;
        }
        return new Form(Arrays.copyOf(merged, n), Arrays.copyOf(sums, n));
    }

    Form shift(int offset) {
        int[] moved = columns.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += offset;
        }
        return new Form(moved, factors);
    }

    boolean same(Form other) {
        return Arrays.equals(columns, other.columns) && Arrays.equals(factors, other.factors);
    }
}
