package dev.sojourn.internal.expression;

import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToIntFunction;

/** A parsed expression. Whatever reads no name has been worked out already. */
public sealed interface Expression extends Serializable {
    /** Whether it is true or false, and not a number. */
    boolean isCondition();

    /** A number, or a truth that is 1 or 0. */
    record Literal(double value, boolean isCondition) implements Expression {
        static final Literal ZERO = new Literal(0, false);
    }

    /** A measure or a count. */
    record Name(String name) implements Expression {
        @Override
        public boolean isCondition() {
            return false;
        }
    }

    /** An operator on one value has 0 on its right. */
    record Operation(Operator operator, Expression left, Expression right) implements Expression {
        @Override
        public boolean isCondition() {
            return operator.isCondition();
        }
    }

    /** The names that it reads, in order. */
    default Set<String> names() {
        Set<String> names = new LinkedHashSet<>();
        for (Deque<Expression> open = new ArrayDeque<>(List.of(this)); !open.isEmpty(); ) {
            Expression next = open.pop();
            if (next instanceof Name name) {
                names.add(name.name);
            } else if (next instanceof Operation operation) {
                open.push(operation.right);
                open.push(operation.left);
            }
        }
        return names;
    }

    /** The number of its operations, with those that each name stands for. */
    default int size(ToIntFunction<String> names) {
        if (this instanceof Operation operation) {
            return 1 + operation.left.size(names) + operation.right.size(names);
        }
        return this instanceof Name name ? names.applyAsInt(name.name) : 0;
    }

    /** Returns a quick way to work it out, from a way to read each name. */
    default DoubleSupplier number(Function<String, DoubleSupplier> names) {
        if (this instanceof Literal literal) {
            double value = literal.value;
            return () -> value;
        } else if (this instanceof Name name) {
            return names.apply(name.name);
        }
        Operation operation = (Operation) this;
        Operator operator = operation.operator;
        DoubleSupplier left = operation.left.number(names);
        if (operation.right instanceof Literal literal) {
            double right = literal.value;
            return () -> operator.apply(left.getAsDouble(), right);
        }
        DoubleSupplier right = operation.right.number(names);
        return () -> operator.apply(left.getAsDouble(), right.getAsDouble());
    }

    /** The same for a condition. The usual shapes have a test of their own, which saves a call or two. */
    default BooleanSupplier test(Function<String, DoubleSupplier> names) {
        if (this instanceof Operation operation) {
            Operator operator = operation.operator;
            if (operator == Operator.AND || operator == Operator.OR) {
                BooleanSupplier left = operation.left.test(names);
                BooleanSupplier right = operation.right.test(names);
                return operator == Operator.AND
                        ? () -> left.getAsBoolean() && right.getAsBoolean()
                        : () -> left.getAsBoolean() || right.getAsBoolean();
            } else if (operator == Operator.LESS || operator == Operator.AT_MOST) {
                DoubleSupplier left = operation.left.number(names);
                DoubleSupplier right = operation.right.number(names);
                return operator == Operator.LESS
                        ? () -> Operator.less(left.getAsDouble(), right.getAsDouble())
                        : () -> Operator.atMost(left.getAsDouble(), right.getAsDouble());
            }
        }
        DoubleSupplier value = number(names);
        return () -> value.getAsDouble() != 0;
    }
}
