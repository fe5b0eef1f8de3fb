package dev.sojourn.engine.internal;

import dev.sojourn.engine.Quantity;
import java.util.BitSet;

/** One linear form over another. Arithmetic keeps this shape where it can, as it makes a control exactly linear. */
public final class Ratio extends Expr {
    public final Form top;
    public final Form bottom;

    Ratio(Form top, Form bottom) {
        this.top = top;
        this.bottom = bottom;
    }

    public static Ratio of(int top, int bottom) {
        return new Ratio(Form.of(top), Form.of(bottom));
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
        for (int column : top.columns) {
            used.set(column);
        }
        for (int column : bottom.columns) {
            used.set(column);
        }
    }

    @Override
    public Expr shift(int offset) {
        return new Ratio(top.shift(offset), bottom.shift(offset));
    }

    @Override
    public Expr plus(Quantity other) {
        return other instanceof Ratio ratio && ratio.bottom.same(bottom)
                ? new Ratio(top.plus(ratio.top), bottom)
                : super.plus(other);
    }

    @Override
    public Expr plus(double constant) {
        return new Ratio(top.plus(bottom.times(constant)), bottom);
    }

    @Override
    public Expr times(double constant) {
        return constant == 0 ? new Constant(0) : new Ratio(top.times(constant), bottom);
    }

    @Override
    public Expr over(Quantity other) {
        return other instanceof Ratio ratio && ratio.bottom.same(bottom)
                ? new Ratio(top, ratio.top)
                : super.over(other);
    }
}
