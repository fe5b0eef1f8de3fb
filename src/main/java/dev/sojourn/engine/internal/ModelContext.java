package dev.sojourn.engine.internal;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.LinearLevel;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.JumpChain;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.SmoothFunction;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.tally.LinearTally;
import dev.sojourn.engine.internal.variate.ConditionalDraws;
import dev.sojourn.engine.internal.variate.RunStreams;
import dev.sojourn.engine.internal.variate.StateChoice;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import dev.sojourn.random.internal.MayBeNegative;
import dev.sojourn.random.internal.Replayed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import umontreal.ssj.probdist.Distribution;

/** The simulation as a model and its observers see it. */
public final class ModelContext implements Simulation, JumpBursts, InstantEnd {
    final Catalog catalog;
    final Timeline line;
    final RunStreams streams;
    final @Nullable JumpChain chain;

    @Nullable
    Consumer<String> listener;

    @Nullable
    Runnable step;

    @Nullable
    LongConsumer burst;

    boolean readsTime;
    boolean stamps;
    boolean stopped;
    /** Whether declarations that only describe the model are run. Until an observer needs them, most runs skip them. */
    private boolean describing;

    private final List<Runnable> skipped = new ArrayList<>(0);

    /** The clocks that there were when a burst was offered. It knows nothing of later ones. */
    int groupsInBurst;

    /** Where {@link #stamp} reads the time. A check of the model puts another time here. */
    Timeline stampLine;

    private final boolean paired;
    private final Consumer<VariateStream> declared;

    ModelContext(EngineSetup setup, long seed, long part, boolean describing, Consumer<VariateStream> declared) {
        this.declared = declared;
        this.describing = describing;
        paired = setup.paired();
        streams = new RunStreams(setup, seed, part);
        line = new Timeline(new VariateStream("none", null, null, streams), new Mistakes(part < 0));
        stampLine = line;
        catalog = new Catalog(setup, line, describing);
        chain = setup.mode() == EngineSetup.Mode.CLOCKS
                ? null
                : new JumpChain(
                        line,
                        streams.open("\0jumps"),
                        setup.mode() == EngineSetup.Mode.UNIFORMIZED ? setup.uniformRate() : 0);
    }

    @Override
    public double now() {
        readsTime = true;
        return line.now;
    }

    @Override
    public double stamp() {
        stamps = true;
        return stampLine.now;
    }

    /** Lets a built-in model read the time without a call, on the terms of {@link #stamp}. */
    public Catalog stampedCatalog() {
        stamps = true;
        return catalog;
    }

    @Override
    public double horizon() {
        return catalog.setup.horizon();
    }

    private VariateStream source(String name, @Nullable Law law, double @Nullable [] probabilities) {
        catalog.requireBuilding(name);
        VariateStream source = new VariateStream(name, law instanceof Cases ? null : law, probabilities, streams);
        catalog.sources.add(source);
        declared.accept(source);
        if (law instanceof Cases cases) {
            VariateStream[] each = new VariateStream[cases.laws().size()];
            Arrays.setAll(
                    each, i -> source(name + ", case " + (i + 1), cases.laws().get(i), null));
            source.atoms = !law.isContinuous();
            if (cases.conditions().stream().allMatch(catalog.facts.readsState)) {
                catalog.facts.branches.add(new DeclaredFacts.Branches(
                        name,
                        cases.conditions(),
                        Arrays.stream(each).map(way -> way.name).toList()));
            }
            source.cases = new ConditionalDraws(cases.conditions(), each, this::compile);
        }
        Replayed.Log log = law instanceof Replayed trace ? trace.log() : null;
        IntSupplier rows = log == null ? null : catalog.rows.get(log.name);
        if (law instanceof Replayed trace && log != null && rows != null) {
            VariateStream others = source(name + ", without a row", trace.marginal(), null);
            source.cases = () -> {
                int row = rows.getAsInt();
                return row >= 0 && row < log.byRow.length && !Double.isNaN(log.byRow[row])
                        ? log.byRow[row]
                        : others.next();
            };
        }
        return source;
    }

    private BooleanSupplier compile(String condition) {
        return catalog.conditions != null
                ? catalog.conditions.apply(condition)
                : LevelConditions.compile(condition, this);
    }

    private ClockGroup group(String name, @Nullable Law law) {
        ClockGroup group = new ClockGroup(name, line.groups.size(), line, source(name, law, null));
        line.groups.add(group);
        if (chain != null) {
            group.chain = chain;
            chain.add(group);
        }
        group.review();
        return group;
    }

    private Clock alone(String name, @Nullable Law law) {
        ClockGroup group = group(name, law);
        Timer timer = group.create(0, false);
        group.alone = timer;
        line.offerFront(timer);
        return drawing(name, timer);
    }

    private <T> T drawing(String name, T thing) {
        return catalog.name("clocks, choices or variates", name, thing);
    }

    @Override
    public Clock clock(String name, Law law) {
        return alone(name, law);
    }

    @Override
    public Clock clock(String name) {
        return alone(name, null);
    }

    @Override
    public Clocks clocks(String name, Law law) {
        return drawing(name, group(name, law));
    }

    @Override
    public Clocks clocks(String name) {
        return drawing(name, group(name, null));
    }

    @Override
    public Choice choice(String name, double... probabilities) {
        return drawing(
                name, source(name, null, Checks.probabilities("probabilities of '" + name + "'", probabilities)));
    }

