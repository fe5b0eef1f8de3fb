package dev.sojourn.engine.internal.formula;

import dev.sojourn.engine.Quantity;
import java.util.BitSet;

/** One linear form over another. Arithmetic keeps this shape where it can, as it makes a control exactly linear. */
public final class Ratio extends Formula {
    public final LinearForm top;
    public final LinearForm bottom;

    Ratio(LinearForm top, LinearForm bottom) {
        this.top = top;
        this.bottom = bottom;
    }

    public static Ratio of(int top, int bottom) {
        return new Ratio(LinearForm.of(top), LinearForm.of(bottom));
    }

    @Override
    public double value(double[] sums) {
        return top.value(sums) / bottom.value(sums);
    }

    @Override
    public void gradient(double[] sums, double scale, double[] gradient) {
        double under = bottom.value(sums);
        top.addTo(gradient, scale / under);
        bottom.addTo(gradient, -scale * value(sums) / under);
    }

    @Override
    public void columns(BitSet used) {
        top.columns(used);
        bottom.columns(used);
    }

    @Override
    public Formula shift(int offset) {
        return new Ratio(top.shift(offset), bottom.shift(offset));
    }

    @Override
    public Formula plus(Quantity other) {
        return other instanceof Ratio ratio && ratio.bottom.same(bottom)
                ? new Ratio(top.plus(ratio.top), bottom)
                : super.plus(other);
    }

    @Override
    public Formula plus(double constant) {
        return new Ratio(top.plus(bottom.times(constant)), bottom);
    }

    @Override
    public Formula times(double constant) {
        return constant == 0 ? new Constant(0) : new Ratio(top.times(constant), bottom);
    }

    @Override
    public Formula over(Quantity other) {
        return other instanceof Ratio ratio && ratio.bottom.same(bottom)
                ? new Ratio(top, ratio.top)
                : super.over(other);
    }
}
