package dev.sojourn.engine.internal.formula;

import dev.sojourn.engine.Quantity;
import dev.sojourn.internal.Checks;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;

/** A quantity as a formula in the column sums. Scaling all sums alike leaves its value unchanged. */
public abstract class Formula implements Quantity {
    Formula() {}

    public static Formula of(Quantity quantity) {
        Checks.require(quantity instanceof Formula, "a quantity must come from the simulation's own tallies");
        return (Formula) quantity;
    }

    public abstract double value(double[] sums);

    /** Adds the gradient with respect to the sums, times the scale. */
    public abstract void gradient(double[] sums, double scale, double[] gradient);

    /** Marks the columns that the formula reads. */
    public abstract void columns(BitSet used);

    /** The same formula on a block of columns further along the row. */
    public abstract Formula shift(int offset);

    /** Passes on each quantile within the formula, with the formula's derivative in it times the scale. */
    public void quantiles(double[] sums, double scale, ObjDoubleConsumer<QuantileFormula> each) {}

    /** Passes on each corner or step within the formula. */
    public void breaks(Consumer<Break> each) {}

    /** Whether it holds a quantile that has no thresholds yet, so that its value means nothing. */
    public boolean isProvisional() {
        return false;
    }

    public BitSet columns() {
        BitSet used = new BitSet();
        columns(used);
        return used;
    }

    @Override
    public Formula plus(Quantity other) {
        if (other instanceof Constant constant) {
            return plus(constant.value);
        }
        return new SmoothFunction(x -> x[0] + x[1], (x, i) -> 1, this, of(other));
    }

    @Override
    public Formula plus(double constant) {
        return new SmoothFunction(x -> x[0] + constant, (x, i) -> 1, this);
    }

    @Override
    public Formula minus(Quantity other) {
        return plus(other.times(-1));
    }

    @Override
    public Formula minus(double constant) {
        return plus(-constant);
    }

    @Override
    public Formula times(Quantity other) {
        if (other instanceof Constant constant) {
            return times(constant.value);
        }
        return new SmoothFunction(x -> x[0] * x[1], (x, i) -> x[1 - i], this, of(other));
    }

    @Override
    public Formula times(double constant) {
        return new SmoothFunction(x -> x[0] * constant, (x, i) -> constant, this);
    }

    @Override
    public Formula over(Quantity other) {
        if (other instanceof Constant constant) {
            return over(constant.value);
        }
        return new SmoothFunction(
                x -> x[0] / x[1], (x, i) -> i == 0 ? 1 / x[1] : -x[0] / (x[1] * x[1]), this, of(other));
    }

    @Override
    public Formula over(double constant) {
        return times(1 / constant);
    }
}
