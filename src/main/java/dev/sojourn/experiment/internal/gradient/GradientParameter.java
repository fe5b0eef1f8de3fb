package dev.sojourn.experiment.internal.gradient;

import dev.sojourn.engine.Model;
import java.util.function.DoubleFunction;

/** A number on which a model depends. */
public record GradientParameter(String name, double value, DoubleFunction<? extends Model> models) {
    /** The size against which steps are chosen. */
    double scale() {
        return value == 0 ? 1 : Math.abs(value);
    }

    /** The name of a measure's derivative. */
    String derivative(String measure) {
        return "d(" + measure + ")/d(" + name + ")";
    }
}
