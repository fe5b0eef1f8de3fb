package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.check.ModelCheck;
import dev.sojourn.engine.internal.check.StampCheck;
import dev.sojourn.engine.internal.check.TallyRoles;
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
 */
public record ModelTuning(
        Model model,
        EngineSetup setup,
        Catalog catalog,
        TallyRoles roles,
        int firstUsers,
        String remark,
        ControlSelection selection) {
    /** The most declared controls that are fitted to each measure. */
    private static final int MOST_DECLARED = 24;

    /** Tunes a setup, which may be paired. */
    public static ModelTuning of(PilotRun pilot, EngineSetup base, Options options, boolean mayUseControls) {
        EngineSetup setup = base.withGrids(pilot.grids());
        Model model = pilot.subject.model;
        ControlSelection controls = mayUseControls && options.estimator.mayUseMartingale()
                ? ControlSelection.of(pilot, setup, options)
                : ControlSelection.UNWANTED;
        String whyNot = whyNotChain(pilot, base, options);
        Checks.require(
                whyNot == null || !options.insistsOnChain() || pilot.run.isRecursion(),
                "discrete time does not apply: " + whyNot);
        if (options.discreteTime == DiscreteTime.OFF) {
            whyNot = "it is off";
        } else if (whyNot == null && controls.isValuedOnly() && !options.insistsOnChain()) {
            whyNot = "the controls gain as much on clocks, and cost less there";
        }
        String remark = "discrete time: not used, as " + whyNot;
        if (whyNot == null) {
            boolean uniform = options.discreteTime == DiscreteTime.UNIFORMIZED;
            setup = setup.with(uniform ? EngineSetup.Mode.UNIFORMIZED : EngineSetup.Mode.JUMP_CHAIN, pilot.highestRate);
            remark = "discrete time: all clocks are exponential, so the model runs as "
                    + (uniform ? "a uniformized chain" : "its jump chain, with mean holding times");
        }
        Catalog catalog = new PathRun(model, setup, options.seed, ObservedModel.PILOT, true).catalog();
        TallyRoles roles =
                pilot.subject.holdsUsersCode() ? TallyRoles.of(model, catalog, options.seed) : TallyRoles.none(catalog);
        int firstUsers = firstUsersColumn(model, catalog, options);
        if (setup.drains() && (options.curve > 0 || options.warmup > 0)) {
            double[] starts =
                    options.curve > 0 ? ObservedModel.slices(catalog, options) : new double[] {options.warmup};
            setup = setup.draining(Arrays.stream(starts).boxed().toList());
        }
        return new ModelTuning(
                model, setup.withControls(controls.kept()), catalog, roles, firstUsers, remark, controls);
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

    public int controls() {
        return setup.controls() == null ? 0 : setup.controls().width();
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
        return new ModelColumns(offset, tallies(augmentation), controls(), setup.controls(), zeros, roles, firstUsers);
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
