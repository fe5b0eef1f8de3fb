package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.formula.LinearForm;
import java.util.List;
import java.util.stream.Stream;

/**
 * A smooth function of the state, to the second order around its mean.
 *
 * @param bends the terms of its matrix of second derivatives
 */
public record Quadratic(double value, LinearForm slope, List<Bend> bends) {
    /** The matrix {@code factor (a b' + b a') / 2}. */
    public record Bend(double factor, LinearForm a, LinearForm b) {}

    public static Quadratic constant(double value) {
        return linear(value, LinearForm.ZERO);
    }

    public static Quadratic linear(double value, LinearForm slope) {
        return new Quadratic(value, slope, List.of());
    }

    public Quadratic plus(Quadratic other) {
        return new Quadratic(value + other.value, slope.plus(other.slope), join(bends, other.bends));
    }

    public Quadratic times(double factor) {
        return factor == 0 ? constant(0) : new Quadratic(value * factor, slope.times(factor), scaled(factor));
    }

    public Quadratic times(Quadratic other) {
        if (other.slope.columns.length == 0 && other.bends.isEmpty()) {
            return times(other.value);
        }
        return new Quadratic(
                value * other.value,
                slope.times(other.value).plus(other.slope.times(value)),
                join(join(scaled(other.value), other.scaled(value)), List.of(new Bend(2, slope, other.slope))));
    }

    /** A function of this one, given by its value and two derivatives at this one's value. */
    public Quadratic through(double result, double first, double second) {
        return new Quadratic(result, slope.times(first), join(scaled(first), List.of(new Bend(second, slope, slope))));
    }

    public Quadratic inverse() {
        return through(1 / value, -1 / (value * value), 2 / (value * value * value));
    }

    /** Adds a multiple of the second derivatives to a matrix of n rows. */
    void addBends(double[] matrix, int n, double factor) {
        for (Bend bend : factor == 0 ? List.<Bend>of() : bends) {
            for (int i = 0; i < bend.a.columns.length; i++) {
                for (int j = 0; j < bend.b.columns.length; j++) {
                    double half = factor * bend.factor * bend.a.factors[i] * bend.b.factors[j] / 2;
                    matrix[bend.a.columns[i] * n + bend.b.columns[j]] += half;
                    matrix[bend.b.columns[j] * n + bend.a.columns[i]] += half;
                }
            }
        }
    }

    private List<Bend> scaled(double factor) {
        return bends.stream()
                .map(bend -> new Bend(bend.factor * factor, bend.a, bend.b))
                .toList();
    }

    private static List<Bend> join(List<Bend> some, List<Bend> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
