package dev.sojourn.engine.internal.split;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The importance functions of one path: numbers that rise as the state nears a rare event. An event that can come about in
 * several ways has one for each.
 */
public final class Importances {
    /** @param columns the tallies that it leads to */
    private record Function(DoubleSupplier value, BitSet columns) {}

    private final Map<String, Function> functions = new LinkedHashMap<>();

    /** A user's own, which serve every measure. */
    private final List<String> own = new ArrayList<>();

    /** Null unless the model has a sampler of its own. */
    public @Nullable SamplerOffer offer;

    /** Runs the declarations, which a path that does not split never needs. */
    public Importances(List<Consumer<Importances>> declarations) {
        declarations.forEach(declaration -> declaration.accept(this));
    }

    /** Says that a function leads to what a ratio of tallies counts. Functions of one name must be the same. */
    public void add(Quantity rare, String name, DoubleSupplier value) {
        if (rare instanceof Ratio ratio) {
            ratio.top.columns(functions.computeIfAbsent(name, key -> new Function(value, new BitSet())).columns);
        }
    }

    public void addOwn(String name, DoubleSupplier value) {
        Checks.require(!own.contains(name), "two importance functions are named '" + name + "'");
        functions.put(name, new Function(value, new BitSet()));
        own.add(name);
    }

    /** The names of the functions for a measure. */
    public List<String> namesFor(Formula measure) {
        BitSet read = counted(measure);
        return !own.isEmpty()
                ? List.copyOf(own)
                : functions.entrySet().stream()
                        .filter(entry -> entry.getValue().columns.intersects(read))
                        .map(Map.Entry::getKey)
                        .toList();
    }

    /** The columns of a measure to which some function is known to lead. */
    public BitSet rareColumns(Formula measure) {
        BitSet rare = new BitSet();
        functions.values().forEach(function -> rare.or(function.columns));
        rare.and(counted(measure));
        return rare;
    }

    /** The columns that can make a measure small. */
    public static BitSet counted(Formula measure) {
        BitSet columns = new BitSet();
        if (measure instanceof Ratio ratio) {
            ratio.top.columns(columns);
        } else {
            measure.columns(columns);
        }
        return columns;
    }

    DoubleSupplier get(String name) {
        return Objects.requireNonNull(functions.get(name), name).value;
    }
}
