package dev.sojourn.internal.expression;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a condition depends on the time, which says whether a model can have a steady state, and over which period.
 *
 * @param settles the time after which no comparison with a fixed time changes any more
 * @param periods those with which it repeats
 * @param irregular whether it reads the time in some other way
 */
public record TimePattern(double settles, List<Double> periods, boolean irregular) implements Serializable {
    public static final String TIME = "time";
    public static final String ENTERED = "entered";
    public static final TimePattern NONE = new TimePattern(0, List.of(), false);
    private static final TimePattern IRREGULAR = new TimePattern(0, List.of(), true);

    /**
     * A value that grows as the slope times the time, plus a part that does not grow.
     *
     * @param offset that part, or NaN if it is not fixed
     */
    private record Trend(double slope, double offset, TimePattern pattern) {}

    public static TimePattern of(Expression condition) {
        return trend(condition).pattern;
    }

    public TimePattern and(TimePattern other) {
        return new TimePattern(
                Math.max(settles, other.settles),
                Stream.concat(periods.stream(), other.periods.stream())
                        .distinct()
                        .toList(),
                irregular || other.irregular);
    }

    private static Trend trend(Expression expression) {
        if (expression instanceof Expression.Literal literal) {
            return new Trend(0, literal.value(), NONE);
        } else if (expression instanceof Expression.Name name) {
            boolean grows = name.name().equals(TIME) || name.name().equals(ENTERED);
            return grows ? new Trend(1, 0, NONE) : new Trend(0, Double.NaN, NONE);
        }
        Expression.Operation operation = (Expression.Operation) expression;
        Trend a = trend(operation.left());
        Trend b = trend(operation.right());
        TimePattern both = a.pattern.and(b.pattern);
        Operator operator = operation.operator();
        if (a.slope == 0 && b.slope == 0) {
            return new Trend(0, Double.NaN, both);
        }
        boolean fixedRight = operation.right() instanceof Expression.Literal;
        if (operator == Operator.PLUS || operator == Operator.MINUS || operator == Operator.NEGATE) {
            double slope = operator.apply(a.slope, b.slope);
            // The time since entry does not grow, but is not fixed either.
            return new Trend(slope, slope == 0 ? Double.NaN : operator.apply(a.offset, b.offset), both);
        } else if ((operator == Operator.TIMES || operator == Operator.OVER) && fixedRight) {
            return new Trend(operator.apply(a.slope, b.offset), operator.apply(a.offset, b.offset), both);
        } else if (operator == Operator.TIMES && operation.left() instanceof Expression.Literal) {
            return new Trend(a.offset * b.slope, a.offset * b.offset, both);
        } else if (operator == Operator.MOD && fixedRight) {
            return bounded(both.and(repeating(b.offset / a.slope)));
        } else if (operator == Operator.CEIL || operator == Operator.FLOOR) {
            // It follows its argument to within 1. Where that matters, it repeats with each whole step.
            return new Trend(a.slope, a.offset - Math.signum(a.slope), both.and(repeating(1 / a.slope)));
        } else if (operator.isComparison()) {
            double crossing = (b.offset - a.offset) / (a.slope - b.slope);
            if (a.slope == b.slope) {
                return bounded(both);
            }
            return bounded(both.and(Double.isNaN(crossing) ? IRREGULAR : new TimePattern(crossing, List.of(), false)));
        }
        return bounded(both.and(IRREGULAR));
    }

    private static TimePattern repeating(double period) {
        return new TimePattern(0, List.of(Math.abs(period)), false);
    }

    private static Trend bounded(TimePattern pattern) {
        return new Trend(0, Double.NaN, pattern);
    }
}
