package dev.sojourn.engine.internal;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.value.GivenField;
import dev.sojourn.engine.internal.value.LearnedField;
import dev.sojourn.engine.internal.value.ValueModel;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Sentences;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.random.Law;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The facts that a model has declared. */
public final class DeclaredFacts implements Facts {
    /** A weight: a function of a level, or else a supplier. */
    public record Weight(
            String name,
            @Nullable LevelTally level,
            @Nullable IntToDoubleFunction function,
            @Nullable DoubleSupplier supplier) {}

    /** The ways of a route or a law with conditions on the state. The draws of one source count how often each was taken. */
    public record Branches(String owner, List<String> conditions, List<String> sources) {
        public String inWords(int way) {
            return way < conditions.size()
                    ? "'" + conditions.get(way) + "' holds, in " + owner
                    : "no condition of " + owner + " holds";
        }
    }

    public final List<Branches> branches = new ArrayList<>();

    /** Says of a condition whether chance decides it, and not the clock alone. */
    public Predicate<String> readsState = condition -> true;

    public final Map<String, Formula> zeros = new LinkedHashMap<>();
    /** Quantities that a formula may read by name, but that are no measures of their own. */
    public final Map<String, Formula> readable = new LinkedHashMap<>();

    public final Map<String, Double> loads = new LinkedHashMap<>();
    public final Map<String, String> refusals = new LinkedHashMap<>();
    public final List<String> warnings = new ArrayList<>();
    public @Nullable String regeneration;
    public @Nullable LongSupplier state;
    public @Nullable String unstable;
    public @Nullable Runnable otherStart;

    /** Null unless the model can close its doors at a horizon and go on until it is empty. */
    public @Nullable Drainable drainable;

    /** The column that counts those whom the horizon leaves inside, or 0. A measure that reads it allows for them. */
    public int leftColumn;

    /** Why it cannot drain. */
    public String whyNoDrain =
            "only a queueing network has customers who wait. A model of your own can stop its arrivals"
                    + " itself, and run untilStopped()";

    public Timekeeping time = Timekeeping.NONE;

    /** For reports: the arrival rates, and the servers and units on duty, that change with time. */
    public final Map<String, Steps> arrivalRates = new LinkedHashMap<>();

    public final Map<String, Steps> rosters = new LinkedHashMap<>();

    public double warmup;
    public boolean stationary;
    public double period;
    public double[] steps = {};
    public boolean continuousPaths;
    public boolean showsLimits;

    /** Whether the model is known to have a steady state, so that a level which grows is only filling. */
    public boolean stable;

    /** Whether the other start is only tried, and used if the model then lingers in a second regime. */
    public boolean triesOtherStart;

    /** Whether this path is to begin at the other start. */
    public boolean startsFull;

    /** The laws of whose heavy tails the model warns itself, measure by measure. */
    public Predicate<Law> judgedTails = law -> false;

    /** The way to value functions. */
    public ValueModel valueModel = LearnedField.MODEL;

    /** The state of this run, for a model that keeps the sums of its own value functions. */
    public @Nullable Object runState;

    public final List<Weight> weights = new ArrayList<>();
    public final Map<String, List<String>> near = new HashMap<>();

    @Nullable
    BooleanSupplier condition;

    @Nullable
    ClockGroup trigger;

    /** Stands for the facts that a running path needs. It changes when one of them does. */
    List<@Nullable Object> conditions() {
        return Arrays.asList(condition, state, otherStart, weights.size());
    }

    /** The facts behind the public interface, for what only the built-in models declare. */
    public static DeclaredFacts of(Simulation sim) {
        return (DeclaredFacts) sim.knows();
    }

    /** The warning for a steady-state run about a condition whose dependence on the time neither ends nor repeats. */
    public static String irregularCondition(String condition) {
        return "the condition '" + condition
                + "' depends on the time in a way that is not known to end or to repeat, so"
                + " there may be no steady state. Give a horizon, or write a daily pattern with mod(time, period).";
    }

