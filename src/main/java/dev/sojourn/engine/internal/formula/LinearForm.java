package dev.sojourn.engine.internal.formula;

import java.util.BitSet;
import dev.sojourn.engine.internal.tally.Columns;
import java.util.Arrays;

/** A linear function of a row's columns, with the columns in rising order. */
public final class LinearForm {
    // Shared, as a large model has tens of thousands of forms.
    private static final double[] ONE = {1};
    private static final LinearForm TIME = new LinearForm(new int[] {Columns.TIME}, ONE);

    final int[] columns;
    final double[] factors;

    private LinearForm(int[] columns, double[] factors) {
        this.columns = columns;
        this.factors = factors;
    }

    static LinearForm of(int column) {
        return column == Columns.TIME ? TIME : new LinearForm(new int[] {column}, ONE);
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

    LinearForm times(double scale) {
        double[] scaled = factors.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= scale;
        }
        return new LinearForm(columns, scaled);
    }

    LinearForm plus(LinearForm other) {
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
        return new LinearForm(Arrays.copyOf(merged, n), Arrays.copyOf(sums, n));
    }

    LinearForm shift(int offset) {
        int[] moved = columns.clone();
        for (int i = 0; i < moved.length; i++) {
            moved[i] += offset;
        }
        return new LinearForm(moved, factors);
    }

    boolean same(LinearForm other) {
        return Arrays.equals(columns, other.columns) && Arrays.equals(factors, other.factors);
    }

    /** Marks the columns that it reads. */
    public void columns(BitSet used) {
        for (int column : columns) {
            used.set(column);
        }
    }
}
