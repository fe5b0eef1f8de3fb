package dev.sojourn.engine.internal;

import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.tally.Cohorts;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.CountTally;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.tally.QuantileGrid;
import dev.sojourn.engine.internal.tally.Reservoir;
import dev.sojourn.engine.internal.tally.SampleTally;
import dev.sojourn.engine.internal.tally.Tally;
import dev.sojourn.engine.internal.variate.ChosenDraws;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** What a model has declared in one run, and which columns of a row its tallies fill. */
public final class Catalog {
    private record Named(String name, Object thing) {}

    public final EngineSetup setup;
    public final DeclaredFacts facts = new DeclaredFacts();
    public final Map<String, DeclaredMeasure> measures = new LinkedHashMap<>();
    public final List<VariateStream> sources = new ArrayList<>();
    public final List<LevelTally> levels = new ArrayList<>();
    /** The columns of declared tallies. One that is almost always 0 means that the run has hardly met some state. */
    public final BitSet telling = new BitSet();

    /** The columns that sum a function of samples which may have steps, such as a threshold. */
    public final BitSet stepped = new BitSet();

    /** The columns that sum a level, or a function of levels, over time. */
    public final BitSet timeColumns = new BitSet();

    /** The first column of each series of samples, which counts its values. The next holds their sum. */
    public final BitSet sampleColumns = new BitSet();

    /** The column that counts the replications which the model stopped, or 0 if it cannot stop any. */
    public int stoppedColumn;

    /** The actions that belong to the end of a replication. */
    public final List<Runnable> endings = new ArrayList<>();

    public final Timeline line;

    /** The model's own way to read the conditions in its laws, if it has one. */
    public @Nullable Function<String, BooleanSupplier> conditions;

    /** For each log of arrivals: the row of the customer for whom a draw is made, or -1. */
    public final Map<String, IntSupplier> rows = new HashMap<>(0);

    /** Null unless counts and samples go to the slice in which their customer arrived. */
    public final @Nullable Cohorts cohorts;

    /** Whether a tally follows every change of some level. */
    public boolean followsLevels;

    final List<Tally> tallies = new ArrayList<>();
    public final Map<String, Reservoir> reservoirs = new LinkedHashMap<>();
    boolean building = true;

    /** Whether the jump chain makes many jumps at a time. */
    public boolean runsInBursts;

    /** The name of some tally whose single values are listened to, as when more than their mean is wanted. */
    public @Nullable String shapeOfSamples;

    /** The name of some level that changes linearly. */
    public @Nullable String linearLevel;

    private final NavigableMap<Integer, String> owners = new TreeMap<>();
    private final List<Named> things = new ArrayList<>();
    /** The names so far, by their kind. They are needed only while the model is built. */
    private final Map<String, Set<String>> taken = new HashMap<>();

    private final boolean checking;
    private int width = Columns.FIRST;

    Catalog(EngineSetup setup, Timeline line, boolean checking) {
        this.setup = setup;
        facts.startsFull = setup.full();
        this.line = line;
        this.checking = checking;
        cohorts = setup.drain() == null || setup.drain().cohorts().isEmpty()
                ? null
                : new Cohorts(setup.drain().cohorts(), line);
    }

    /** Ends the building of the model. */
    void seal() {
        sources.forEach(source -> Optional.ofNullable(source.cases).ifPresent(ChosenDraws::bind));
        building = false;
        taken.clear();
    }

    /** The number of columns before the controls. */
    public int width() {
        return width;
    }

    public void requireBuilding(String name) {
        if (!building) {
            throw new IllegalStateException(
                    "'" + name + "' must be declared while the model is built, not in a transition or in describe");
        }
    }

    public int columns(String name, int count, boolean tells) {
        requireBuilding(name);
        telling.set(width, width + count, tells);
        if (checking) {
            owners.put(width, name);
        }
        width += count;
        return width - count;
    }

    /** The name of the tally that fills a column, in a run that describes the model. */
    public String owner(int column) {
        var entry = owners.floorEntry(column);
        return entry == null ? "time" : entry.getValue();
    }

    /** Notes that a tally has got a listener. */
    public void listenTo(String tally) {
        requireBuilding(tally);
        shapeOfSamples = tally;
    }

    /** Declares a count that observers do not find, so that its name cannot clash with one of theirs. */
    public CountTally unlistedCount(String name) {
        return keep(new CountTally(name, this));
    }

    /** The same for a series of values. */
    public SampleTally unlistedSamples(String name) {
        return keep(new SampleTally(name, columns(name, 2, true), this));
    }

    public <T extends Tally> T keep(T tally) {
        tallies.add(tally);
        return tally;
    }

    <T> T name(String kind, String name, T thing) {
        if (checking) {
            Checks.require(!name.isBlank(), "one of the " + kind + " has no name");
            Checks.require(
                    taken.computeIfAbsent(kind, key -> new HashSet<>()).add(name),
                    "two " + kind + " are named '" + name + "'");
        }
        things.add(new Named(name, thing));
        return thing;
    }

    /** A measure that yields makes way for a later one of its name, such as an observer's. */
    DeclaredMeasure declare(DeclaredMeasure measure) {
        DeclaredMeasure earlier = measures.get(measure.name);
        if (earlier != null && earlier.yields) {
            things.removeIf(named -> earlier.equals(named.thing));
            things.add(new Named(measure.name, measure));
        } else {
            name("measures", measure.name, measure);
        }
        measures.put(measure.name, measure);
        return measure;
    }

    <T> Optional<T> find(Class<T> type, String name) {
        return things.stream()
                .filter(named -> type.isInstance(named.thing) && named.name.equals(name))
                .map(named -> type.cast(named.thing))
                .findFirst();
    }

    List<String> names(Class<?> type) {
        return things.stream()
                .filter(named -> type.isInstance(named.thing))
                .map(Named::name)
                .toList();
    }

    /** Saves memory by using the measures of another description of the same model and setup, which must only be read. */
    public void shareMeasuresOf(Catalog other) {
        measures.replaceAll(other.measures::getOrDefault);
        things.replaceAll(named -> named.thing instanceof DeclaredMeasure own
                ? new Named(named.name, measures.getOrDefault(named.name, own))
                : named);
    }

    void absorb(Catalog other) {
        other.reservoirs.forEach(
                (key, values) -> Objects.requireNonNull(reservoirs.get(key)).addAll(values));
    }

    /** What the path holds through this catalog, which is not itself part of its state. */
    public List<Object> state() {
        List<Object> held = new ArrayList<>(tallies);
        held.addAll(endings);
        things.forEach(named -> held.add(named.thing));
        return held;
    }

    public boolean hasQuantiles() {
        return !reservoirs.isEmpty();
    }

    /** The thresholds that this run's raw values suggest for each quantile. */
    public Map<String, QuantileGrid> grids() {
        Map<String, QuantileGrid> grids = new LinkedHashMap<>();
        reservoirs.forEach((key, values) -> grids.put(key, values.thresholds()));
        return grids;
    }
}
