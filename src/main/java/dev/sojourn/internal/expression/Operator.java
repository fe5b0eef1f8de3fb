package dev.sojourn.internal.expression;

/** What an expression can do with one value or two. True is 1 and false is 0. */
public enum Operator {
    PLUS,
    MINUS,
    TIMES,
    OVER,
    NEGATE,
    SQRT,
    MIN,
    MAX,
    ABS,
    MOD,
    CEIL,
    FLOOR,
    LESS,
    AT_MOST,
    EQUAL,
    AND,
    OR,
    NOT;

    /** Values this close, relative to their size, differ by rounding alone, as 0.1 * 30 and 3 do. */
    private static final double ROUNDING = 0x1p-48;

    /** An operator on one value ignores the second. */
    public double apply(double a, double b) {
        return switch (this) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case OVER -> a / b;
            case NEGATE -> 0 - a;
            case SQRT -> Math.sqrt(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ABS -> Math.abs(a);
            case MOD -> equal(a / b, Math.rint(a / b)) ? 0 * b : a - b * Math.floor(a / b);
            case CEIL -> equal(a, Math.rint(a)) ? Math.rint(a) : Math.ceil(a);
            case FLOOR -> equal(a, Math.rint(a)) ? Math.rint(a) : Math.floor(a);
            case LESS -> truth(less(a, b));
            case AT_MOST -> truth(atMost(a, b));
            case EQUAL -> truth(equal(a, b));
            case AND -> truth(a != 0 && b != 0);
            case OR -> truth(a != 0 || b != 0);
            case NOT -> truth(a == 0);
        };
    }

    /** Whether it gives true or false. */
    public boolean isCondition() {
        return compareTo(LESS) >= 0;
    }

    public boolean isComparison() {
        return this == LESS || this == AT_MOST || this == EQUAL;
    }

    public static boolean equal(double a, double b) {
        return a == b || (Math.abs(a - b) <= ROUNDING * Math.abs(a) && Math.abs(a - b) <= ROUNDING * Math.abs(b));
    }

    static boolean less(double a, double b) {
        return a < b && !equal(a, b);
    }

    static boolean atMost(double a, double b) {
        return a <= b || equal(a, b);
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
