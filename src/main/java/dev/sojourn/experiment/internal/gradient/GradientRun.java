package dev.sojourn.experiment.internal.gradient;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.gradient.ParameterInfluence;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.guard.MethodBias;
import dev.sojourn.estimators.internal.guard.NeverDiffered;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.estimators.internal.point.Natural;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.compare.CommonRandomNumbers;
import dev.sojourn.experiment.internal.compare.Contrast;
import dev.sojourn.experiment.internal.compare.PairedRuns;
import dev.sojourn.experiment.internal.plan.ModelTuning;
import dev.sojourn.experiment.internal.plan.PilotRun;
import dev.sojourn.experiment.internal.run.SequentialRun;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of one gradient method. Differences and windowed likelihood ratios each carry a check: the change t from a
 * coarser version of themselves. Their errors fall geometrically, so that what is left is about 4 t² over the derivative.
 */
final class GradientRun {
    /** The first window of likelihood ratios, in stretches that are nearly independent of the next. */
    private static final double WINDOW = 8;
    /** The standard error is kept at or above this many times the bias. */
    private static final double MARGIN = 3;

    /**
     * A path's derivative adds up over each busy period, so it is far more skewed than the measure that the pilot saw. Its first
     * look comes this many times later.
     */
    private static final double LONGER_MEMORY = 4;

    private static final String CHECK = "\0check";
    private static final String LEVEL = "\0level";

    private final PerturbedModels near;
    private final GradientMethod method;
    private final List<String> watched;
    private final WorkMeter meter;
    private final Map<String, DeclaredMeasure> formulas = new LinkedHashMap<>();
    private Options options;
    private @Nullable SequentialRun finished;
    private @Nullable PilotRun failed;
    private String remark = "";
    private boolean biased;

    GradientRun(PerturbedModels near, GradientMethod method, List<String> watched, Options options, WorkMeter meter) {
        this.near = near;
        this.method = method;
        this.watched = watched;
        this.meter = meter;
        this.options = options.with(o -> {
            o.discreteTime = DiscreteTime.OFF;
            o.watch = List.copyOf(watched);
            o.estimator = o.estimator.isNatural() ? o.estimator : o.estimator.automatic();
        });
    }

    /** Runs central differences with the steps h and 2h. */
    void differ(double h) {
        List<Model> models =
                DoubleStream.of(-h, h, -2 * h, 2 * h).mapToObj(near::at).toList();
        options = CommonRandomNumbers.sharing(models, options);
        remark = "central differences on common random numbers, with the steps " + NumberText.of(h) + " and "
                + NumberText.of(2 * h);
        List<PilotRun> pilots = pilots(models);
        if (failed == null) {
            PairedRuns paired = new PairedRuns(pilots, null, true, options, meter);
            for (String measure : watched) {
                List<DeclaredMeasure> each = paired.measures(measure);
                add(Contrast.of(measure, each, -2 / (3 * h), 2 / (3 * h), 1 / (12 * h), -1 / (12 * h)));
                add(Contrast.of(measure + CHECK, each, 1 / (6 * h), -1 / (6 * h), -1 / (12 * h), 1 / (12 * h)));
                formulas.put(measure + LEVEL, each.get(0));
            }
            run(paired);
        }
    }

    /** Runs perturbation analysis. */
    void perturb() {
        options = near.smooth(options);
        remark = "perturbation analysis, with a twin path that keeps the order of events";
        List<PilotRun> pilots = pilots(List.of(near.model));
        if (failed == null) {
            if (!options.isFixed() && !options.terminating()) {
                pilots.get(0).scale *= LONGER_MEMORY;
            }
            copy(new PairedRuns(pilots, near.twin(), true, options, meter), false);
        }
    }

    /** Runs likelihood ratios, with a window this many times the first. */
    void weigh(ParameterInfluence influence, int refinement) {
        List<PilotRun> pilots = pilots(List.of(near.model));
        if (failed == null) {
            double window =
                    WINDOW * refinement * pilots.get(0).scale / pilots.get(0).rate();
            remark = "likelihood ratios over "
                    + (options.terminating()
                            ? "each replication"
                            : "a window of " + NumberText.of(window) + " units of time");
            copy(
                    new PairedRuns(pilots, influence.ratios(tiny(), window), false, options, meter),
                    !options.terminating());
        }
    }

    private double tiny() {
        return PerturbedModels.TINY * near.parameter.scale();
    }

    private List<PilotRun> pilots(List<Model> models) {
        List<PilotRun> pilots = new ArrayList<>();
        for (int i = 0; i < models.size() && failed == null; i++) {
            PilotRun pilot =
                    PairedRuns.pilot(new ObservedModel(models.get(i), options), models.size(), options, watched, meter);
            failed = pilot.failure == null ? null : pilot;
            pilots.add(pilot);
        }
        return pilots;
    }

