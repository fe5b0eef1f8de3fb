package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.check.ModelCheck;
import dev.sojourn.engine.internal.check.StampCheck;
import dev.sojourn.engine.internal.check.TallyRoles;
import dev.sojourn.engine.internal.control.ControlPlanner;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.gradient.Augmentation;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.point.ControlVariates;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.ModelArm;
import dev.sojourn.internal.Checks;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one model is best run, as its pilot suggests: on clocks or as a chain, with which thresholds and which controls.
 *
 * @param catalog the model as declared under that setup
 * @param whyNoControls why there are no martingale controls, if there are none
 */
public record ModelTuning(
        Model model,
        EngineSetup setup,
        Catalog catalog,
        TallyRoles roles,
        int firstUsers,
        String remark,
        String whyNoControls) {
    /** The most martingale controls that a regression is given, and the rows that each needs. */
    private static final int MOST_CONTROLS = 240;

    private static final int ROWS_EACH = 4;

    /** The most declared controls that are fitted to each measure. */
    private static final int MOST_DECLARED = 24;

    /** Tunes a setup, which may be paired. */
    public static ModelTuning of(PilotRun pilot, EngineSetup base, Options options, boolean mayUseControls) {
        EngineSetup setup = base.withGrids(pilot.grids());
        String whyNot = whyNotChain(pilot, base, options);
        boolean off = options.discreteTime == DiscreteTime.OFF;
        Checks.require(
                whyNot == null || !options.insistsOnChain() || pilot.run.isRecursion(),
                "discrete time does not apply: " + whyNot);
        String remark = "discrete time: not used, as " + (off ? "it is off" : whyNot);
        if (whyNot == null && !off) {
            boolean uniform = options.discreteTime == DiscreteTime.UNIFORMIZED;
            setup = setup.with(uniform ? EngineSetup.Mode.UNIFORMIZED : EngineSetup.Mode.JUMP_CHAIN, pilot.highestRate);
            remark = "discrete time: all clocks are exponential, so the model runs as "
                    + (uniform ? "a uniformized chain" : "its jump chain, with mean holding times");
        }
        Model model = pilot.subject.model;
        Catalog catalog = new PathRun(model, setup, options.seed, ObservedModel.PILOT, true).catalog();
        TallyRoles roles =
                pilot.subject.holdsUsersCode() ? TallyRoles.of(model, catalog, options.seed) : TallyRoles.none(catalog);
        int firstUsers = firstUsersColumn(model, catalog, options);
        if (setup.drains() && (options.curve > 0 || options.warmup > 0)) {
            double[] starts =
                    options.curve > 0 ? ObservedModel.slices(catalog, options) : new double[] {options.warmup};
            setup = setup.draining(Arrays.stream(starts).boxed().toList());
        }
        if (!mayUseControls || !options.estimator.mayUseMartingale()) {
            return new ModelTuning(model, setup, catalog, roles, firstUsers, remark, "another method was asked for");
        }
        int budget = controlBudget(pilot, catalog, options);
        return new ModelTuning(
                model,
                setup.withControls(ControlPlanner.plan(pilot.run.catalog(), pilot.levelValues, budget)),
                catalog,
                roles,
                firstUsers,
                remark,
                budget < MOST_CONTROLS && pilot.run.wasRandom()
                        ? "the run is too short to fit controls for so many clocks"
                        : "the model has no independent draws with a finite variance, or more clocks than can be fitted");
    }

    /** A built-in model's own tallies come before those of any observer. */
    private static int firstUsersColumn(Model model, Catalog catalog, Options options) {
        Model bare = ObservedModel.bare(model);
        if (!ModelCheck.isBuiltIn(bare)) {
            return Columns.FIRST;
        }
        return bare == model
                ? catalog.width()
                : new PathRun(bare, catalog.setup, options.seed, ObservedModel.PILOT, false)
                        .catalog()
                        .width();
    }

    private static @Nullable String whyNotChain(PilotRun pilot, EngineSetup base, Options options) {
        if (options.terminating()) {
            return "a run with a horizon needs real times";
        }
        if (base.paired()) {
            return "shared random numbers need clocks";
        }
        if (pilot.run.catalog().facts.period > 0) {
            return "the model varies with the time";
        }
        String reason = pilot.run.whyNotChain();
        return reason != null || options.discreteTime == DiscreteTime.OFF || !pilot.subject.holdsUsersCode()
                ? reason
                : StampCheck.objection(pilot.subject.model, pilot.run, options.seed)
                        .orElse(null);
    }

    /** The controls for which the run will have enough rows. */
    private static int controlBudget(PilotRun pilot, Catalog catalog, Options options) {
        int width = catalog.width() * (1 + ObservedModel.slices(catalog, options).length);
        double stretches = options.isFixed() ? pilot.work(options) / pilot.scale : Double.POSITIVE_INFINITY;
        double rows = Math.min(
                RunPlan.mostRows(width + MOST_CONTROLS, pilot, options), stretches * (options.terminating() ? 1 : 1.5));
        return rows < RunPlan.LEAST_ROWS ? 0 : (int) Math.min(MOST_CONTROLS, rows / ROWS_EACH);
    }

    public int controls() {
        return setup.controls() == null ? 0 : setup.controls().width();
    }

    /** The counted work of an event, where one without controls takes 1. */
    public double cost() {
        return setup.controls() == null ? 1 : setup.controls().cost();
    }

    private int tallies(@Nullable Augmentation augmentation) {
        return catalog.width() * (augmentation == null ? 1 : augmentation.copies());
    }

    /** The model's columns, from this one on. */
    public ModelColumns columns(int offset, @Nullable Augmentation augmentation) {
        Map<String, Formula> zeros = new LinkedHashMap<>();
        if (!setup.terminating()) {
            catalog.facts.zeros.forEach((name, zero) -> zeros.put(name, zero.shift(offset)));
        }
        return new ModelColumns(offset, tallies(augmentation), controls(), zeros, roles, firstUsers);
    }

    /** One arm, or the two of an antithetic pair. */
    public List<Arm> arms(int offset, @Nullable Augmentation augmentation, boolean antithetic) {
        int tallies = tallies(augmentation);
        return (antithetic ? Stream.of(setup, setup.pairedBy(setup.inverted(), true)) : Stream.of(setup))
                .<Arm>map(each -> new ModelArm(model, each, augmentation, offset, tallies, tallies + controls()))
                .toList();
    }

    /** The declared measures, with the model's own controls as one more method, and a copy of each for each slice. */
    public Map<String, DeclaredMeasure> measures(ModelColumns columns, double[] slices) {
        Map<String, DeclaredMeasure> measures = new LinkedHashMap<>(catalog.measures);
        for (DeclaredMeasure measure : catalog.measures.values()) {
            Formula natural = measure.natural;
            if (natural != null && takesControls(catalog, measure)) {
                measure.methods.add(new DeclaredMeasure.Method(
                        ControlVariates.DECLARED, natural, List.copyOf(catalog.facts.zeros.values())));
            }
            for (int s = 0; s < slices.length && natural != null; s++) {
                DeclaredMeasure slice = new DeclaredMeasure(
                        ObservedModel.slice(measure.name, slices[s], catalog), natural.shift(columns.slice(s)));
                slice.range(measure.low, measure.high);
                slice.infinite = measure.infinite;

                measures.put(slice.name, slice);
            }
        }
        return measures;
    }

    /** Says whether a measure is to get the method that regresses on all of the model's declared controls. */
    public static boolean takesControls(Catalog catalog, DeclaredMeasure measure) {
        int zeros = catalog.facts.zeros.size();
        return zeros > 0 && zeros <= MOST_DECLARED && !measure.hasMethod(ControlVariates.DECLARED);
    }
}
