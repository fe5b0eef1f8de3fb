package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.gradient.ParameterInfluence;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.estimators.internal.Verdict;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Spread;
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
final class Derivative {
    /** The first window of likelihood ratios, in stretches that are nearly independent of the next. */
    private static final double WINDOW = 8;
    /** The standard error is kept at or above this many times the bias. */
    private static final double MARGIN = 3;

    private static final String CHECK = "\0check";
    private static final String LEVEL = "\0level";

    private final Neighbours near;
    private final GradientMethod method;
    private final List<String> watched;
    private final Meter meter;
    private final Map<String, DeclaredMeasure> targets = new LinkedHashMap<>();
    private Options options;
    private @Nullable Study study;
    private @Nullable Pilot failed;
    private String remark = "";
    private boolean biased;

    Derivative(Neighbours near, GradientMethod method, List<String> watched, Options options, Meter meter) {
        this.near = near;
        this.method = method;
        this.watched = watched;
        this.meter = meter;
        this.options = options.with(o -> {
            o.discreteTime = DiscreteTime.OFF;
            o.estimator = o.estimator.equals(Estimators.NATURAL) ? o.estimator : Verdict.AUTO;
        });
    }

    /** Runs central differences with the steps h and 2h. */
    void differ(double h) {
        List<Model> models =
                DoubleStream.of(-h, h, -2 * h, 2 * h).mapToObj(near::at).toList();
        options = Pairing.sharing(models, options);
        remark = "central differences on common random numbers, with the steps " + NumberText.of(h) + " and "
                + NumberText.of(2 * h);
        List<Pilot> pilots = pilots(models);
        if (failed == null) {
            Lineup lineup = new Lineup(pilots, null, true, options, meter);
            for (String measure : watched) {
                List<DeclaredMeasure> each = lineup.targets(measure);
                add(Contrast.of(measure, each, -2 / (3 * h), 2 / (3 * h), 1 / (12 * h), -1 / (12 * h)));
                add(Contrast.of(measure + CHECK, each, 1 / (6 * h), -1 / (6 * h), -1 / (12 * h), 1 / (12 * h)));
                targets.put(measure + LEVEL, each.get(0));
            }
            run(lineup);
        }
    }

    /** Runs perturbation analysis. */
    void perturb() {
        options = near.smooth(options);
        remark = "perturbation analysis, with a twin path that keeps the order of events";
        List<Pilot> pilots = pilots(List.of(near.model));
        if (failed == null) {
            copy(new Lineup(pilots, near.twin(), true, options, meter), false);
        }
    }

    /** Runs likelihood ratios, with a window this many times the first. */
    void weigh(ParameterInfluence influence, int refinement) {
        List<Pilot> pilots = pilots(List.of(near.model));
        if (failed == null) {
            double window =
                    WINDOW * refinement * pilots.get(0).scale / pilots.get(0).rate();
            remark = "likelihood ratios over "
                    + (options.terminating()
                            ? "each replication"
                            : "a window of " + NumberText.of(window) + " units of time");
            copy(new Lineup(pilots, influence.ratios(tiny(), window), false, options, meter), !options.terminating());
        }
    }

    private double tiny() {
        return Neighbours.TINY * near.parameter.scale();
    }

    private List<Pilot> pilots(List<Model> models) {
        List<Pilot> pilots = new ArrayList<>();
        for (int i = 0; i < models.size() && failed == null; i++) {
            Pilot pilot = Lineup.pilot(new Subject(models.get(i), options), models.size(), options, watched, meter);
            failed = pilot.failure == null ? null : pilot;
            pilots.add(pilot);
        }
        return pilots;
    }

    /** The copies are read with the moved model's formulas, which may themselves depend on the parameter. */
    private void copy(Lineup lineup, boolean checked) {
        Tuning tuning = lineup.tuning();
        Catalog moved = new PathRun(
                        near.twin().moved(), tuning.setup().withControls(null), options.seed, Subject.PILOT, true)
                .catalog();
        int width = tuning.catalog().width();
        for (String measure : watched) {
            DeclaredMeasure own = lineup.targets(measure).get(0);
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
            targets.put(measure + LEVEL, own);
        }
        run(lineup);
    }

    private void add(DeclaredMeasure target) {
        targets.put(target.name, target);
    }

