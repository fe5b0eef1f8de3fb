package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.clock.NotMarkov;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.split.Importances;
import dev.sojourn.engine.internal.split.Thresholds;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Cut;
import dev.sojourn.experiment.internal.part.SplittingArm;
import dev.sojourn.experiment.internal.plan.ModelTuning;
import dev.sojourn.experiment.internal.plan.PilotRun;
import dev.sojourn.experiment.internal.plan.RunPlan;
import dev.sojourn.experiment.internal.plan.ThresholdSearch;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Estimates measures that share their importance functions by splitting: the pilots first, and then the run. */
final class SplittingRun {
    /** Each function is read after every event. */
    private static final int MOST_FUNCTIONS = 256;

    /** Under a goal's limit by so many halvings, a measure need not be found. */
    private static final int BELOW_A_LIMIT = 16;

    private final ObservedModel subject;
    private final List<String> watched;
    private final WorkMeter meter;
    private final long eventsBefore;
    private final PilotRun pilot;
    private final Options options;
    private ModelTuning tuning;
    private ThresholdSearch search;

    /** Finds the thresholds. */
    @SuppressWarnings("NullAway.Init") // Set by the search.
    SplittingRun(ObservedModel subject, PilotRun pilot, Options options, List<String> watched, WorkMeter meter) {
        this.subject = subject;
        this.pilot = pilot;
        this.options = options;
        this.watched = watched;
        this.meter = meter;
        eventsBefore = meter.events - pilot.events;
        try {
            findThresholds(options);
        } catch (NotMarkov e) {
            findThresholdsOnClocks(e);
        }
    }

    /** Why nothing in this experiment can be estimated by splitting, or null. */
    static @Nullable String objection(ObservedModel subject, Options options) {
        if (options.antithetic) {
            return "a path that splits has no antithetic partner";
        }
        if (options.asksFor(OutputAnalysis.Segmentation.CYCLES)) {
            return "a path that splits is cut into batches, not cycles";
        }
        if (options.drain) {
            return "its copies end at the horizon, and do not drain";
        }
        if (options.terminating() && (options.curve > 0 || options.warmup > 0)) {
            return "its copies run on to the horizon, so it has no curve over time and no warm-up before a horizon";
        }
        subject.check(options.seed);
        return subject.hasMistakes()
                ? "the model has a mistake, so that a saved state may not be all of it"
                : dependentDraws(subject.catalog);
    }

    /** Draws are made ahead, and each copy takes the next ones, which is right only if they are independent. */
    static @Nullable String dependentDraws(Catalog catalog) {
        for (VariateStream source : catalog.sources) {
            if (!source.laws().stream().allMatch(Law::isIndependent)) {
                return "the draws of '" + source.name + "' depend on each other, so a copy cannot take fresh ones";
            }
        }
        return null;
    }

    /** Why a measure cannot be, or null. */
    static @Nullable String objection(Importances declared, @Nullable DeclaredMeasure measure) {
        if (measure == null) {
            return "it estimates a measure over the whole period or run, and not one slice";
        }
        if (measure.natural == null || measure.natural.isProvisional()) {
            return "it needs a smooth formula in the tallies, which " + measure.name + " is not";
        }
        int functions = declared.namesFor(measure.natural).size();
        if (functions > MOST_FUNCTIONS) {
            return measure.name + " can come about in " + functions + " ways, and " + MOST_FUNCTIONS + " is the limit";
        }
        return functions > 0
                ? null
                : "no importance function is known for " + measure.name
                        + ". In Java, give one with sim.knows().importance";
    }

    private void findThresholds(Options settings) {
        tuning = ModelTuning.of(pilot, subject.setup, settings, false);
        Catalog catalog = tuning.catalog();
        Importances declared = new Importances(catalog.facts.importances);
        List<Formula> formulas = watched.stream()
                .map(name -> Objects.requireNonNull(catalog.measures.get(name)).plain())
                .toList();
        double limit = watched.stream()
                .mapToDouble(name -> options.limits.getOrDefault(name, 0.0))
                .min()
                .orElseThrow();
        search = new ThresholdSearch(
                pilot,
                new SplittingArm(
                        subject.model,
                        tuning.setup(),
                        Thresholds.none(declared.namesFor(formulas.get(0))),
                        catalog.width()),
                formulas.stream()
                        .map(formula -> sighting(formula, declared.rareColumns(formula)))
                        .toList(),
                Math.min(ThresholdSearch.MOST, BELOW_A_LIMIT + Math.max(0, -Math.getExponent(limit))),
                meter);
    }

