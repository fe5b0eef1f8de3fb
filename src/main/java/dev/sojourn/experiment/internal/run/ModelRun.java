package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.clock.NotMarkov;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.gradient.AntitheticBaseline;
import dev.sojourn.engine.internal.gradient.Augmentation;
import dev.sojourn.engine.internal.tally.QuantileGrid;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.compare.AntitheticPairs;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.plan.DrawnLaw;
import dev.sojourn.experiment.internal.plan.ModelTuning;
import dev.sojourn.experiment.internal.plan.PilotRun;
import dev.sojourn.experiment.internal.plan.RunPlan;
import dev.sojourn.experiment.internal.plan.WarmUp;
import dev.sojourn.internal.Checks;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sets up and runs one model: pilot, tuning, plan, parts. */
public final class ModelRun {
    /** The events of a run that is only there to show something. */
    private static final long GLIMPSE = 1 << 16;

    private ModelRun() {}

    /**
     * Runs a model as the options say.
     *
     * @param independent whether the model's steps are independent replications
     */
    public static SequentialRun run(
            ObservedModel model, Options options, List<String> watched, boolean independent, WorkMeter meter) {
        String unstable = model.catalog.facts.unstable;
        if (unstable != null && !options.terminating()) {
            // A pilot takes a tenth of the work.
            Options brief =
                    options.lasting(10 * Math.min(GLIMPSE, options.events > 0 ? options.events : GLIMPSE), 0, 0);
            return abandoned(
                    new PilotRun(model, brief, watched, false, meter),
                    Status.UNSTABLE,
                    unstable + ". The values are averages over a short run, and have no limit",
                    options,
                    meter);
        }
        boolean allInfinite = !options.terminating()
                && !options.isFixed()
                && watched.stream().map(model.catalog.measures::get).allMatch(m -> m != null && m.infinite != null);
        Options bounded = allInfinite ? options.lasting(64 * GLIMPSE, 0, 0) : options;
        PilotRun pilot = new PilotRun(model, bounded, watched, independent, meter);
        if (pilot.failure != null) {
            return abandoned(pilot, pilot.failure, pilot.whyFailed(), options, meter);
        }
        SequentialRun run;
        try {
            run = run(pilot, bounded, watched, independent, meter);
        } catch (NotMarkov e) {
            Checks.require(
                    options.discreteTime == DiscreteTime.AUTO, "discrete time does not apply: " + e.getMessage());
            run = run(pilot, bounded.with(o -> o.discreteTime = DiscreteTime.OFF), watched, independent, meter);
        }
        if (allInfinite && run.status().isDone()) {
            RunLayout layout = run.layout();
            run.fallShort(
                    Status.BUDGET,
                    watched.stream()
                            .map(name -> name + " is infinite: " + layout.measure(name).infinite)
                            .toList());
        }
        return run;
    }

    /** Starts again while a watched quantile needs finer thresholds. */
    private static SequentialRun run(
            PilotRun pilot, Options options, List<String> watched, boolean independent, WorkMeter meter) {
        for (int refinements = 0; ; refinements++) {
            SequentialRun run = prepare(pilot, options, watched, independent, meter);
            boolean mayRefine = refinements < GridRefinement.MOST;
            Map<String, QuantileGrid> finer = new HashMap<>();
            run.run(() -> {
                finer.putAll(mayRefine ? GridRefinement.of(run, options) : Map.of());
                return finer.isEmpty() ? run.rule.shortfall() : 0;
            });
            if (finer.isEmpty()) {
                review(run, pilot, options);
                LeftInside.check(run, options, meter);
                UntakenBranches.check(run);
                return run;
            }
            pilot.refine(finer);
        }
    }

    private static SequentialRun prepare(
            PilotRun pilot, Options options, List<String> watched, boolean independent, WorkMeter meter) {
        ModelTuning tuning = ModelTuning.of(pilot, pilot.subject.setup, options, !independent);
        Checks.require(
                tuning.controls() > 0 || !options.estimator.isMartingale(),
                "the estimator martingale does not apply: " + tuning.selection().whyNone());
        Catalog catalog = tuning.catalog();
        Augmentation baseline = options.antithetic ? new AntitheticBaseline() : null;
        ModelColumns columns = tuning.columns(0, baseline);
        double[] slices = ObservedModel.slices(catalog, options);
        List<Arm> arms = tuning.arms(0, baseline, options.antithetic);
        RunPlan.Shape shape = new RunPlan.Shape(
                columns.slice(slices.length),
                tuning.controls(),
                arms.size(),
                independent,
                pilot.alternates,
                pilot.isClockwork(),
                tuning.selection().isValuedOnly());
        Map<String, DeclaredMeasure> measures = tuning.measures(columns, slices);
        RunLayout layout = new RunLayout(
                arms,
                List.of(columns),
                options.antithetic ? AntitheticPairs.withBaselines(measures, catalog) : measures,
                tuning.controls() > 0 ? null : tuning.selection().whyNone(),
                independent ? DrawnLaw.withRareBranches(pilot.laws()) : pilot.laws());
        SequentialRun run = new SequentialRun(
                RunPlan.of(pilot, AntitheticPairs.lengths(options), shape, meter), layout, watched, options, meter);
        if (!pilot.run.isRecursion()) {
            run.explanation.add(tuning.remark());
        }
        run.explanation.addAll(tuning.selection().remarks());
        return run;
    }

    static void review(SequentialRun run, PilotRun pilot, Options options) {
        if (options.antithetic) {
            AntitheticPairs.credit(run);
        }
        run.settled = pilot.settled;
        if (!run.settled && run.status().isDone()) {
            WarmUp.checkUnsettled(run, pilot, 0, run.watched.stream().anyMatch(name -> run.best(name)
                    .has(Doubt.CORRELATED)));
        }
        WarmUp.checkLength(pilot, run);
    }

    /** Shows what a pilot measured, without intervals. */
    private static SequentialRun abandoned(
            PilotRun pilot, Status status, String message, Options options, WorkMeter meter) {
        Map<String, DeclaredMeasure> measures = new LinkedHashMap<>();
        // A pilot has no thresholds yet, so it knows nothing of a quantile.
        pilot.run
                .catalog()
                .measures
                .forEach((name, measure) -> measures.put(
                        name,
                        new DeclaredMeasure(
                                name, measure.plain().isProvisional() ? new Constant(Double.NaN) : measure.plain())));
        RunLayout layout = new RunLayout(List.of(), List.of(), measures, "the run did not get that far", List.of());
        SequentialRun run = new SequentialRun(RunPlan.none(options), layout, List.of(), options, meter);
        run.totals.addShown(pilot.rows);
        run.abandon(status, message);
        return run;
    }
}
