package dev.sojourn.engine.internal.formula;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.ObjDoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A function of other quantities that is differentiable, but for one {@link Break} at most. */
public final class SmoothFunction extends Formula {
    /** The derivative in one argument. */
    public interface Slope {
        double at(double[] arguments, int index);
    }

    private final ToDoubleFunction<double[]> function;
    private final Slope slope;
    private final Formula[] arguments;
    private final @Nullable Break edge;

    public SmoothFunction(ToDoubleFunction<double[]> function, Slope slope, Formula... arguments) {
        this(function, slope, null, arguments);
    }

    private SmoothFunction(
            ToDoubleFunction<double[]> function, Slope slope, @Nullable Break edge, Formula[] arguments) {
        this.edge = edge;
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
            double factor = scale * slope.at(values, i);
            // An argument that does not count may have no slope of its own.
            if (factor != 0) {
                arguments[i].gradient(sums, factor, gradient);
            }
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
                edge == null ? null : new Break(edge.decider().shift(offset), edge.repeats()),
                Arrays.stream(arguments).map(a -> a.shift(offset)).toArray(Formula[]::new));
    }

    SmoothFunction brokenAt(Break place) {
        return new SmoothFunction(function, slope, place, arguments);
    }

    @Override
    public void breaks(Consumer<Break> each) {
        if (edge != null) {
            each.accept(edge);
        }
        Arrays.stream(arguments).forEach(argument -> argument.breaks(each));
    }

    @Override
    public boolean isProvisional() {
        return Arrays.stream(arguments).anyMatch(Formula::isProvisional);
    }
}
