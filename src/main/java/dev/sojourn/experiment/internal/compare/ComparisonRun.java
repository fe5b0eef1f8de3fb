package dev.sojourn.experiment.internal.compare;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.guard.NeverDiffered;
import dev.sojourn.estimators.internal.point.ControlVariates;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.Legend;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.plan.ModelTuning;
import dev.sojourn.experiment.internal.plan.PilotRun;
import dev.sojourn.experiment.internal.run.LeftInside;
import dev.sojourn.experiment.internal.run.SequentialRun;
import dev.sojourn.experiment.internal.run.UntakenBranches;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs a comparison: the models side by side, and each pair's differences as the measures. */
public final class ComparisonRun {
    private static final int MOST = 26;

    /** What was found, with the factor by which common random numbers alone cut the variance of each difference. */
    public record Answer(
            Findings.Closed differences,
            List<Findings.Closed> models,
            List<String> watched,
            Map<String, Double> gains) {}

    /** The difference between two of the models in one measure. */
    private record Gap(String measure, int first, int second) {}

    private final List<Model> models;
    private final Options asked;
    /** With shared random numbers, and the confidence that each pair needs for all to hold together. */
    private final Options options;

    private final WorkMeter meter;
    private final List<ObservedModel> subjects;
    private final List<String> measures;
    private final List<String> watched;
    private final Map<String, Gap> gaps = new LinkedHashMap<>();
    private final Findings findings = new Findings();
    private final List<Findings> own = new ArrayList<>();
    private final Map<String, Double> gains = new HashMap<>();
    /** The models that can be run, and their pilots. */
    private final List<Integer> live = new ArrayList<>();

    private final List<PilotRun> pilots = new ArrayList<>();

    public ComparisonRun(List<Model> models, Options asked) {
        int count = models.size();
        Checks.require(count >= 2 && count <= MOST, "a comparison takes from 2 to " + MOST + " models, not " + count);
        Checks.require(
                asked.gradients.isEmpty(), "a comparison has no gradients. Ask for them in a run of each model.");
        PairedRuns.check(asked, "a comparison");
        this.models = models;
        this.asked = asked;
        meter = new WorkMeter(asked);
        options = CommonRandomNumbers.sharing(models, asked)
                .with(o ->
                        o.confidence = count == 2 ? o.confidence : 1 - (1 - o.confidence) * 2 / (count * (count - 1)));
        subjects =
                models.stream().map(model -> new ObservedModel(model, options)).toList();
        measures = new ArrayList<>(subjects.get(0).catalog.measures.keySet());
        subjects.forEach(subject -> measures.retainAll(subject.catalog.measures.keySet()));
        Checks.require(
                !measures.isEmpty(), "the models have no measure of the same name, so there is nothing to compare");
        findings.legend = Legend.of(subjects.get(0).catalog);
        Checks.require(
                subjects.stream()
                                .map(subject -> subject.catalog.facts.time)
                                .filter(time -> time.unit() != null)
                                .distinct()
                                .count()
                        <= 1,
                "the models differ in their unit of time or in when they open, so their times cannot be compared. Give them the same.");
        watched = watched();
        watched.stream().filter(name -> !measures.contains(name)).forEach(measures::add);
        for (String measure : measures) {
            for (int i = 0; i < count; i++) {
                for (int j = i + 1; j < count; j++) {
                    gaps.put(name(measure, i, j, count), new Gap(measure, i, j));
                }
            }
        }
    }

