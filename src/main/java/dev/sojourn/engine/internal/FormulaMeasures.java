package dev.sojourn.engine.internal;

import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.formula.Arithmetic;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.Expression;
import dev.sojourn.internal.expression.ExpressionError;
import dev.sojourn.internal.expression.ExpressionParser;
import dev.sojourn.internal.expression.Operator;
import dev.sojourn.internal.expression.Vocabulary;
import dev.sojourn.random.Generator;
import java.io.Serializable;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The measures of a built-in model that are formulas in its other measures. Each gets every method that one of those has,
 * and their warnings. Immutable.
 */
public final class FormulaMeasures implements Serializable {
    public static final FormulaMeasures NONE = new FormulaMeasures(Map.of(), Map.of());

    /** The most controls that one regression is given. */
    private static final int MOST_CONTROLS = 24;

    private final Map<String, String> texts;

    /** In an order in which each follows those that it reads. */
    private final Map<String, Expression> parsed;

    private FormulaMeasures(Map<String, String> texts, Map<String, Expression> parsed) {
        this.texts = texts;
        this.parsed = parsed;
    }

    /** Adds a formula to those of a builder. */
    public static void add(Map<String, String> texts, String name, String formula) {
        Checks.require(!name.isBlank(), "a measure needs a name");
        Checks.require(
                texts.putIfAbsent(name, formula) == null,
                "there is already a measure named '" + name + "'. Choose another name.");
    }

    /**
     * Reads the formulas by their names.
     *
     * @param bare the model without them, which is built to find its measures in both kinds of run
     * @throws ExpressionError if one is wrong
     */
    public static FormulaMeasures of(Map<String, String> texts, Model bare) {
        if (texts.isEmpty()) {
            return NONE;
        }
        Set<String> known = new LinkedHashSet<>();
        Set<String> taken = new HashSet<>();
        Timekeeping time = Timekeeping.NONE;
        for (EngineSetup setup : List.of(EngineSetup.PLAIN, EngineSetup.of(Generator.XOSHIRO, 1))) {
            Catalog catalog = new PathRun(bare, setup, 0, -1, true).catalog();
            time = catalog.facts.time;
            known.addAll(catalog.measures.keySet());
            known.addAll(catalog.facts.readable.keySet());
            catalog.measures.values().stream()
                    .filter(measure -> !measure.yields)
                    .forEach(measure -> taken.add(measure.name));
        }
        known.addAll(texts.keySet());
        Vocabulary names = new Vocabulary("measure", known).with(time, false);
        Map<String, Expression> all = new LinkedHashMap<>();
        texts.forEach((name, text) -> {
            if (taken.contains(name)) {
                throw new ExpressionError(
                        text, -1, "the model already has a measure named '" + name + "'", "Choose another name.");
            }
            all.put(name, ExpressionParser.number(text, names));
        });
        Map<String, Expression> ordered = new LinkedHashMap<>();
        Map<String, Integer> sizes = new HashMap<>();
        all.keySet().forEach(name -> order(name, texts, all, ordered, sizes, new LinkedHashSet<>()));
        return new FormulaMeasures(new LinkedHashMap<>(texts), ordered);
    }

    /** Puts a formula after those that it reads, and returns its size with theirs. */
    private static int order(
            String name,
            Map<String, String> texts,
            Map<String, Expression> all,
            Map<String, Expression> ordered,
            Map<String, Integer> sizes,
            Set<String> open) {
        Expression formula = all.get(name);
        if (formula == null || sizes.containsKey(name)) {
            return sizes.getOrDefault(name, 0);
        }
        String text = Objects.requireNonNull(texts.get(name));
        if (!open.add(name) || open.size() > Limits.NESTING) {
            throw new ExpressionError(
                    text,
                    -1,
                    "this formula reads itself, or too long a chain of others: " + String.join(" -> ", open) + " -> "
                            + name,
                    "");
        }
        int size = formula.size(other -> order(other, texts, all, ordered, sizes, open));
        if (size > 4 * Limits.OPERATIONS) {
            throw new ExpressionError(
                    text,
                    -1,
                    "with the formulas that it reads, it has more operations than the limit of "
                            + 4 * Limits.OPERATIONS,
                    "");
        }
        open.remove(name);
        ordered.put(name, formula);
        sizes.put(name, size);
        return size;
    }