    /** Gives a way to fill the model. A pilot run tries it, and parts use it only if it leads to a second regime. */
    public void fullStart(Runnable fill) {
        otherStart = fill;
        triesOtherStart = true;
    }

    @Override
    public Facts zero(String name, Quantity control) {
        Checks.require(zeros.put(name, Formula.of(control)) == null, "two controls are named '" + name + "'");
        return this;
    }

    @Override
    public Facts weight(String name, Level level, IntToDoubleFunction function) {
        weights.add(new Weight(name, (LevelTally) level, function, null));
        return this;
    }

    @Override
    public Facts weight(String name, DoubleSupplier weight) {
        weights.add(new Weight(name, null, null, weight));
        return this;
    }

    @Override
    public Facts drift(List<Level> levels, UnaryOperator<double[]> drift) {
        valueModel = GivenField.ofDrift(ownLevels(levels), drift);
        return this;
    }

    @Override
    public Facts valueFunction(List<Level> levels, ToDoubleFunction<double[]> value) {
        valueModel = GivenField.ofValue(ownLevels(levels), value);
        return this;
    }

    private List<LevelTally> ownLevels(List<Level> levels) {
        Checks.require(
                !valueModel.given(), "a model gives one drift or one value function, over all the levels that matter");
        Checks.require(
                !levels.isEmpty()
                        && levels.stream().allMatch(LevelTally.class::isInstance)
                        && Set.copyOf(levels).size() == levels.size(),
                "a drift or a value function needs one or more different levels, each from sim.level");
        return levels.stream().map(LevelTally.class::cast).toList();
    }

    @Override
    public Facts near(String source, String... names) {
        near.computeIfAbsent(source, key -> new ArrayList<>()).addAll(List.of(names));
        return this;
    }

    @Override
    public Facts regeneration(String description, BooleanSupplier holds) {
        regeneration = description;
        condition = holds;
        trigger = null;
        return this;
    }

    @Override
    public Facts regeneration(String description, Clock clock, BooleanSupplier holds) {
        regeneration(description, holds);
        trigger = ((Timer) clock).group;
        return this;
    }

    @Override
    public Facts state(LongSupplier code) {
        state = code;
        return this;
    }

    @Override
    public Facts load(String resource, double load) {
        loads.put(resource, load);
        return this;
    }

    @Override
    public Facts unit(TimeUnit unit) {
        time = time.withUnit(unit);
        return this;
    }

    @Override
    public Facts opens(LocalTime clock) {
        time = time.withOpens(clock).checked();
        return this;
    }

    @Override
    public Facts unstable(String reason) {
        unstable = unstable == null ? Sentences.bare(reason) : unstable;
        return this;
    }

    @Override
    public Facts warmup(double least) {
        warmup = Math.max(warmup, Checks.notNegative("the warm-up", least));
        return this;
    }

    @Override
    public Facts startsInSteadyState() {
        stationary = true;
        return this;
    }

    @Override
    public Facts otherStart(Runnable action) {
        triesOtherStart = false;
        otherStart = action;
        return this;
    }

    @Override
    public Facts period(double length, double... starts) {
        period = Checks.positive("the period", length);
        for (int i = 0; i < starts.length; i++) {
            Checks.require(
                    starts[i] < length && (i == 0 ? starts[i] == 0 : starts[i] > starts[i - 1]),
                    "the steps of a period must rise from 0 and begin within it");
        }
        steps = starts.length > 1 ? starts.clone() : new double[0];
        return this;
    }

    @Override
    public Facts continuousPaths() {
        continuousPaths = true;
        return this;
    }

    @Override
    public Facts talliesShowAllLimits() {
        showsLimits = true;
        return this;
    }

    @Override
    public Facts without(String method, String reason) {
        refusals.putIfAbsent(method, reason);
        return this;
    }

    @Override
    public Facts warn(String text) {
        if (!warnings.contains(text)) {
            warnings.add(text);
        }
        return this;
    }
}
