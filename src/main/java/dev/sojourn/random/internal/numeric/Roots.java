package dev.sojourn.random.internal.numeric;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** Roots of functions, by Brent's method. */
public final class Roots {
    private Roots() {}

    /** The root of a function whose sign differs at the two ends. */
    public static double between(DoubleUnaryOperator f, double low, double high) {
        return new BrentSolver(1e-15, 1e-300, 0).solve(5000, f::applyAsDouble, low, high);
    }
}
