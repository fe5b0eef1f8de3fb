package dev.sojourn.internal.expression;

import dev.sojourn.internal.Limits;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.Timekeeping;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the one language of numbers, formulas and conditions, by recursive descent. From the loosest binding: {@code or},
 * {@code and}, {@code not}, comparisons, sums, products and {@code mod}, signs. Every fault is an {@link ExpressionError}.
 */
public final class ExpressionParser {
    private static final Pattern NUMBER = Pattern.compile("(\\d[\\d_]*\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final List<Operator> FUNCTIONS = List.of(
            Operator.MIN, Operator.MAX, Operator.MOD, Operator.CEIL, Operator.FLOOR, Operator.ABS, Operator.SQRT);

    private final String text;
    private final Vocabulary names;
    private int at;
    private int depth;
    private int operations;

    private ExpressionParser(String text, Vocabulary names) {
        this.text = text;
        this.names = names;
    }

    /** Reads an expression that gives a number. */
    public static Expression number(String text, Vocabulary names) {
        Expression whole = new ExpressionParser(text, names).whole();
        if (whole.isCondition()) {
            throw new ExpressionError(
                    text, -1, "this is true or false, where a number is needed", "For 1 or 0, write 1 * (...).");
        }
        return whole;
    }

    /** Reads an expression that is true or false. */
    public static Expression condition(String text, Vocabulary names) {
        Expression whole = new ExpressionParser(text, names).whole();
        if (!whole.isCondition()) {
            throw new ExpressionError(
                    text,
                    -1,
                    "this is a number, where a condition is needed",
                    "Compare it with something, as in x > 0.");
        }
        return whole;
    }

    /** Works out an expression without names. */
    public static double value(String text, Timekeeping time, boolean isInstant) {
        return ((Expression.Literal) number(text, Vocabulary.NONE.with(time, isInstant))).value();
    }

    /** Whether a condition holds, if it has no names; otherwise nothing, also if it is wrong. */
    public static Optional<Boolean> settled(String condition) {
        try {
            return Optional.of(((Expression.Literal) condition(condition, Vocabulary.NONE)).value() != 0);
        } catch (ExpressionError e) {
            return Optional.empty();
        }
    }

    /** Puts its value in the place of each {@code $parameter}. */
    public static String substitute(String text, Vocabulary parameters, ToDoubleFunction<String> values) {
        StringBuilder out = new StringBuilder();
        boolean quoted = false;
        for (int i = 0; i < text.length(); ) {
            char c = text.charAt(i++);
            if (c != '$' || quoted) {
                quoted ^= c == '`';
                out.append(c);
                continue;
            }
            int close = text.startsWith("`", i) ? text.indexOf('`', i + 1) : -1;
            int end = close < 0 ? parameters.match(text, i) : close + 1;
            String name = close < 0 ? text.substring(i, end) : text.substring(i + 1, close);
            if (!parameters.has(name)) {
                throw close < 0 ? parameters.unknown(text, i) : parameters.unknown(text, i, name);
            }
            // The brackets keep a value from joining its neighbours, in a number or in a name.
            out.append('(').append(plain(values.applyAsDouble(name))).append(')');
            i = end;
        }
        return out.toString();
    }

