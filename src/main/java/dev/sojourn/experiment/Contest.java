package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.estimators.internal.Verdict;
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
final class Contest {
    private static final int MOST = 26;

    /** The difference between two of the models in one measure. */
    private record Gap(String measure, int first, int second) {}

    private final List<Model> models;
    private final Options asked;
    /** With shared random numbers, and the confidence that each pair needs for all to hold together. */
    private final Options options;

    private final Meter meter;
    private final List<Subject> subjects;
    private final List<String> measures;
    private final List<String> watched;
    private final Map<String, Gap> gaps = new LinkedHashMap<>();
    private final Findings findings = new Findings();
    private final List<Findings> own = new ArrayList<>();
    private final Map<String, Double> gains = new HashMap<>();
    /** The models that can be run, and their pilots. */
    private final List<Integer> live = new ArrayList<>();

    private final List<Pilot> pilots = new ArrayList<>();

    Contest(List<Model> models, Options asked) {
        int count = models.size();
        Checks.require(count >= 2 && count <= MOST, "a comparison takes from 2 to " + MOST + " models, not " + count);
        Checks.require(
                asked.gradients.isEmpty(), "a comparison has no gradients. Ask for them in a run of each model.");
        Lineup.check(asked, "a comparison");
        this.models = models;
        this.asked = asked;
        meter = new Meter(asked);
        options = Pairing.sharing(models, asked)
                .with(o ->
                        o.confidence = count == 2 ? o.confidence : 1 - (1 - o.confidence) * 2 / (count * (count - 1)));
        subjects = models.stream().map(model -> new Subject(model, options)).toList();
        measures = new ArrayList<>(subjects.get(0).catalog.measures.keySet());
        subjects.forEach(subject -> measures.retainAll(subject.catalog.measures.keySet()));
        Checks.require(
                !measures.isEmpty(), "the models have no measure of the same name, so there is nothing to compare");
        watched = watched();
        watched.stream().filter(name -> !measures.contains(name)).forEach(measures::add);
        for (String measure : measures) {
            for (int i = 0; i < count; i++) {
                for (int j = i + 1; j < count; j++) {
                    gaps.put(Comparison.name(measure, i, j, count), new Gap(measure, i, j));
                }
            }
        }
    }

    private List<String> watched() {
        Set<String> names = new LinkedHashSet<>();
        for (int i = 0; i < subjects.size(); i++) {
            try {
                names.addAll(Subject.watched(subjects.get(i).catalog, options));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException(about(i) + e.getMessage(), e);
            }
        }
        if (options.watch.isEmpty()) {
            names.retainAll(measures);
        }
        return List.copyOf(names.isEmpty() ? measures : names);
    }

    private String about(int model) {
        return "model " + Comparison.letter(model) + " (" + models.get(model).name() + "): ";
    }

    Comparison run() {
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
        List<Result> results = IntStream.range(0, names.size())
                .mapToObj(i -> new Result(names.get(i), options, own.get(i), meter))
                .toList();
        Result differences = new Result(
                String.join(names.size() == 2 ? " minus " : " against ", new LinkedHashSet<>(names)),
                asked,
                findings,
                meter);
        return new Comparison(differences, results, watched, gains);
    }

    private void checkEstimator() {
        String wanted = options.estimator;
        if (options.chooses()
                || List.of(Estimators.NATURAL, Estimators.MARTINGALE, Estimators.JACKKNIFE)
                        .contains(wanted)) {
            return;
        }
        Set<String> known = new LinkedHashSet<>(
                List.of(Verdict.AUTO, Verdict.ALL, Estimators.NATURAL, Estimators.MARTINGALE, Estimators.JACKKNIFE));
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
        DeclaredMeasure target = catalog.measures.get(measure);
        if (target != null) {
            target.methods.forEach(method -> names.add(method.name()));
            if (Studies.takesControls(catalog, target)) {
                names.add("controls");
            }
        }
        return names;
    }

