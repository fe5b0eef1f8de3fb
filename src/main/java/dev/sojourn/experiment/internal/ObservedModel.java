package dev.sojourn.experiment.internal;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.check.ModelCheck;
import dev.sojourn.engine.internal.check.OneOffFailure;
import dev.sojourn.experiment.internal.compare.CommonRandomNumbers;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.ModelArm;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A model with its observers, as read once before any run. */
public final class ObservedModel {
    /** The part number of the pilot run. */
    public static final long PILOT = -1;

    public final Model model;
    public final EngineSetup setup;
    public final Catalog catalog;
    private boolean checked;
    private boolean usersCode;
    private boolean mistakes;

    private record Observed(Model model, List<Observer> observers) implements Model {
        @Override
        public void build(Simulation sim) {
            model.build(sim);
            observers.forEach(observer -> observer.attach(sim));
        }

        @Override
        public String name() {
            return model.name();
        }
    }

    public ObservedModel(Model bare, Options options) {
        model = observed(bare, options);
        setup = CommonRandomNumbers.setup(model, options);
        catalog = new PathRun(model, setup, options.seed, PILOT, true).catalog();
        warnOfMistakesIn(catalog);
    }

    /** Tries short paths for mistakes in a user's code, the first time that it is called. They join the model's warnings. */
    public void check(long seed) {
        if (checked) {
            return;
        }
        checked = true;
        usersCode = ModelCheck.holdsUsersCode(model);
        try {
            if (usersCode) {
                List<String> found = ModelCheck.warnings(model, catalog, seed);
                found.forEach(catalog.facts::warn);
                mistakes = !found.isEmpty();
            }
        } catch (OneOffFailure e) {
            Arm arm = new ModelArm(model, setup, null, 0, catalog.width(), catalog.width());
            throw new PartFailure(
                    new PartFailure.Origin(arm, seed, false),
                    e.part,
                    e.time,
                    e.event,
                    Objects.requireNonNull(e.getCause()));
        }
    }

    /** Says whether {@link #check} found any code of a user's. */
    public boolean holdsUsersCode() {
        return usersCode;
    }

    /** Says whether {@link #check} found a mistake. */
    public boolean hasMistakes() {
        return mistakes;
    }

    /** Adds the mistakes that the engine noted in a run to the model's warnings. */
    public void warnOfMistakesIn(Catalog run) {
        run.line.mistakes.found().forEach(catalog.facts::warn);
    }

    public static Model observed(Model bare, Options options) {
        return options.observers.isEmpty() ? bare : new Observed(bare, options.observers);
    }

    public static Model bare(Model model) {
        return model instanceof Observed observed ? observed.model() : model;
    }

    /** The measures that must reach the precision. Each is checked to exist. */
    public static List<String> watched(Catalog catalog, Options options) {
        Checks.require(!catalog.measures.isEmpty(), "the model declares no measure");
        double[] slices = slices(catalog, options);
        for (String name : options.watch) {
            String measure = catalog.measures.containsKey(name) ? name : name.replaceFirst("@[^@]*$", "");
            catalog.facts.warnings.stream()
                    .filter(warning -> warning.startsWith("the measure '" + measure + "' is left out"))
                    .forEach(warning -> {
                        throw new IllegalArgumentException(warning);
                    });
            if (!catalog.measures.containsKey(measure)) {
                throw new IllegalArgumentException("there is no measure '" + measure + "'. "
                        + Spelling.suggest(measure, catalog.measures.keySet()));
            }
            List<String> known = Arrays.stream(slices)
                    .mapToObj(start -> slice(measure, start, catalog))
                    .toList();
            Checks.require(
                    measure.equals(name) || known.contains(name),
                    "there is no slice '" + name + "'. " + Spelling.suggest(name, known));
        }
        List<String> headline = catalog.measures.values().stream()
                .filter(t -> t.headline)
                .map(t -> t.name)
                .toList();
        return !options.watch.isEmpty()
                ? options.watch
                : headline.isEmpty() ? List.copyOf(catalog.measures.keySet()) : headline;
    }

    /** The times at which the slices of a replication or a period begin. */
    public static double[] slices(Catalog catalog, Options options) {
        if (!options.terminating()) {
            return catalog.facts.steps;
        }
        double from = options.warmup > 0 ? options.warmup : 0;
        return IntStream.range(0, options.curve)
                .mapToDouble(i -> from + i * (options.horizon - from) / options.curve)
                .toArray();
    }

    /** The name of a slice, by the clock if the model has one. */
    public static String slice(String measure, double start, Catalog catalog) {
        return measure + "@" + catalog.facts.time.instantText(start);
    }
}
