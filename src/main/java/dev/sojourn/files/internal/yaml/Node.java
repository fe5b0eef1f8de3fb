package dev.sojourn.files.internal.yaml;

import dev.sojourn.files.ModelFileException;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.NumberParser;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Spelling;
import dev.sojourn.internal.expression.ExpressionError;
import dev.sojourn.internal.expression.Operator;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A value in a model file that knows its place: a scalar, a list or a mapping. The reader says what it expects, and
 * anything else is an {@link InputError} at that place. Keys and keywords are compared without regard to case,
 * spaces, hyphens or underscores; users' names are kept as written. A number or a keyword may be {@code $parameter}, and a number any expression.
 */
public final class Node {
    /** One entry of a mapping. */
    public record Entry(Node key, Node value) {
        public String name() {
            return key.text();
        }
    }

    private enum Kind {
        SCALAR,
        LIST,
        MAPPING
    }

    private final Document document;
    private final int line;
    private final int column;
    private final Kind kind;
    private final String text;

    /** A list's items, or a mapping's keys and values in turn. */
    private final List<Node> children;

    private Node(Document document, int line, int column, Kind kind, String text, List<Node> children) {
        this.document = document;
        this.line = line;
        this.column = column;
        this.kind = kind;
        this.text = text;
        this.children = List.copyOf(children);
    }

    static Node scalar(Document document, int line, int column, String text) {
        return new Node(document, line, column, Kind.SCALAR, text, List.of());
    }

    static Node list(Document document, int line, int column, List<Node> items) {
        return new Node(document, line, column, Kind.LIST, "", items);
    }

    static Node mapping(Document document, int line, int column, List<Node> keysAndValues) {
        return new Node(document, line, column, Kind.MAPPING, "", keysAndValues);
    }

    public Document document() {
        return document;
    }

    int line() {
        return line;
    }

    int column() {
        return column;
    }

    public boolean isScalar() {
        return kind == Kind.SCALAR;
    }

    public boolean isList() {
        return kind == Kind.LIST;
    }

    public boolean isMapping() {
        return kind == Kind.MAPPING;
    }

    /** Says whether nothing was written here. That also reads as a mapping without entries. */
    public boolean isEmpty() {
        return isScalar() && text.isEmpty();
    }

    /** Reads a mapping that may have only these keys. */
    public Fields fields(String... keys) {
        return new Fields(this, List.of(keys));
    }

    /** Looks up one key, such as {@code kind}, before it is known which others are allowed. */
    public Optional<Node> find(String key) {
        String folded = UserText.fold(key);
        for (Entry entry : entries()) {
            if (UserText.fold(entry.name()).equals(folded)) {
                return Optional.of(entry.value());
            }
        }
        return Optional.empty();
    }