    /** Runs a model's pilot. One that has no steady state is left out, and the others go on. */
    private void enter(int model) {
        Subject subject = subjects.get(model);
        Findings result = own.get(model);
        result.watched.addAll(watched);
        measures.forEach(measure -> result.addUnknown(measure, "nothing was measured"));
        result.warnings.addAll(subject.catalog.facts.warnings);
        String unstable = options.terminating() ? null : subject.catalog.facts.unstable;
        if (unstable != null) {
            result.end(Status.UNSTABLE);
            result.warnings.add(unstable);
        } else {
            Pilot pilot = Lineup.pilot(subject, models.size(), options, watched, meter);
            if (pilot.failure == null) {
                live.add(model);
                pilots.add(pilot);
            } else {
                result.end(pilot.failure);
                result.warnings.add(
                        pilot.message.isEmpty() ? "stopped before the pilot run had settled" : pilot.message);
            }
        }
        findings.end(result.status);
        result.warnings.forEach(warning -> findings.warnings.add(about(model) + warning));
    }

    private static String key(String measure, int model) {
        return model + "\0" + measure;
    }

    private void simulate() {
        Lineup lineup = new Lineup(pilots, null, true, options, meter);
        Map<String, DeclaredMeasure> targets = new LinkedHashMap<>();
        for (int i = 0; i < live.size(); i++) {
            int model = live.get(i);
            lineup.targets(i).forEach((measure, target) -> targets.put(key(measure, model), target));
        }
        gaps.values().removeIf(gap -> !live.contains(gap.first) || !live.contains(gap.second));
        gaps.forEach((name, gap) -> {
            List<DeclaredMeasure> each = lineup.targets(gap.measure);
            targets.put(
                    name,
                    Contrast.of(
                            name,
                            List.of(each.get(live.indexOf(gap.first)), each.get(live.indexOf(gap.second))),
                            1,
                            -1));
        });
        Study study = lineup.study(
                targets, findings.watched.stream().filter(gaps::containsKey).toList());
        Checks.require(
                study.whyNoControls == null || !options.estimator.equals(Estimators.MARTINGALE),
                "the estimator martingale does not apply: " + study.whyNoControls);
        study.run(() -> {
            study.watched.forEach(name -> bound(name, study, lineup));
            return study.shortfall(name -> Contrast.allowed(study.verdict(name).best(), size(name, study), options));
        });
        lineup.review(study);
        report(study, lineup);
    }

    private Stream<Reading> sides(String name, Study study) {
        Gap gap = Objects.requireNonNull(gaps.get(name));
        return Stream.of(gap.first, gap.second).map(model -> Contrast.natural(study, key(gap.measure, model)));
    }

    private double size(String name, Study study) {
        return sides(name, study)
                .mapToDouble(side -> Math.abs(side.value))
                .max()
                .orElseThrow();
    }

    private void bound(String name, Study study, Lineup lineup) {
        if (!study.isHalted()) {
            study.verdict(name)
                    .all()
                    .forEach(reading -> Contrast.boundIfNil(
                            reading, size(name, study), lineup.stretches(study), options.confidence));
        }
    }

    private void report(Study study, Lineup lineup) {
        findings.add(study);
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
        String analysis = Options.label(study.plan.analysis());
        boolean all = options.estimator.equals(Verdict.ALL);
        for (String name : gaps.keySet()) {
            bound(name, study, lineup);
            Verdict verdict = study.verdict(name);
            double apart = sides(name, study)
                    .mapToDouble(side -> side.error * side.error)
                    .sum();
            for (Reading reading : verdict.all()) {
                reading.gain = reading.value != 0 && reading.error > 0 && apart > 0
                        ? apart / (reading.error * reading.error)
                        : Double.NaN;
            }
            gains.put(name, verdict.all().get(0).gain);
            if (study.watched.contains(name)) {
                Contrast.noteIfNearZero(verdict.best(), options);
            }
            findings.add(verdict, analysis, all, Map.of());
        }
        for (int model : live) {
            own.get(model).add(study);
            measures.forEach(
                    measure -> own.get(model).add(study.verdict(key(measure, model)), analysis, all, Map.of()));
        }
    }
}