    /** A clock that is not exponential may be set only in states that the first pilot never came to. */
    private void findThresholdsOnClocks(NotMarkov cause) {
        Checks.require(
                options.discreteTime == DiscreteTime.AUTO, "discrete time does not apply: " + cause.getMessage());
        findThresholds(options.with(o -> o.discreteTime = DiscreteTime.OFF));
    }

    private static Predicate<double[]> sighting(Formula measure, BitSet rare) {
        return row -> Math.abs(measure.value(row)) > 0
                && (rare.isEmpty() || rare.stream().anyMatch(column -> row[column] != 0));
    }

    ThresholdSearch search() {
        return search;
    }

    SequentialRun run() {
        try {
            return runParts();
        } catch (NotMarkov e) {
            findThresholdsOnClocks(e);
            return runParts();
        }
    }

    private SequentialRun runParts() {
        SplittingArm arm = search.arm();
        RunLayout layout = new RunLayout(
                List.of(arm), List.of(tuning.columns(0, null)), measures(), "the paths split", pilot.laws());
        SequentialRun run = new SequentialRun(plan(arm), layout, watched, options, meter);
        run.forProbe = forced -> search.forProbe((SplittingArm) forced);
        Thresholds thresholds = arm.thresholds();
        run.explanation.add(tuning.remark());
        run.explanation.add("splitting: on " + String.join(", ", thresholds.names()) + ", up to " + thresholds.top()
                + " times in a row, with about " + NumberText.of(Math.rint(search.growth()))
                + " events in all for each one of the main path");
        run.run(run.rule::shortfall);
        if (search.failure() != null) {
            run.warn("splitting may not have reached " + String.join(", ", watched) + ": " + search.failure());
        }
        watched.forEach(name -> checkTallies(run, name));
        ModelRun.review(run, pilot, options);
        UntakenBranches.check(run);
        return run;
    }

    /** A formula may add up several rare things, of which the functions lead only to some. */
    private void checkTallies(SequentialRun run, String name) {
        Catalog catalog = tuning.catalog();
        Formula formula = run.layout().measure(name).plain();
        BitSet unguided = Importances.counted(formula);
        unguided.and(catalog.telling);
        unguided.andNot(new Importances(catalog.facts.importances).rareColumns(formula));
        double[][] rows = run.totals.rows();
        unguided.stream()
                .filter(column -> run.best(name).value() != 0
                        && rows.length > 0
                        && Arrays.stream(rows).allMatch(row -> row[column] == 0))
                .findFirst()
                .ifPresent(column -> run.warn(name + " reads '" + catalog.owner(column)
                        + "', which splitting never came to. The interval does not allow for it"));
    }

    /** The plan of an ordinary run of the main path, without slices of time. */
    private RunPlan plan(SplittingArm arm) {
        long left = Math.max(options.events / 4, options.events - (meter.events - eventsBefore));
        RunPlan plan = RunPlan.of(
                pilot,
                options.events > 0
                        ? options.lasting(pilot.events + 1 + (long) ((double) left / search.growth()), 0, 0)
                        : options,
                new RunPlan.Shape(arm.span(), 0, 1, false, pilot.alternates, false, false),
                meter);
        Cut cut = plan.cut();
        return new RunPlan(
                new Cut(
                        cut.unit(),
                        cut.tick(),
                        cut.warmupTime(),
                        cut.horizon(),
                        new double[0],
                        false,
                        null,
                        cut.alternates()),
                plan.schedule(),
                plan.analysis(),
                plan.stretch(),
                plan.warmupTime(),
                plan.remarks());
    }

    /** Those that the run's functions lead to, each with splitting as its only method. */
    private Map<String, DeclaredMeasure> measures() {
        Importances declared = new Importances(tuning.catalog().facts.importances);
        List<String> functions = search.arm().thresholds().names();
        Map<String, DeclaredMeasure> measures = new LinkedHashMap<>();
        tuning.catalog().measures.forEach((name, measure) -> {
            if (objection(declared, measure) == null
                    && declared.namesFor(measure.plain()).equals(functions)) {
                DeclaredMeasure own = new DeclaredMeasure(name, null);
                own.method(EstimatorRequest.SPLITTING, measure.plain()).range(measure.low, measure.high);
                own.infinite = measure.infinite;
                own.warnings.addAll(measure.warnings);
                own.notes.addAll(measure.notes);
                measures.put(name, own);
            }
        });
        return measures;
    }
}
