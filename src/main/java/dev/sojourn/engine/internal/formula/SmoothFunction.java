package dev.sojourn.engine.internal.formula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;

/** A differentiable function of other quantities. */
public final class SmoothFunction extends Formula {
    /** The derivative in one argument. */
    public interface Slope {
        double at(double[] arguments, int index);
    }

    private final ToDoubleFunction<double[]> function;
    private final Slope slope;
    private final Formula[] arguments;

    public SmoothFunction(ToDoubleFunction<double[]> function, Slope slope, Formula... arguments) {
        this.function = function;
        this.slope = slope;
        this.arguments = arguments;
    }

    /** Takes the derivatives by central differences. */
    public static SmoothFunction numeric(ToDoubleFunction<double[]> function, Formula... arguments) {
        Slope slope = (x, i) -> {
            double step = x[i] == 0 ? 1e-9 : 1e-6 * Math.abs(x[i]);
            double[] up = x.clone();
            double[] down = x.clone();
            up[i] += step;
            down[i] -= step;
            return (function.applyAsDouble(up) - function.applyAsDouble(down)) / (2 * step);
        };
        return new SmoothFunction(function, slope, arguments);
    }

    private double[] values(double[] sums) {
        double[] values = new double[arguments.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = arguments[i].value(sums);
        }
        return values;
    }

    @Override
    public double value(double[] sums) {
        return function.applyAsDouble(values(sums));
    }

    @Override
    public void gradient(double[] sums, double scale, double[] gradient) {
        double[] values = values(sums);
        for (int i = 0; i < values.length; i++) {
            arguments[i].gradient(sums, scale * slope.at(values, i), gradient);
        }
    }

    @Override
    public void quantiles(double[] sums, double scale, ObjDoubleConsumer<QuantileFormula> each) {
        double[] values = values(sums);
        for (int i = 0; i < values.length; i++) {
            arguments[i].quantiles(sums, scale * slope.at(values, i), each);
        }
    }

    @Override
    public void columns(BitSet used) {
        for (Formula argument : arguments) {
            argument.columns(used);
        }
    }

    @Override
    public Formula shift(int offset) {
        return new SmoothFunction(
                function,
                slope,
                Arrays.stream(arguments).map(a -> a.shift(offset)).toArray(Formula[]::new));
    }
}
