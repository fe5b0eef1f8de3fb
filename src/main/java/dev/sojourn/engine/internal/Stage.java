package dev.sojourn.engine.internal;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The simulation as a model and its observers see it. */
final class Stage implements Simulation, Bursts {
    final Catalog catalog;
    final Timeline line;
    final Streams streams;
    final @Nullable JumpChain chain;
    final List<Runnable> endings = new ArrayList<>();

    @Nullable
    Consumer<String> listener;

    @Nullable
    Runnable step;

    @Nullable
    LongConsumer burst;

    boolean readsTime;
    boolean stamps;
    boolean stopped;
    private final boolean describing;
    private final boolean paired;
    private final Consumer<Source> declared;

    Stage(Setup setup, long seed, long part, boolean describing, Consumer<Source> declared) {
        this.declared = declared;
        this.describing = describing;
        paired = setup.paired();
        streams = new Streams(setup, seed, part);
        line = new Timeline(new Source("none", null, null, streams));
        catalog = new Catalog(setup, line, describing);
        chain = setup.mode() == Setup.Mode.CLOCKS
                ? null
                : new JumpChain(
                        line,
                        streams.open("\0jumps"),
                        setup.mode() == Setup.Mode.UNIFORMIZED ? setup.uniformRate() : 0);
    }

    @Override
    public double now() {
        readsTime = true;
        return line.now;
    }

    @Override
    public double stamp() {
        stamps = true;
        return line.now;
    }

    @Override
    public double horizon() {
        return catalog.setup.horizon();
    }

    private Source source(String name, @Nullable Law law, double @Nullable [] probabilities) {
        catalog.requireBuilding(name);
        Source source = new Source(name, law, probabilities, streams);
        catalog.sources.add(source);
        declared.accept(source);
        return source;
    }

    private Family family(String name, @Nullable Law law) {
        Family family = new Family(name, line.families.size(), line, source(name, law, null));
        line.families.add(family);
        if (chain != null) {
            family.chain = chain;
            chain.add(family);
        }
        family.review();
        return family;
    }

    private Clock alone(String name, @Nullable Law law) {
        Family family = family(name, law);
        Timer timer = family.create(0, false);
        family.alone = timer;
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
        return drawing(name, family(name, law));
    }

    @Override
    public Clocks clocks(String name) {
        return drawing(name, family(name, null));
    }

    @Override
    public Choice choice(String name, double... probabilities) {
        return drawing(
                name, source(name, null, Checks.probabilities("probabilities of '" + name + "'", probabilities)));
    }

    @Override
    public Variate variate(String name, Law law) {
        return drawing(name, source(name, law, null));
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
        LevelTally level = catalog.keep(new LevelTally(name, catalog.columns(name, 1, true), line));
        catalog.levels.add(level);
        return catalog.name("levels", name, level);
    }

    @Override
    public Count count(String name) {
        return catalog.name("counts", name, catalog.keep(new CountTally(catalog.columns(name, 1, true))));
    }

    @Override
    public Samples samples(String name) {
        return catalog.name(
                "samples", name, catalog.keep(new SampleTally(name, catalog.columns(name, 2, true), catalog)));
    }

    @Override
    public Quantity constant(double value) {
        return new Constant(value);
    }

    @Override
    public Quantity function(ToDoubleFunction<double[]> function, Quantity... arguments) {
        return Smooth.numeric(function, Arrays.stream(arguments).map(Expr::of).toArray(Expr[]::new));
    }

    @Override
    public Measure measure(String name, Quantity natural) {
        return declare(new Target(name, Expr.of(natural)));
    }

    @Override
    public Measure measure(String name) {
        return declare(new Target(name, null));
    }

    private Measure declare(Target target) {
        catalog.targets.put(target.name, catalog.name("measures", target.name, target));
        return target;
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
                    "weights, regeneration, the state and the other start are needed in every run, so declare them outside describe");
            catalog.building = was;
        }
    }

    @Override
    public void offer(String name, Object thing) {
        catalog.name("offered objects", name, thing);
    }

    @Override
    public <T> T find(Class<T> type, String name) {
        return catalog.find(type, name);
    }

    @Override
    public List<String> names(Class<?> type) {
        return catalog.names(type);
    }

    @Override
    public void afterEvent(Consumer<String> next) {
        catalog.requireBuilding("a listener");
        listener = listener == null ? next : listener.andThen(next);
    }

    @Override
    public void onEnd(Runnable action) {
        endings.add(action);
    }

    @Override
    public void stop() {
        if (!catalog.setup.terminating()) {
            throw new Halt(Halt.Reason.STALLED, "the model stopped itself, so it has no steady state. Give a horizon.");
        }
        stopped = true;
        line.limit = 0;
    }

    @Override
    public double totalRate() {
        double total = 0;
        for (int i = 0; i < line.families.size(); i++) {
            Family family = line.families.get(i);
            total += family.running() == 0 ? 0 : family.peeked ? Double.NaN : family.rate();
        }
        return total;
    }

    @Override
    public void recursion(Runnable next) {
        catalog.requireBuilding("a recursion");
        step = next;
    }

    @Override
    public void bursts(LongConsumer next) {
        catalog.requireBuilding("a burst");
        burst = catalog.setup.mode() == Setup.Mode.JUMP_CHAIN ? next : null;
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