    /** Writes a number so that it reads back as the same one, and a whole one without a point. */
    public static String plain(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    private Expression whole() {
        if (text.length() > Limits.VALUE_LENGTH) {
            throw error(-1, "this is longer than the limit of " + Limits.VALUE_LENGTH + " characters", "");
        }
        Expression whole = or();
        if (more()) {
            char c = text.charAt(at);
            throw error(
                    at,
                    c == ')' ? "this bracket was never opened" : "an operator is missing, or is not known",
                    switch (c) {
                        case ',' -> "In an expression, decimals follow a point.";
                        case '^' -> "Write a square as x * x, and a root as sqrt(x).";
                        case '&', '|' -> "Write 'and' or 'or'.";
                        case '%' -> "Write mod(a, b) for a remainder.";
                        case '(' -> "Write * for a product.";
                        default -> "";
                    });
        }
        return whole;
    }

    private Expression or() {
        Expression left = and();
        for (int from = at; word("or"); from = at) {
            left = logical(Operator.OR, left, and(), from);
        }
        return left;
    }

    private Expression and() {
        Expression left = not();
        for (int from = at; word("and"); from = at) {
            left = logical(Operator.AND, left, not(), from);
        }
        return left;
    }

    private Expression not() {
        more();
        int from = at;
        if (names.match(text, at) <= at + "not".length() && word("not")) {
            Expression inner = nested(this::not);
            return logical(Operator.NOT, inner, new Expression.Literal(0, true), from);
        }
        return comparison();
    }

    private Expression logical(Operator operator, Expression left, Expression right, int from) {
        if (!left.isCondition() || !right.isCondition()) {
            throw error(from, "'" + label(operator) + "' needs conditions, not numbers", "Write one such as x > 0.");
        }
        for (Expression side : List.of(left, right)) {
            if (operator != Operator.NOT && side instanceof Expression.Literal known) {
                boolean decides = (known.value() != 0) == (operator == Operator.OR);
                return decides ? side : left instanceof Expression.Literal ? right : left;
            }
        }
        return apply(operator, left, right);
    }

    /** A chain such as {@code 8 <= x < 17} holds if each link does. */
    private Expression comparison() {
        Expression left = sum();
        Expression chain = null;
        for (String sign = sign(); sign != null; sign = sign()) {
            Expression right = sum();
            Expression link =
                    switch (sign) {
                        case "<" -> apply(Operator.LESS, left, right);
                        case "<=" -> apply(Operator.AT_MOST, left, right);
                        case ">" -> apply(Operator.LESS, right, left);
                        case ">=" -> apply(Operator.AT_MOST, right, left);
                        case "!=" -> apply(Operator.NOT, apply(Operator.EQUAL, left, right), Expression.Literal.ZERO);
                        default -> apply(Operator.EQUAL, left, right);
                    };
            if (chain != null) {
                // The middle is read twice, and nested chains would double at each level.
                count(left.size(name -> 0));
            }
            chain = chain == null ? link : logical(Operator.AND, chain, link, at);
            left = right;
        }
        return chain == null ? left : chain;
    }

    private @Nullable String sign() {
        return Stream.of("<=", ">=", "==", "!=", "<", ">", "=")
                .filter(this::symbol)
                .findFirst()
                .orElse(null);
    }

    private Expression sum() {
        Expression left = product();
        while (true) {
            if (symbol("+")) {
                left = apply(Operator.PLUS, left, product());
            } else if (minus()) {
                left = apply(Operator.MINUS, left, product());
            } else {
                return left;
            }
        }
    }

    private boolean minus() {
        return symbol("-") || symbol("\u2212");
    }

    private Expression product() {
        Expression left = signed();
        while (true) {
            Operator operator =
                    symbol("*") ? Operator.TIMES : symbol("/") ? Operator.OVER : word("mod") ? Operator.MOD : null;
            if (operator == null) {
                return left;
            }
            left = apply(operator, left, operator == Operator.OVER ? divisor() : signed());
        }
    }

    /** A unit by itself may follow the sign of division, as in {@code 30/h}. */
    private Expression divisor() {
        more();
        Matcher unit = Timekeeping.UNIT.matcher(text).region(at, text.length());
        boolean alone = unit.lookingAt()
                && names.match(text, at) == at
                && !text.substring(unit.end()).matches("(?s)(\\s*\\(|[.\\d]).*");
        return alone
                        && (names.time.unit() != null
                                || unit.group().length() > 1
                                || unit.group().equals("h"))
                ? time(unit.end(), () -> names.time.duration("1 " + unit.group()))
                : signed();
    }

    private Expression time(int end, DoubleSupplier reader) {
        try {
            Expression value = literal(reader.getAsDouble(), false);
            at = end;
            return value;
        } catch (IllegalArgumentException e) {
            throw error(-1, String.valueOf(e.getMessage()), "");
        }
    }

    private Expression signed() {
        if (minus()) {
            return apply(Operator.NEGATE, nested(this::signed), Expression.Literal.ZERO);
        }
        return symbol("+") ? nested(this::signed) : value();
    }

    private Expression value() {
        if (!more()) {
            throw error(at, "a value is missing", "");
        }
        int from = at;
        int named = names.match(text, at);
        Matcher clock = Timekeeping.CLOCK.matcher(text).region(at, text.length());
        Matcher duration = Timekeeping.DURATION.matcher(text).region(at, text.length());
        if (clock.lookingAt() && clock.end() > named) {
            if (!names.instants) {
                throw error(at, "a time of day cannot stand here", "Write a duration as in 3min 20s.");
            }
            return time(clock.end(), () -> names.time.instant(clock.group()));
        } else if (duration.lookingAt() && duration.end() > named) {
            return time(duration.end(), () -> names.time.duration(duration.group()));
        }
        Matcher digits = NUMBER.matcher(text).region(at, text.length());
        if (digits.lookingAt() && digits.end() >= named) {
            at = digits.end();
            double value = Double.parseDouble(digits.group().replace("_", ""));
            if (at < text.length() && Vocabulary.isWordCharacter(text.charAt(at))) {
                throw names.unknown(text, from);
            }
            return literal(text.startsWith("%", at) && symbol("%") ? value / 100 : value, false);
        }
        for (Operator function : FUNCTIONS) {
            if (named <= from + label(function).length() && word(label(function)) && symbol("(")) {
                return call(function, from);
            }
            at = from;
        }
        if (named > from) {
            at = named;
            return new Expression.Name(text.substring(from, named));
        } else if (symbol("(")) {
            return closed(nested(this::or), from);
        }
        return symbol("`") ? quoted(from) : unknown();
    }

    private Expression quoted(int from) {
        int close = text.indexOf('`', at);
        if (close < 0) {
            throw error(from, "this backtick is never closed", "");
        }
        String name = text.substring(at, close);
        if (!names.has(name)) {
            throw names.unknown(text, from, name);
        }
        at = close + 1;
        return new Expression.Name(name);
    }

    private Expression unknown() {
        char c = text.charAt(at);
        if (text.substring(at).matches("(?s)\\w+\\s*\\(.*")) {
            String name = text.substring(at, text.indexOf('(', at)).strip();
            throw error(
                    at,
                    "there is no function '" + name + "'",
                    Spelling.suggest(
                            name,
                            FUNCTIONS.stream().map(ExpressionParser::label).toList()));
        }
        throw Vocabulary.isWordCharacter(c)
                ? names.unknown(text, at)
                : error(at, c == '$' ? "only a model file has parameters" : "a value is missing", "");
    }

    private Expression call(Operator function, int from) {
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(nested(this::or));
        } while (symbol(","));
        closed(arguments.get(0), from);
        boolean any = function == Operator.MIN || function == Operator.MAX;
        int wanted = any || function == Operator.MOD ? 2 : 1;
        if (any ? arguments.size() < wanted : arguments.size() != wanted) {
            throw error(
                    from,
                    label(function) + " takes "
                            + (wanted == 1 ? "one value" : any ? "two values or more" : "two values"),
                    "");
        }
        return wanted == 1
                ? apply(function, arguments.get(0), Expression.Literal.ZERO)
                : arguments.stream().reduce((a, b) -> apply(function, a, b)).orElseThrow();
    }

