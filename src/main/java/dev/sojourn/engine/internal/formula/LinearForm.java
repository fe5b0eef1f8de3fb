package dev.sojourn.engine.internal.formula;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.tally.Columns;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A linear function of a row's columns, or of any other vector, with the columns in rising order. */
public final class LinearForm implements Serializable {
    private static final long serialVersionUID = 1;

    // Shared, as a large model has tens of thousands of forms.
    private static final double[] ONE = {1};
    private static final LinearForm TIME = new LinearForm(new int[] {Columns.TIME}, ONE);

    public static final LinearForm ZERO = new LinearForm(new int[0], new double[0]);

    public final int[] columns;
    public final double[] factors;

    private LinearForm(int[] columns, double[] factors) {
        this.columns = columns;
        this.factors = factors;
    }

    /** The form with these factors, without those that are 0. */
    public static LinearForm of(double[] dense) {
        int[] used = IntStream.range(0, dense.length).filter(i -> dense[i] != 0).toArray();
        return new LinearForm(
                used, Arrays.stream(used).mapToDouble(i -> dense[i]).toArray());
    }

    /** The sum of columns that a quantity averages over time, or nothing if it is no such average. */
    public static LinearForm perTime(Quantity quantity) {
        return quantity instanceof Ratio ratio && ratio.bottom.same(TIME) ? ratio.top : ZERO;
    }

    public static LinearForm of(int column) {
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

    public void addTo(double[] gradient, double scale) {
        for (int i = 0; i < columns.length; i++) {
            gradient[columns[i]] += scale * factors[i];
        }
    }

    public LinearForm times(double scale) {
        double[] scaled = factors.clone();
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] *= scale;
        }
        return new LinearForm(columns, scaled);
    }

    public LinearForm plus(LinearForm other) {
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