    private List<String> watched() {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < subjects.size(); i++) {
            try {
                names.addAll(ObservedModel.watched(subjects.get(i).catalog, options));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(about(i) + e.getMessage(), e);
            }
        }
        if (options.watch.isEmpty()) {
            names.retainAll(measures);
        }
        return List.copyOf(names.isEmpty() ? measures : names);
    }

    /** The name of the difference in a measure between two of so many models. */
    public static String name(String measure, int first, int second, int models) {
        return models == 2 ? measure : measure + "[" + Comparison.letter(first) + "-" + Comparison.letter(second) + "]";
    }

    private String about(int model) {
        return "model " + Comparison.letter(model) + " (" + models.get(model).name() + "): ";
    }

    public Answer run() {
        checkEstimator();
        for (int i = 0; i < models.size(); i++) {
            own.add(new Findings());
            enter(i);
        }
        gaps.forEach((name, gap) -> {
            findings.addUnknown(name, "one of the two models gave no result");
            if (watched.contains(gap.measure)) {
                findings.watched.add(name);
            }
        });
        if (live.size() >= 2) {
            simulate();
        }
        List<String> names = models.stream().map(Model::name).toList();
        List<Findings.Closed> results = IntStream.range(0, names.size())
                .mapToObj(i -> own.get(i).close(names.get(i), options, meter))
                .toList();
        String title = String.join(names.size() == 2 ? " minus " : " against ", new LinkedHashSet<>(names));
        return new Answer(findings.close(title, asked, meter), results, watched, gains);
    }

    private void checkEstimator() {
        String wanted = options.estimator.name();
        Set<String> known = new LinkedHashSet<>(options.estimator.generalNames());
        for (String measure : options.terminating() ? List.<String>of() : watched) {
            List<Set<String>> offered = subjects.stream()
                    .map(subject -> methods(subject.catalog, measure))
                    .toList();
            offered.get(0).stream()
                    .filter(method -> offered.stream().allMatch(each -> each.contains(method)))
                    .forEach(known::add);
        }
        Checks.require(
                known.contains(wanted),
                "the estimator " + wanted
                        + " fits no watched measure of a comparison, which needs a method that all models offer on their own paths. "
                        + Spelling.suggest(wanted, known));
    }

    private static Set<String> methods(Catalog catalog, String measure) {
        Set<String> names = new LinkedHashSet<>();
        DeclaredMeasure declared = catalog.measures.get(measure);
        if (declared != null) {
            declared.methods.forEach(method -> names.add(method.name()));
            if (ModelTuning.takesControls(catalog, declared)) {
                names.add(ControlVariates.DECLARED);
            }
        }
        return names;
    }

    /** Runs a model's pilot. One that has no steady state is left out, and the others go on. */
    private void enter(int model) {
        ObservedModel subject = subjects.get(model);
        Findings result = own.get(model);
        result.legend = Legend.of(subject.catalog);
        result.watched.addAll(watched);
        measures.forEach(measure -> result.addUnknown(measure, "nothing was measured"));
        result.warnings.addAll(subject.catalog.facts.warnings);
        String unstable = options.terminating() ? null : subject.catalog.facts.unstable;
        if (unstable != null) {
            result.end(Status.UNSTABLE);
            result.warnings.add(unstable);
        } else {
            PilotRun pilot = PairedRuns.pilot(subject, models.size(), options, watched, meter);
            // The pilot may have found mistakes.
            result.warnings.addAll(subject.catalog.facts.warnings);
            if (pilot.failure == null) {
                live.add(model);
                pilots.add(pilot);
            } else {
                result.end(pilot.failure);
                result.warnings.add(pilot.whyFailed());
            }
        }
        findings.end(result.status);
        result.warnings.forEach(warning -> findings.warnings.add(about(model) + warning));
    }

    private static String key(String measure, int model) {
        return model + "\0" + measure;
    }

    private void simulate() {
        PairedRuns paired = new PairedRuns(pilots, null, true, options, meter);
        Map<String, DeclaredMeasure> formulas = new LinkedHashMap<>();
        for (int i = 0; i < live.size(); i++) {
            int model = live.get(i);
            paired.measures(i).forEach((measure, declared) -> formulas.put(key(measure, model), declared));
        }
        gaps.values().removeIf(gap -> !live.contains(gap.first) || !live.contains(gap.second));
        gaps.forEach((name, gap) -> {
            List<DeclaredMeasure> each = paired.measures(gap.measure);
            formulas.put(
                    name,
                    Contrast.of(
                            name,
                            List.of(each.get(live.indexOf(gap.first)), each.get(live.indexOf(gap.second))),
                            1,
                            -1));
        });
        SequentialRun run = paired.run(
                formulas, findings.watched.stream().filter(gaps::containsKey).toList());
        String whyNoControls = run.layout().whyNoControls();
        Checks.require(
                whyNoControls == null || !options.estimator.isMartingale(),
                "the estimator martingale does not apply: " + whyNoControls);
        run.reviewWith(choice -> gaps.containsKey(choice.measure())
                ? choice.guarded(new NeverDiffered(size(choice.measure(), run), paired.stretches(run)))
                : choice);
        run.run(() -> run.rule.shortfall(name -> Contrast.allowed(run.best(name), size(name, run), options)));
        paired.review(run);
        LeftInside.check(run, options, meter);
        UntakenBranches.check(run);
        findings.watched.removeAll(run.rule.leftOut().keySet());
        report(run);
    }

    /** The natural estimates of the two measures in a difference. */
    private Stream<IntervalEstimate> sides(String name, SequentialRun run) {
        Gap gap = Objects.requireNonNull(gaps.get(name));
        return Stream.of(gap.first, gap.second)
                .map(model -> run.choice(key(gap.measure, model)).natural());
    }

    private double size(String name, SequentialRun run) {
        return sides(name, run)
                .mapToDouble(side -> Math.abs(side.value()))
                .max()
                .orElseThrow();
    }

    private void report(SequentialRun run) {
        findings.add(run);
        findings.explanation.add(
                "common random numbers: the models share their streams, and each customer keeps its own draws"
                        + (options.shared == null || options.shared.isEmpty()
                                ? ""
                                : "; drawn by inversion, as their laws differ in shape: "
                                        + String.join(", ", options.shared)));
        if (models.size() > 2) {
            findings.explanation.add("joint intervals: each pair has the confidence "
                    + NumberText.of(options.confidence) + ", so that all of one measure hold together");
        }
        boolean all = options.estimator.showsAll();
        for (String name : gaps.keySet()) {
            double apart = sides(name, run)
                    .mapToDouble(side -> Math.pow(side.standardError(), 2))
                    .sum();
            EstimatorChoice choice = run.choice(name)
                    .map(each -> each.withGain(
                            each.value() != 0 && each.standardError() > 0 && apart > 0
                                    ? apart / (each.standardError() * each.standardError())
                                    : Double.NaN));
            gains.put(name, choice.natural().gain());
            findings.add(
                    run,
                    run.watched.contains(name) ? choice.map(each -> Contrast.notedIfNearZero(each, options)) : choice,
                    all,
                    Map.of());
        }
        for (int model : live) {
            own.get(model).add(run);
            measures.forEach(measure ->
                    own.get(model).add(run, run.choice(key(measure, model)).named(measure), all, Map.of()));
        }
    }
}