    /** Declares them, once the model has declared all that they can read. */
    public void declare(Simulation sim) {
        if (!parsed.isEmpty()) {
            Catalog catalog = ((ModelContext) sim).catalog;
            sim.describe(() -> parsed.forEach((name, formula) -> declare(sim, catalog, name, formula)));
        }
    }

    private void declare(Simulation sim, Catalog catalog, String name, Expression formula) {
        Map<String, DeclaredMeasure> read = new LinkedHashMap<>();
        for (String other : formula.names()) {
            Formula extra = catalog.facts.readable.get(other);
            DeclaredMeasure measure = catalog.measures.getOrDefault(other, new DeclaredMeasure(other, extra));
            if (measure.natural == null) {
                catalog.facts.warn("the measure '" + name + "' is left out, as '" + other + "' needs a run "
                        + (catalog.setup.terminating() ? "in steady state" : "with a horizon"));
                return;
            }
            read.put(other, measure);
        }
        Function<String, DeclaredMeasure> part = other -> Objects.requireNonNull(read.get(other));
        DeclaredMeasure measure = (DeclaredMeasure) sim.measure(
                        name, Arithmetic.of(formula, other -> part.apply(other).plain()))
                .headline();
        measure.means(
                dimension(formula, other -> part.apply(other).dimension),
                "The formula " + Objects.requireNonNull(texts.get(name)).replaceAll("(?<!\\p{L})\\(([\\d.]+)\\)", "$1")
                        + ".");
        measure.approximation = formula.number(other -> part.apply(other).approximation);
        Set<String> methods = new LinkedHashSet<>();
        for (DeclaredMeasure other : read.values()) {
            if (other.infinite != null) {
                measure.infinite("it reads '" + other.name + "', for which " + other.infinite);
            }
            other.warnings.stream()
                    .filter(text -> !measure.warnings.contains(text))
                    .forEach(measure::warn);
            other.methods.forEach(method -> methods.add(method.name()));
        }
        for (String method : methods) {
            Function<String, DeclaredMeasure.Method> way = other -> methodOf(part.apply(other), method);
            List<Formula> controls = read.keySet().stream()
                    .flatMap(other -> way.apply(other).controls().stream())
                    .distinct()
                    .toList();
            if (controls.size() <= MOST_CONTROLS) {
                measure.methods.add(new DeclaredMeasure.Method(
                        method, Arithmetic.of(formula, other -> way.apply(other).estimator()), controls));
            }
        }
    }

    /** A sum of times is a time, and one less a share is a share. Of anything else it is not known what it is. */
    private static Dimension dimension(Expression formula, Function<String, Dimension> known) {
        if (formula instanceof Expression.Name name) {
            return known.apply(name.name());
        } else if (formula instanceof Expression.Operation step
                && EnumSet.of(Operator.PLUS, Operator.MINUS, Operator.MIN, Operator.MAX)
                        .contains(step.operator())) {
            Dimension right = dimension(step.right(), known);
            boolean complement = right == Dimension.SHARE
                    && step.operator() == Operator.MINUS
                    && step.left() instanceof Expression.Literal one
                    && one.value() == 1;
            return complement || dimension(step.left(), known) == right ? right : Dimension.NUMBER;
        }
        return Dimension.NUMBER;
    }

    /** A measure that lacks the method takes part with its natural estimator. */
    private static DeclaredMeasure.Method methodOf(DeclaredMeasure measure, String name) {
        return measure.methods.stream()
                .filter(method -> method.name().equals(name))
                .findFirst()
                .orElseGet(() -> new DeclaredMeasure.Method(name, measure.plain(), List.of()));
    }

    /** One line for each, to end a model's description. */
    @Override
    public String toString() {
        return texts.entrySet().stream()
                .map(formula -> "\n  measure '" + formula.getKey() + "' = " + formula.getValue())
                .collect(Collectors.joining());
    }
}