    private void run(Lineup lineup) {
        Study run = lineup.study(targets, watched);
        study = run;
        run.run(() -> {
            biased = watched.stream().anyMatch(measure -> 3 * MARGIN * bias(run, measure) > allowed(run, measure));
            widen(run, lineup);
            return biased ? 0 : run.shortfall(measure -> allowed(run, measure));
        });
        lineup.review(run);
        widen(run, lineup);
    }

    /** The size of a measure's derivative if it were proportional to the parameter. */
    private double size(Study run, String measure) {
        return Math.abs(Contrast.natural(run, measure + LEVEL).value) / near.parameter.scale();
    }

    private double allowed(Study run, String measure) {
        return Contrast.allowed(run.verdict(measure).best(), size(run, measure), options);
    }

    private double bias(Study run, String measure) {
        double value = Math.abs(run.verdict(measure).best().value);
        if (!targets.containsKey(measure + CHECK)) {
            return 0;
        }
        Reading check = run.verdict(measure + CHECK).best();
        double change = Math.abs(check.value) - 3 * check.error;
        return change > 1e-8 * size(run, measure) && (check.isSound() || check.exact)
                ? change * Math.min(1, 4 * change / value)
                : 0;
    }

    /** Keeps each standard error above the bias that is left, and above that of the one-sided tiny step. */
    private void widen(Study run, Lineup lineup) {
        for (String measure : run.isHalted() ? List.<String>of() : watched) {
            Reading reading = run.verdict(measure).best();
            Contrast.boundIfNil(reading, size(run, measure), lineup.stretches(run), options.confidence);
            double least = Math.max(
                    MARGIN * bias(run, measure),
                    method == GradientMethod.FINITE_DIFFERENCE ? 0 : 4 * Neighbours.TINY * Math.abs(reading.value));
            if (reading.error < least) {
                double reach = least * Spread.student(options.confidence, 512);
                reading.error = least;
                reading.low = Math.min(reading.low, reading.value - reach);
                reading.high = Math.max(reading.high, reading.value + reach);
                reading.gain = Double.NaN;
                reading.exact = false;
                reading.notes.clear();
                reading.notes.add("the interval allows for the bias of the method, which exceeds the noise");
            }
        }
    }

    /** Says whether a smaller step or a longer window is called for. */
    boolean needsRefining() {
        Pilot pilot = failed;
        return biased
                || (pilot != null && pilot.failure == Status.UNSTABLE && method == GradientMethod.FINITE_DIFFERENCE);
    }

    /** The largest variance, relative to each measure's size, or infinity if the run cannot tell. */
    double variance() {
        Study run = study;
        if (run == null || !run.status.isDone()) {
            return Double.POSITIVE_INFINITY;
        }
        return watched.stream()
                .mapToDouble(measure -> {
                    Reading reading = run.verdict(measure).best();
                    return !reading.isSound()
                            ? Double.POSITIVE_INFINITY
                            : reading.error == 0 ? 0 : Math.pow(reading.error / size(run, measure), 2);
                })
                .max()
                .orElseThrow();
    }

    /** @param warning what to say of every estimate, if anything */
    void report(Findings findings, List<String> explanation, @Nullable String warning) {
        String about = "gradient in " + near.parameter.name() + ": ";
        Study run = study;
        if (run == null) {
            Pilot pilot = Objects.requireNonNull(failed);
            findings.end(Objects.requireNonNull(pilot.failure));
            findings.warnings.add(
                    about + (pilot.message.isEmpty() ? "stopped before the pilot run had settled" : pilot.message));
            return;
        }
        findings.end(biased && run.status.isDone() ? Status.BUDGET : run.status);
        run.warnings.forEach(text -> findings.warnings.add(about + text));
        if (biased) {
            findings.warnings.add(about
                    + "its bias stayed too large for the precision. The measures may not be smooth in this parameter");
        }
        findings.explanation.add(about + remark);
        for (String measure : watched) {
            Reading best = run.verdict(measure).best();
            Reading reading = best.renamed(Options.label(method));
            if (!best.method.equals(Estimators.NATURAL) && !best.method.equals(Estimators.KNOWN)) {
                reading.notes.add("on top of the estimator " + best.method);
            }
            if (warning != null) {
                reading.warnings.add(warning);
                reading.exact = false;
            }
            Contrast.noteIfNearZero(reading, options);
            findings.add(new Estimate(
                    near.parameter.derivative(measure), Options.label(run.plan.analysis()), reading, explanation));
        }
    }
}