    @Override
    public Choice choice(String name, int outcomes, IntToDoubleFunction weight) {
        Checks.atLeast("the number of outcomes of '" + name + "'", outcomes, 1);
        VariateStream uniforms = source(name, Law.uniform(0, 1), null);
        StateChoice choice = new StateChoice(uniforms, outcomes, weight);
        uniforms.stateChoice = choice;
        return drawing(name, choice);
    }

    @Override
    public Variate variate(String name, Law law) {
        return drawing(name, source(name, law, null));
    }

    @Override
    public Variate variate(String name, Distribution distribution) {
        return variate(name, Law.of(new MayBeNegative(distribution)));
    }

    @Override
    public void drawFor(long key) {
        if (paired) {
            streams.own(key);
        }
    }

    @Override
    public boolean isPaired() {
        return paired;
    }

    @Override
    public Level level(String name) {
        LevelTally level = catalog.keep(new LevelTally(name, catalog.columns(name, 1, true), catalog));
        catalog.levels.add(level);
        catalog.timeColumns.set(level.column);
        return catalog.name("levels", name, level);
    }

    @Override
    public LinearLevel linearLevel(String name) {
        LevelTally start = new LevelTally(name, catalog.columns(name, 1, true), catalog);
        catalog.levels.add(start);
        catalog.timeColumns.set(start.column);
        catalog.linearLevel = name;
        return catalog.name("levels", name, catalog.keep(new LinearTally(start, catalog)));
    }

    @Override
    public Count count(String name) {
        return catalog.name("counts", name, catalog.unlistedCount(name));
    }

    @Override
    public Samples samples(String name) {
        return catalog.name("samples", name, catalog.unlistedSamples(name));
    }

    @Override
    public Quantity constant(double value) {
        return new Constant(value);
    }

    @Override
    public Quantity function(ToDoubleFunction<double[]> function, Quantity... arguments) {
        return SmoothFunction.numeric(
                function, Arrays.stream(arguments).map(Formula::of).toArray(Formula[]::new));
    }

    @Override
    public Measure measure(String name, Quantity natural) {
        return declare(new DeclaredMeasure(name, Formula.of(natural)));
    }

    @Override
    public Measure measure(String name) {
        return declare(new DeclaredMeasure(name, null));
    }

    private Measure declare(DeclaredMeasure measure) {
        return catalog.declare(measure);
    }

    @Override
    public Facts knows() {
        return catalog.facts;
    }

    @Override
    public void describe(Runnable declarations) {
        if (describing) {
            boolean was = catalog.building;
            catalog.building = false;
            Object conditions = catalog.facts.conditions();
            declarations.run();
            Checks.require(
                    conditions.equals(catalog.facts.conditions()),
                    "weights, importance functions, regeneration, the state and the other start are needed in every run, so declare them outside describe");
            catalog.building = was;
        } else {
            skipped.add(declarations);
        }
    }

    private void describeAfterAll() {
        if (!describing) {
            describing = true;
            skipped.forEach(this::describe);
        }
    }

    @Override
    public void offer(String name, Object thing) {
        catalog.name("offered objects", name, thing);
    }

    @Override
    public <T> T find(Class<T> type, String name) {
        return catalog.find(type, name)
                .or(() -> {
                    describeAfterAll();
                    return catalog.find(type, name);
                })
                .orElseThrow(() -> new IllegalArgumentException("the model has no " + type.getSimpleName() + " named '"
                        + name + "'. " + Spelling.suggest(name, names(type))));
    }

    @Override
    public List<String> names(Class<?> type) {
        if (type.isAssignableFrom(DeclaredMeasure.class)) {
            describeAfterAll();
        }
        return catalog.names(type);
    }

    @Override
    public void afterEvent(Consumer<String> next) {
        catalog.requireBuilding("a listener");
        Consumer<String> first = listener;
        // The JDK's andThen would hide the listeners' state from a snapshot.
        listener = first == null
                ? next
                : clock -> {
                    first.accept(clock);
                    next.accept(clock);
                };
    }

    @Override
    public void whenInstantEnds(Runnable action) {
        line.closing = action;
    }

    @Override
    public void onEnd(Runnable action) {
        catalog.endings.add(action);
    }

    @Override
    public void stop() {
        if (!catalog.setup.terminating()) {
            throw new Halt(
                    Halt.Reason.STALLED,
                    "the model stopped itself, so it has no steady state. Give a horizon, or ask for untilStopped().");
        }
        stopped = true;
        line.limit = 0;
    }

    @Override
    public double totalRate() {
        double total = 0;
        for (int i = 0; i < line.groups.size(); i++) {
            ClockGroup group = line.groups.get(i);
            total += group.running() == 0 ? 0 : group.peeked ? Double.NaN : group.rate();
        }
        return total;
    }

    @Override
    public void recursion(Runnable next) {
        catalog.requireBuilding("a recursion");
        if (step != null) {
            line.mistakes.secondRecursion();
        }
        step = next;
    }

    @Override
    public void bursts(LongConsumer next) {
        catalog.requireBuilding("a burst");
        groupsInBurst = line.groups.size();
        burst = catalog.setup.mode() == EngineSetup.Mode.JUMP_CHAIN ? next : null;
    }

    @Override
    public void advance(double time, long events) {
        if ((step == null && burst == null) || !(time >= 0) || events < 0) {
            throw new IllegalStateException("only a recursion may advance the time, and never backwards");
        }
        line.moveTo(line.now + time);
        line.events += events;
    }
}
