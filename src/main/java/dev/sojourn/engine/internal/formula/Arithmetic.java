package dev.sojourn.engine.internal.formula;

import dev.sojourn.internal.expression.Expression;
import dev.sojourn.internal.expression.Operator;
import java.util.function.Function;

/** Turns an expression in some quantities into a formula, with exact slopes. */
public final class Arithmetic {
    private Arithmetic() {}

    public static Formula of(Expression expression, Function<String, Formula> names) {
        if (expression instanceof Expression.Literal literal) {
            return new Constant(literal.value());
        } else if (expression instanceof Expression.Name name) {
            return names.apply(name.name());
        }
        Expression.Operation operation = (Expression.Operation) expression;
        Operator operator = operation.operator();
        Formula a = of(operation.left(), names);
        Formula b = of(operation.right(), names);
        if (a instanceof Constant left && b instanceof Constant right) {
            return new Constant(operator.apply(left.value, right.value));
        }
        return switch (operator) {
            case PLUS -> a.plus(b);
            case MINUS -> a.minus(b);
            case TIMES -> a.times(b);
            case OVER -> a.over(b);
            case NEGATE -> a.times(-1);
            case SQRT -> function(operator, a, b, (x, i) -> i == 0 && x[0] > 0 ? 0.5 / Math.sqrt(x[0]) : 0);
            case MIN ->
                function(operator, a, b, (x, i) -> (x[0] <= x[1]) == (i == 0) ? 1 : 0)
                        .brokenAt(tie(a, b));
            case MAX ->
                function(operator, a, b, (x, i) -> (x[0] >= x[1]) == (i == 0) ? 1 : 0)
                        .brokenAt(tie(a, b));
            case ABS ->
                function(operator, a, b, (x, i) -> i > 0 ? 0 : x[0] < 0 ? -1 : 1)
                        .brokenAt(tie(a, b));
            case MOD ->
                function(operator, a, b, (x, i) -> i == 0 ? 1 : -Math.floor(x[0] / x[1]))
                        .brokenAt(new Break(a.over(b), true));
            case CEIL, FLOOR -> function(operator, a, b, (x, i) -> 0).brokenAt(new Break(a, true));
            case LESS, AT_MOST, EQUAL -> function(operator, a, b, (x, i) -> 0).brokenAt(tie(a, b));
            case AND, OR, NOT -> function(operator, a, b, (x, i) -> 0);
        };
    }

    private static Break tie(Formula a, Formula b) {
        return new Break(a.minus(b), false);
    }

    /** A comparison with a measure that has no value has none either. */
    private static SmoothFunction function(Operator operator, Formula a, Formula b, SmoothFunction.Slope slope) {
        return new SmoothFunction(
                x -> Double.isNaN(x[0] + x[1]) ? Double.NaN : operator.apply(x[0], x[1]), slope, a, b);
    }
}