    private Expression closed(Expression inner, int from) {
        if (symbol(")")) {
            return inner;
        }
        throw more()
                ? error(at, "an operator or a closing bracket is missing", "")
                : error(
                        from,
                        "this bracket is never closed",
                        "Within { } or [ ], an expression with a comma needs quotes.");
    }

    private Expression nested(Supplier<Expression> inner) {
        if (++depth > Limits.NESTING) {
            throw error(at, "this is nested deeper than the limit of " + Limits.NESTING, "");
        }
        Expression result = inner.get();
        depth--;
        return result;
    }

    private void count(int more) {
        operations += more;
        if (operations > Limits.OPERATIONS) {
            throw error(at, "there are more operations than the limit of " + Limits.OPERATIONS, "Split it into parts.");
        }
    }

    private Expression apply(Operator operator, Expression left, Expression right) {
        count(1);
        boolean divides = operator == Operator.OVER || operator == Operator.MOD;
        if (divides && right instanceof Expression.Literal b && b.value() == 0) {
            throw error(-1, "this divides by 0", "");
        }
        return left instanceof Expression.Literal a && right instanceof Expression.Literal b
                ? literal(operator.apply(a.value(), b.value()), operator.isCondition())
                : new Expression.Operation(operator, left, right);
    }

    private Expression literal(double value, boolean isCondition) {
        if (!Double.isFinite(value)) {
            throw error(
                    -1, Double.isNaN(value) ? "this takes the root of a negative number" : "a number is too large", "");
        }
        return new Expression.Literal(value, isCondition);
    }

    /** Skips spaces, and says whether anything follows. */
    private boolean more() {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        return at < text.length();
    }

    private boolean symbol(String symbol) {
        boolean found = more() && text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private boolean word(String word) {
        boolean found = more() && text.regionMatches(true, at, word, 0, word.length());
        int end = at + word.length();
        found &= end >= text.length() || !Vocabulary.isWordCharacter(text.charAt(end));
        at = found ? end : at;
        return found;
    }

    private static String label(Operator operator) {
        return operator.name().toLowerCase(Locale.ROOT);
    }

    private ExpressionError error(int place, String problem, String remedy) {
        return new ExpressionError(text, place, problem, remedy);
    }
}
