package dev.sojourn.experiment;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.clock.NotMarkov;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.PilotQuantile;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.estimators.internal.Block;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.experiment.internal.Arm;
import dev.sojourn.internal.Checks;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Sets up and runs the study of one model: pilot, tuning, plan, parts. */
final class Studies {
    /** The length of a run that is only there to show something. */
    private static final long GLIMPSE = 1 << 16;

    private static final String CONTROLS = "controls";

    private Studies() {}

    /** @param independent whether the model's steps are independent replications */
    static Study run(Subject subject, Options options, List<String> watched, boolean independent, Meter meter) {
        String unstable = subject.catalog.facts.unstable;
        if (unstable != null && !options.terminating()) {
            Options brief =
                    options.lasting(10 * Math.min(GLIMPSE, options.events > 0 ? options.events : GLIMPSE), 0, 0);
            Pilot pilot = new Pilot(subject, brief, watched, false, meter);
            return abandoned(
                    pilot,
                    Status.UNSTABLE,
                    unstable.replaceFirst("\\.$", "") + ". The values are averages over a short run, and have no limit",
                    options,
                    meter);
        }
        boolean allInfinite = !options.terminating()
                && !options.isFixed()
                && watched.stream().map(subject.catalog.measures::get).allMatch(t -> t != null && t.infinite != null);
        Options bounded = allInfinite ? options.lasting(64 * GLIMPSE, 0, 0) : options;
        Pilot pilot = new Pilot(subject, bounded, watched, independent, meter);
        if (pilot.failure != null) {
            String message = pilot.message.isEmpty()
                    ? "stopped before the pilot run had settled, so there are no intervals"
                    : pilot.message;
            return abandoned(pilot, pilot.failure, message, options, meter);
        }
        Study study;
        try {
            study = run(pilot, bounded, watched, independent, meter);
        } catch (NotMarkov e) {
            Checks.require(
                    options.discreteTime == DiscreteTime.AUTO, "discrete time does not apply: " + e.getMessage());
            study = run(pilot, bounded.with(o -> o.discreteTime = DiscreteTime.OFF), watched, independent, meter);
        }
        if (allInfinite && study.status.isDone()) {
            study.status = Status.BUDGET;
            for (String name : watched) {
                study.warnings.add(
                        name + " is " + study.verdict(name).best().warnings.get(0));
            }
        }
        return study;
    }

    private static Study run(Pilot pilot, Options options, List<String> watched, boolean independent, Meter meter) {
        Tuning tuning = Tuning.of(pilot, pilot.subject.setup, options, !independent);
        Checks.require(
                tuning.controls() > 0 || !options.estimator.equals(Estimators.MARTINGALE),
                "the estimator martingale does not apply: " + tuning.whyNoControls());
        Catalog catalog = tuning.catalog();
        Block block = Pairing.block(tuning, options);
        double[] slices = Subject.slices(catalog, options);
        List<Arm> arms = Pairing.arms(tuning, options);
        Plan plan = Plan.of(
                pilot,
                Pairing.lengths(options),
                block.slice(slices.length),
                tuning.controls(),
                arms.size(),
                independent,
                meter);
        Study study = new Study(
                plan,
                arms,
                List.of(block),
                targets(catalog, block, slices),
                watched,
                tuning.cost(),
                catalog.facts.otherStart != null,
                options,
                meter);
        study.whyNoControls = tuning.controls() > 0 ? null : tuning.whyNoControls();
        if (!pilot.run.isRecursion()) {
            study.explanation.add(tuning.remark());
        }
        study.run();
        if (options.antithetic) {
            Pairing.credit(study, catalog);
        }
        if (!pilot.settled && study.status.isDone()) {
            checkUnsettled(study, catalog, watched);
        }
        pilot.checkWarmup(plan, study.warnings);
        for (VariateStream source : pilot.run.catalog().sources) {
            if (!independent
                    && study.measuredEvents < source.drawsToShowItsTail() / 4
                    && source.drawsToShowItsTail() > 1e4) {
                study.warnings.add(
                        "the law of '" + source.name
                                + "' has rare, huge values that so short a run may have missed, so the intervals may be too narrow");
            }
        }
        return study;
    }

    /** A fixed amount of work can end before the pilot has seen the model settle. */
    private static void checkUnsettled(Study study, Catalog catalog, List<String> watched) {
        double[][] rows = study.rows();
        String drifting = study.measuredEvents < 2000 ? null : Pilot.drifting(catalog, rows);
        if (drifting != null) {
            study.abandon(Status.UNSTABLE, drifting + ", so no steady state was reached", new double[0][]);
        } else if (watched.stream().anyMatch(name -> study.verdict(name).best().correlated)
                || study.measuredEvents < 2000) {
            study.warnings.add(
                    "the run is short for how slowly the model forgets its start; the estimates may be biased");
        }
    }

    /** The declared measures, with the model's own controls as one more method, and a copy of each for each slice. */
    static Map<String, DeclaredMeasure> targets(Catalog catalog, Block block, double[] slices) {
        Map<String, DeclaredMeasure> targets = new LinkedHashMap<>(catalog.measures);
        for (DeclaredMeasure target : catalog.measures.values()) {
            Formula natural = target.natural;
            if (natural != null && takesControls(catalog, target)) {
                target.methods.add(
                        new DeclaredMeasure.Method(CONTROLS, natural, List.copyOf(catalog.facts.zeros.values())));
            }
            for (int s = 0; s < slices.length && natural != null; s++) {
                DeclaredMeasure slice =
                        new DeclaredMeasure(Subject.slice(target.name, slices[s]), natural.shift(block.slice(s)));
                slice.range(target.low, target.high);
                slice.infinite = target.infinite;
                targets.put(slice.name, slice);
            }
        }
        return targets;
    }

    /** Says whether a measure is to get the method that regresses on all of the model's declared controls. */
    static boolean takesControls(Catalog catalog, DeclaredMeasure target) {
        int zeros = catalog.facts.zeros.size();
        return zeros > 0
                && zeros <= 24
                && target.methods.stream().noneMatch(method -> method.name().equals(CONTROLS));
    }

    /** Shows what a pilot measured, without intervals. */
    static Study abandoned(Pilot pilot, Status status, String message, Options options, Meter meter) {
        Catalog catalog = pilot.run.catalog();
        Map<String, DeclaredMeasure> targets = new LinkedHashMap<>();
        // A pilot has no thresholds yet, so it knows nothing of a quantile.
        catalog.measures.forEach((name, target) -> targets.put(
                name,
                new DeclaredMeasure(
                        name, target.plain() instanceof PilotQuantile ? new Constant(Double.NaN) : target.plain())));
        Study study = new Study(Plan.none(options), List.of(), List.of(), targets, List.of(), 1, false, options, meter);
        study.whyNoControls = "the run did not get that far";
        return study.abandon(status, message, pilot.rows);
    }
}
