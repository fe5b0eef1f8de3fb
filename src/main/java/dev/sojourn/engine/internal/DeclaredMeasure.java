package dev.sojourn.engine.internal;

import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** A declared measure, with its estimators. */
public final class DeclaredMeasure implements Measure {
    /** A named estimator: the quantity less a fitted multiple of each control. */
    public record Method(String name, Formula estimator, List<Formula> controls) {}

    public final String name;
    public final @Nullable Formula natural;
    public final List<Method> methods = new ArrayList<>(0);
    public final Map<String, String> refusals = new LinkedHashMap<>();
    public final List<String> notes = new ArrayList<>(0);
    public final List<String> warnings = new ArrayList<>(0);
    /** The measures of which this is a difference, in their own columns. */
    public final List<Formula> parts = new ArrayList<>(0);

    public boolean headline;
    public Dimension dimension = Dimension.NUMBER;
    public String meaning = "";

    /** The earlier measure that this one always equals, or null. */
    public @Nullable String sameAs;

    /** Whether it is one of many alike, such as the blocking of each pair in a large network, of which the rarest matter least. */
    public boolean oneOfMany;

    /** Whether a later measure may take its name. Programs may have used the name before the model had it. */
    public boolean yields;

    /** Its value by a queueing formula that is near the model, or NaN. It only tells a search where to start. */
    public DoubleSupplier approximation = () -> Double.NaN;

    /** For a share of customers: at most how many of them one episode takes on average, or NaN if that is not known. */
    public double episode = Double.NaN;

    public double low = Double.NEGATIVE_INFINITY;
    public double high = Double.POSITIVE_INFINITY;
    public @Nullable String infinite;
    public double runLength = Double.NaN;

    public DeclaredMeasure(String name, @Nullable Formula natural) {
        this.name = name;
        this.natural = natural;
    }

    public boolean hasMethod(String method) {
        return methods.stream().anyMatch(each -> each.name().equals(method));
    }

    /** The natural estimator, or else the first named one. */
    public Formula plain() {
        Checks.require(natural != null || !methods.isEmpty(), "measure '" + name + "' has no estimator");
        return natural != null ? natural : methods.get(0).estimator();
    }

    @Override
    public Measure headline() {
        headline = true;
        return this;
    }

    @Override
    public Measure share() {
        dimension = Dimension.SHARE;
        return range(0, 1);
    }

    @Override
    public Measure means(Dimension kind, String sentence) {
        dimension = kind;
        meaning = sentence;
        return this;
    }

    @Override
    public Measure range(double from, double to) {
        Checks.require(from <= to, "the range of '" + name + "' must not end before it starts");
        low = from;
        high = to;
        return this;
    }

    @Override
    public Measure method(String method, Quantity estimator, Quantity... controls) {
        List<Formula> zeros = controls.length == 0
                ? List.of()
                : Arrays.stream(controls).map(Formula::of).toList();
        methods.add(new Method(method, Formula.of(estimator), zeros));
        return this;
    }

    @Override
    public Measure without(String method, String reason) {
        refusals.put(method, reason);
        return this;
    }

    @Override
    public Measure infinite(String reason) {
        infinite = reason;
        return this;
    }

    @Override
    public Measure note(String text) {
        notes.add(text);
        return this;
    }

    @Override
    public Measure warn(String text) {
        warnings.add(text);
        return this;
    }

    @Override
    public Measure runLength(double events) {
        runLength = Checks.positive("the run length of '" + name + "'", events);
        return this;
    }

    @Override
    public Quantity quantity() {
        return plain();
    }
}