    /** Reads a mapping's entries in their order, for a reader that reports faults at the keys. */
    public List<Entry> entries() {
        if (!isMapping() && !isEmpty()) {
            throw expected(
                    "a mapping", "Write {key: value}, or indented lines of 'key: value' with a space after the colon.");
        }
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < children.size(); i += 2) {
            entries.add(new Entry(children.get(i), children.get(i + 1)));
        }
        return entries;
    }

    /** The same mapping without one key, which the caller has read. */
    public Node without(String key) {
        List<Node> kept = new ArrayList<>();
        for (Entry entry : entries()) {
            if (!UserText.fold(entry.name()).equals(UserText.fold(key))) {
                kept.addAll(List.of(entry.key(), entry.value()));
            }
        }
        return mapping(document, line, column, kept);
    }

    /** Reads a mapping whose keys are the user's names, in their order. */
    public Map<String, Node> named() {
        Map<String, Node> named = new LinkedHashMap<>();
        for (Entry entry : entries()) {
            named.put(entry.name(), entry.value());
        }
        return named;
    }

    /** The same, where there may be only so many of {@code what}, a plural. */
    public Map<String, Node> named(String what, int limit) {
        apply(() -> Limits.check(what, entries().size(), limit));
        return named();
    }

    public List<Node> items() {
        if (!isList()) {
            throw expected("a list", "Write [a, b], or lines that start with '- '.");
        }
        return children;
    }

    /** Reads a list, or a single value as a list of one. */
    public List<Node> oneOrMore() {
        return isList() ? children : List.of(this);
    }

    /** Reads a name or other text as written. */
    public String text() {
        if (!isScalar() || isEmpty()) {
            throw expected("a single value", "Write one after the colon.");
        }
        return text;
    }

    /** Reads text, or the value of the parameter that it refers to. */
    public String resolved() {
        return isReference() ? document.parameter(text.substring(1), this) : text;
    }

    /** Whether it is one parameter, known or not, and no expression in some. */
    private boolean isReference() {
        return text().startsWith("$")
                && (document.parameters().containsKey(text.substring(1)) || text.matches("\\$[\\p{L}\\p{N}_.]*"));
    }

    /** Says whether this is a number that has to be worked out. */
    public boolean isComputed() {
        return isScalar() && !isEmpty() && NumberParser.isExpression(resolved());
    }

    /** Reads a formula or a condition, with the values of the parameters put in. */
    public String expression() {
        return document.expression(this);
    }

    /** Reads a name that must be among the known ones; {@code what} is a noun such as "station". */
    public String nameAmong(String what, Collection<String> known) {
        if (!known.contains(text())) {
            throw error("there is no " + what + " " + UserText.quote(text), Spelling.suggest(text, known));
        }
        return text;
    }

    /** Says whether this is the keyword. */
    public boolean is(String keyword) {
        return isScalar() && !isEmpty() && UserText.fold(resolved()).equals(UserText.fold(keyword));
    }

    /** Reads one of the keywords, and returns it as the caller spells it. */
    public String keyword(String... keywords) {
        for (String keyword : keywords) {
            if (is(keyword)) {
                return keyword;
            }
        }
        throw error(UserText.quote(resolved()) + " is not known here", Spelling.suggest(resolved(), List.of(keywords)));
    }

    /** Reads a constant of an enum; {@code LCFS_PR} is written {@code lcfs-pr}. */
    public <E extends Enum<E>> E keyword(Class<E> type) {
        E[] constants = type.getEnumConstants();
        String[] words = new String[constants.length];
        for (int i = 0; i < words.length; i++) {
            words[i] = constants[i].name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
        return constants[List.of(words).indexOf(keyword(words))];
    }

    public boolean flag() {
        return List.of("true", "yes", "on").contains(keyword("true", "false", "yes", "no", "on", "off"));
    }

    /** Reads a finite number, which may be written as a duration. */
    public double number() {
        return number(false);
    }

    /** Reads a point in time, which may also be written as a time of day. */
    public double instant() {
        return number(true);
    }

    /** Reads a number for each unit of time. */
    public double rate() {
        return notDuration("a rate is needed. Write one such as 2.5, 30/h or 1/20s.");
    }

    private double notDuration(String meant) {
        if (isScalar() && !isEmpty()) {
            apply(() -> NumberParser.refuseDuration(resolved(), meant));
        }
        return number();
    }

    private double number(boolean isInstant) {
        if (!isScalar() || isEmpty()) {
            throw expected("a number", "Write one such as 2.5.");
        }
        // An unknown parameter is reported as such.
        String written = resolved();
        try {
            return isReference()
                    ? document.number(text.substring(1), isInstant)
                    : document.numberIn(written, isInstant);
        } catch (IllegalArgumentException e) {
            if (document.parameters().containsKey(text)) {
                throw error(
                        UserText.quote(text) + " is not a number",
                        "For the parameter of that name, write $" + text + ".");
            }
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** Reads a whole number, which may be written as 1e6 or 3.0. */
    public long whole() {
        double value = notDuration("a whole number is needed");
        String written = resolved();
        if (Math.abs(value) >= 0x1p53) {
            try {
                return Long.parseLong(written);
            } catch (NumberFormatException e) {
                throw error(UserText.quote(written) + " is too large for a whole number", "Write a smaller one.");
            }
        }
        if (isComputed() && !Operator.equal(value, Math.rint(value))) {
            throw error(
                    "expected a whole number, but " + UserText.quote(written) + " is " + NumberText.of(value),
                    "Round it with ceil(...) or floor(...).");
        } else if (!isComputed() && value != Math.rint(value)) {
            throw error("expected a whole number, but found " + UserText.quote(written), "Round it.");
        }
        return Math.round(value);
    }

    public int integer() {
        return integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    public int integer(int least, int most) {
        long value = whole();
        if (value < least || value > most) {
            throw error(value + " is out of range", "Write a whole number from " + least + " to " + most + ".");
        }
        return (int) value;
    }

    public double[] numbers() {
        double[] numbers = new double[items().size()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = children.get(i).number();
        }
        return numbers;
    }

    /** Reads a list of lists of numbers, whose lengths may differ. */
    public double[][] matrix() {
        double[][] rows = new double[items().size()][];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = children.get(i).numbers();
        }
        return rows;
    }

    /** Calls a builder, and reports its {@link IllegalArgumentException} at this node. */
    public <T> T build(Supplier<T> builder) {
        try {
            return builder.get();
        } catch (IllegalArgumentException e) {
            throw locate(e);
        }
    }

    /** Returns a complaint as one about this node, unless it names a place already. */
    public InputError locate(IllegalArgumentException complaint) {
        if (complaint instanceof InputError located) {
            return located;
        }
        // A gradient reads the file again, through the public classes.
        if (complaint instanceof ModelFileException e) {
            return new InputError(e.file(), e.line(), e.column(), e.problem(), e.remedy());
        }
        Throwable inner = complaint instanceof ExpressionError ? complaint : complaint.getCause();
        if (inner instanceof ExpressionError fault && document.placeOf(fault).isPresent()) {
            return document.placeOf(fault).get().error(String.valueOf(fault.getMessage()));
        }
        InputError located = error(String.valueOf(complaint.getMessage()));
        located.initCause(complaint);
        return located;
    }

    /** Like {@link #build}, for a step without a result. */
    public void apply(Runnable step) {
        build(() -> {
            step.run();
            return this;
        });
    }

    /** The problem starts in lower case and has no full stop; the remedy is a sentence. */
    public InputError error(String problem, String remedy) {
        return new InputError(document.name(), line, column, problem, remedy);
    }

    /** Takes whatever follows a message's first sentence as the remedy. */
    private InputError error(String message) {
        int stop = message.indexOf(". ");
        return stop < 0 ? error(message, "") : error(message.substring(0, stop), message.substring(stop + 2));
    }

    public void warn(String warning) {
        document.warn(InputError.place(document.name(), line, column) + ": " + warning);
    }

    private InputError expected(String what, String remedy) {
        String found =
                switch (kind) {
                    case SCALAR -> isEmpty() ? "nothing" : UserText.quote(text);
                    case LIST -> "a list";
                    case MAPPING -> "a mapping";
                };
        return error("expected " + what + ", but found " + found, remedy);
    }
}
