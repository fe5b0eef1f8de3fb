package dev.sojourn.engine.internal.formula;

import dev.sojourn.engine.internal.tally.QuantileGrid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;

/**
 * A quantile, read from the shares of values above fixed thresholds, with the logarithm of the tail taken as linear
 * between them. Its interval is that of the tail probability at the estimate, mapped back (Woodruff's method).
 */
public final class QuantileFormula extends Formula {
    /** Between cells a quarter of a logit wide, the hazard rate of a smooth law changes by well under this factor. */
    private static final double ALIKE = 2;

    private final String key;
    private final double tail;
    private final QuantileGrid grid;
    private final double[] at;
    private final int first;
    private final int count;

    public QuantileFormula(String key, double p, QuantileGrid grid, int first, int count) {
        this.key = key;
        this.tail = 1 - p;
        this.grid = grid;
        this.at = grid.values();
        this.first = first;
        this.count = count;
    }

    /** The name under which the engine's setup holds its grid. */
    public String key() {
        return key;
    }

    public QuantileGrid grid() {
        return grid;
    }

    /** The share of values above the true quantile. */
    public double tail() {
        return tail;
    }

    /** The first threshold with at most this share above it. */
    private int cell(double[] sums, double share) {
        int j = 0;
        while (j < at.length && sums[first + j] > share * sums[count] * (1 + 1e-12)) {
            j++;
        }
        return j;
    }

    private boolean isAtom(int j) {
        return grid.whole()
                ? at[j] - at[j - 1] == 1
                : at[j] - at[j - 1] <= 2.01 * QuantileGrid.BRACKET * Math.abs(at[j]) + Double.MIN_NORMAL;
    }

    private double fraction(double[] sums, int j, double share) {
        double high = sums[first + j - 1] / sums[count];
        double low = sums[first + j] / sums[count];
        return low > 0 ? Math.log(high / share) / Math.log(high / low) : (high - share) / (high - low);
    }

    /**
     * The value with this share above it, which is infinite outside the grid.
     *
     * @param side -1 or 1 to round down or up where the shape between thresholds is unknown; otherwise 0
     */
    public double invert(double[] sums, double share, int side) {
        int j = cell(sums, share);
        if (!(sums[count] > 0)) {
            return Double.NaN;
        } else if (j == 0 || j == at.length || share <= 0) {
            return j == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        } else if (isAtom(j)) {
            return at[j] == 0
                    ? 0
                    : new BigDecimal((at[j] + at[j - 1]) / 2)
                            .round(new MathContext(9))
                            .doubleValue();
        } else if (grid.whole()) {
            double within = side == 0 ? fraction(sums, j, share) : side < 0 ? 0 : 1;
            return Math.rint(at[j - 1] + 0.5 + within * (at[j] - at[j - 1] - 1));
        } else if (side != 0 && (grid.lumpy() || !(sums[first + j] > 0))) {
            return side < 0 ? at[j - 1] : at[j];
        }
        return at[j - 1] + fraction(sums, j, share) * (at[j] - at[j - 1]);
    }

    /** The cell from threshold j - 1 to threshold j that holds a value. */
    private int cellOf(double value) {
        int place = Arrays.binarySearch(at, value);
        return place >= 0 ? place : -place - 1;
    }

    /** The hazard rate within a cell, or NaN if there is no such cell or it holds an atom. */
    private double hazard(double[] sums, int j) {
        return j < 1 || j >= at.length || isAtom(j)
                ? Double.NaN
                : Math.log(sums[first + j - 1] / sums[first + j]) / (at[j] - at[j - 1]);
    }

    /** By what factor the hazard rate in a cell differs from that of its neighbour on one side. Infinite if that is not known. */
    private double contrast(double[] sums, int j, int side) {
        double ratio = hazard(sums, j) / hazard(sums, j + side);
        return ratio > 0 ? Math.max(ratio, 1 / ratio) : Double.POSITIVE_INFINITY;
    }

    /** How the density behaves in a cell. */
    public enum Shape {
        /** It is like that of both neighbours. */
        SMOOTH,
        /** It is like that of one, so it may change abruptly somewhere within. */
        BESIDE_A_BREAK,
        /** It is like neither, as in a gap. */
        IRREGULAR
    }

    private Shape shape(double[] sums, int j) {
        boolean left = contrast(sums, j, -1) <= ALIKE;
        boolean right = contrast(sums, j, 1) <= ALIKE;
        if (left && right) {
            return Shape.SMOOTH;
        }
        return left || right ? Shape.BESIDE_A_BREAK : Shape.IRREGULAR;
    }

    /** The worst shape of the cells from one value to another, atoms aside. */
    public Shape shape(double[] sums, double low, double high) {
        return IntStream.rangeClosed(Math.max(1, cellOf(low)), Math.min(at.length - 1, cellOf(high)))
                .filter(j -> !isAtom(j))
                .mapToObj(j -> shape(sums, j))
                .max(Comparator.naturalOrder())
                .orElse(Shape.SMOOTH);
    }

    /**
     * How far to one side a value that was read within a cell could truly lie. Let it be at the share f of the cell, counted from
     * the other side, and let r be the ratio of the hazard rates there and in the more similar neighbour. In a smooth cell it moves
     * to r f / (r f + 1 - f). Beside a break, all of the difference may lie at one end of the cell.
     */
    public double outward(double[] sums, double value, int side) {
        int j = cellOf(value);
        if (j < 1 || j >= at.length || isAtom(j) || grid.whole() || value == at[j]) {
            return value;
        }
        double from = side < 0 ? at[j] : at[j - 1];
        double to = side < 0 ? at[j - 1] : at[j];
        double f = (value - from) / (to - from);
        double r = Math.min(contrast(sums, j, -1), contrast(sums, j, 1));
        double moved =
                switch (shape(sums, j)) {
                    case SMOOTH -> r * f / (r * f + 1 - f);
                    case BESIDE_A_BREAK -> Math.min(1, Math.max(r * f, 1 - (1 - f) / r));
                    case IRREGULAR -> 1;
                };
        return from + moved * (to - from);
    }

    @Override
    public void quantiles(double[] sums, double scale, ObjDoubleConsumer<QuantileFormula> each) {
        each.accept(this, scale);
    }

    /** The share of values above the estimated quantile. */
    public Formula tailAtEstimate(double[] sums) {
        int j = Math.max(1, Math.min(at.length - 1, cell(sums, tail)));
        double weight = fraction(sums, j, tail);
        weight = weight >= 0 && weight <= 1 ? weight : 1;
        if (isAtom(j)) {
            weight = sums[first + j - 1] + sums[first + j] > 2 * tail * sums[count] ? 1 : 0;
        }
        return new Ratio(
                LinearForm.of(first + j - 1)
                        .times(1 - weight)
                        .plus(LinearForm.of(first + j).times(weight)),
                LinearForm.of(count));
    }

    @Override
    public double value(double[] sums) {
        return invert(sums, tail, 0);
    }

    @Override
    public void gradient(double[] sums, double scale, double[] gradient) {
        double step = 0.1 * Math.min(tail, 1 - tail);
        double slope = (invert(sums, tail - step, 0) - invert(sums, tail + step, 0)) / (2 * step);
        tailAtEstimate(sums).gradient(sums, scale * slope, gradient);
    }

    @Override
    public void columns(BitSet used) {
        used.set(count);
        used.set(first, first + at.length);
    }

    @Override
    public Formula shift(int offset) {
        return new QuantileFormula(key, 1 - tail, grid, first + offset, count + offset);
    }
}
