package dev.sojourn.engine.internal.formula;

import dev.sojourn.engine.Quantity;
import java.util.BitSet;

/** A quantity that is known exactly. */
public final class Constant extends Formula {
    final double value;

    public Constant(double value) {
        this.value = value;
    }

    @Override
    public double value(double[] sums) {
        return value;
    }

    @Override
    public void gradient(double[] sums, double scale, double[] gradient) {}

    @Override
    public void columns(BitSet used) {}

    @Override
    public Formula shift(int offset) {
        return this;
    }

    @Override
    public Formula plus(Quantity other) {
        return of(other).plus(value);
    }

    @Override
    public Formula plus(double constant) {
        return new Constant(value + constant);
    }

    @Override
    public Formula times(Quantity other) {
        return of(other).times(value);
    }

    @Override
    public Formula times(double constant) {
        return new Constant(value * constant);
    }

    @Override
    public Formula over(Quantity other) {
        return value == 0 ? this : super.over(other);
    }
}