    /** The copies are read with the moved model's formulas, which may themselves depend on the parameter. */
    private void copy(PairedRuns paired, boolean checked) {
        ModelTuning tuning = paired.tuning();
        Catalog moved = new PathRun(
                        near.twin().moved(), tuning.setup().withControls(null), options.seed, ObservedModel.PILOT, true)
                .catalog();
        int width = tuning.catalog().width();
        for (String measure : watched) {
            DeclaredMeasure own = paired.measures(measure).get(0);
            DeclaredMeasure formula = Objects.requireNonNull(moved.measures.get(measure));
            DeclaredMeasure first = Contrast.shifted(formula, width);
            add(Contrast.plain(measure, List.of(first, own), 1 / tiny(), -1 / tiny()));
            if (checked) {
                add(Contrast.plain(
                        measure + CHECK,
                        List.of(first, Contrast.shifted(formula, 2 * width)),
                        1 / tiny(),
                        -1 / tiny()));
            }
            formulas.put(measure + LEVEL, own);
        }
        run(paired);
    }

    private void add(DeclaredMeasure measure) {
        formulas.put(measure.name, measure);
    }

    private void run(PairedRuns paired) {
        SequentialRun run = paired.run(formulas, watched);
        finished = run;
        run.reviewWith(choice -> watched.contains(choice.measure()) ? guarded(choice, run, paired) : choice);
        run.run(() -> {
            biased = watched.stream()
                    .anyMatch(measure -> 3 * MARGIN * bias(run, measure)
                            > allowed(run, measure, run.unreviewed(measure).best()));
            return biased ? 0 : run.rule.shortfall(measure -> allowed(run, measure, run.best(measure)));
        });
        paired.review(run);
    }

    /** The size of a measure's derivative if it were proportional to the parameter. */
    private double size(SequentialRun run, String measure) {
        return Math.abs(run.choice(measure + LEVEL).natural().value()) / near.parameter.scale();
    }

    private double allowed(SequentialRun run, String measure, IntervalEstimate estimate) {
        return Contrast.allowed(estimate, size(run, measure), options);
    }

    private double bias(SequentialRun run, String measure) {
        if (!run.has(measure + CHECK)) {
            return 0;
        }
        IntervalEstimate check = run.best(measure + CHECK);
        double change = Math.abs(check.value()) - 3 * check.standardError();
        return change > NeverDiffered.ROUNDING * size(run, measure) && (check.isSound() || check.isExact())
                ? change
                        * Math.min(
                                1,
                                4
                                        * change
                                        / Math.abs(
                                                run.unreviewed(measure).best().value()))
                : 0;
    }

    /** Keeps each standard error above the bias that is left, and above that of the one-sided tiny step. */
    private EstimatorChoice guarded(EstimatorChoice choice, SequentialRun run, PairedRuns paired) {
        String measure = choice.measure();
        EstimatorChoice bounded = choice.guarded(new NeverDiffered(size(run, measure), paired.stretches(run)));
        double step = method == GradientMethod.FINITE_DIFFERENCE ? 0 : 4 * PerturbedModels.TINY;
        return bounded.guarded(new MethodBias(Math.max(
                MARGIN * bias(run, measure), step * Math.abs(bounded.best().value()))));
    }

    /** Says whether a smaller step or a longer window is called for. */
    boolean needsRefining() {
        PilotRun pilot = failed;
        return biased
                || (pilot != null && pilot.failure == Status.UNSTABLE && method == GradientMethod.FINITE_DIFFERENCE);
    }

    /** The largest variance, relative to each measure's size, or infinity if the run cannot tell. */
    double variance() {
        SequentialRun run = finished;
        if (run == null || !run.status().isDone()) {
            return Double.POSITIVE_INFINITY;
        }
        return watched.stream()
                .mapToDouble(measure -> {
                    IntervalEstimate best = run.best(measure);
                    if (!best.isSound()) {
                        return Double.POSITIVE_INFINITY;
                    }
                    return best.standardError() == 0 ? 0 : Math.pow(best.standardError() / size(run, measure), 2);
                })
                .max()
                .orElseThrow();
    }

    /** @param warning what to say of every estimate, if anything */
    void report(Findings findings, List<String> explanation, @Nullable String warning) {
        String about = "gradient in " + near.parameter.name() + ": ";
        SequentialRun run = finished;
        if (run == null) {
            PilotRun pilot = Objects.requireNonNull(failed);
            findings.end(Objects.requireNonNull(pilot.failure));
            findings.warnings.add(about + pilot.whyFailed());
            return;
        }
        findings.end(biased && run.status().isDone() ? Status.BUDGET : run.status());
        run.warnings().forEach(text -> findings.warnings.add(about + text));
        if (biased) {
            findings.warnings.add(about
                    + "its bias stayed too large for the precision. The measures may not be smooth in this parameter");
        }
        findings.explanation.add(about + remark);
        for (String measure : watched) {
            EstimatorChoice choice = run.choice(measure);
            IntervalEstimate estimate = choice.best();
            if (!List.of(Natural.NAME, Natural.KNOWN).contains(estimate.method())) {
                estimate = estimate.noted("on top of the estimator " + estimate.method());
            }
            if (warning != null) {
                estimate = estimate.warned(warning).on(IntervalEstimate.Basis.SAMPLED);
            }
            findings.add(run.entry(
                    near.parameter.derivative(measure),
                    choice,
                    Contrast.notedIfNearZero(estimate.named(Options.label(method)), options),
                    explanation));
        }
    }
}
