package dev.sojourn.engine.internal.formula;

import dev.sojourn.engine.internal.tally.QuantileGrid;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.BitSet;

/**
 * A quantile, read from the shares of values above fixed thresholds, with the logarithm of the tail taken as linear
 * between them. Its interval is that of the tail probability at the estimate, mapped back (Woodruff's method).
 */
public final class QuantileFormula extends Formula {
    private final double tail;
    private final QuantileGrid grid;
    private final double[] at;
    private final int first;
    private final int count;

    public QuantileFormula(double p, QuantileGrid grid, int first, int count) {
        this.tail = 1 - p;
        this.grid = grid;
        this.at = grid.values();
        this.first = first;
        this.count = count;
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
        return at[j] - at[j - 1] <= 2.01 * QuantileGrid.BRACKET * Math.abs(at[j]) + Double.MIN_NORMAL;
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
        } else if (side != 0 && (grid.lumpy() || !(sums[first + j] > 0))) {
            return side < 0 ? at[j - 1] : at[j];
        }
        return at[j - 1] + fraction(sums, j, share) * (at[j] - at[j - 1]);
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
        return new QuantileFormula(1 - tail, grid, first + offset, count + offset);
    }
}
