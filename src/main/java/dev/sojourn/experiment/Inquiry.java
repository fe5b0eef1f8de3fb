package dev.sojourn.experiment;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.PilotQuantile;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.estimators.internal.Verdict;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.Spelling;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Answers an experiment on one model. Each watched measure goes to the model itself or to one of its shortcuts, whichever
 * has the least variance times counted work in a short trial on other random numbers.
 */
final class Inquiry {
    private static final long TRIAL = 1 << 18;
    /** The counted work of an event in a shortcut's tight loop, where one of the engine's takes 1. */
    private static final double SHORTCUT_COST = 0.4;

    private static final List<String> METHODS = List.of(
            "auto",
            "all",
            "natural",
            "martingale",
            "jackknife",
            "controls",
            "simple",
            "indirect",
            "product",
            "combination",
            "time-congestion",
            "modified-indirect",
            "modified-combination",
            "linear-natural",
            "linear-indirect",
            "grand-combination",
            "internal-control",
            "conditional",
            "twisted",
            "exact-sampling",
            "minh-sorli");

    private final Options options;
    private final Meter meter;
    private final Subject main;
    private final List<String> watched;
    /** The model, then the shortcuts that could serve. */
    private final List<Subject> subjects = new ArrayList<>();

    private final Map<Subject, Study> trials = new HashMap<>();
    private final Map<Subject, Study> studies = new LinkedHashMap<>();
    private final Map<String, Subject> assigned = new LinkedHashMap<>();
    private final @Nullable String whyNoShortcuts;

    Inquiry(Model model, Options options, Meter meter) {
        this.options = options;
        this.meter = meter;
        main = new Subject(model, options);
        watched = Subject.watched(main.catalog, options);
        subjects.add(main);
        whyNoShortcuts = options.terminating()
                ? "it holds in the long run only, not up to a horizon"
                : !options.observers.isEmpty()
                        ? "it does not follow the model's path, which the observers need"
                        : options.antithetic
                                ? "antithetic pairs need the model's own path"
                                : options.time > 0
                                        ? "it has no simulated time; give events or replications"
                                        : main.catalog.facts.unstable != null
                                                ? "the model is unstable"
                                                : options.chooses()
                                                                && (options.analysis != Analysis.AUTO
                                                                        || options.warmup >= 0
                                                                        || options.replications > 0
                                                                        || options.discreteTime == DiscreteTime.ON
                                                                        || options.discreteTime
                                                                                == DiscreteTime.UNIFORMIZED)
                                                        ? "the settings ask for the model's own path"
                                                        : null;
        if (whyNoShortcuts == null
                && !options.estimator.equals(Estimators.NATURAL)
                && !options.estimator.equals(Estimators.MARTINGALE)) {
            for (Model shortcut : model.shortcuts()) {
                Subject subject = new Subject(shortcut, options);
                if (watched.stream().anyMatch(name -> offers(subject, name))) {
                    subjects.add(subject);
                }
            }
        }
        if (!options.chooses()
                && watched.stream().noneMatch(name -> subjects.stream().anyMatch(s -> offers(s, name)))) {
            throw new IllegalArgumentException(refusal(model));
        }
    }

    /** Says whether the subject can estimate the measure in the way that was asked. */
    private boolean offers(Subject subject, String name) {
        DeclaredMeasure target = subject.catalog.measures.get(name);
        String wanted = options.estimator;
        if (subject == main && wanted.equals(Estimators.JACKKNIFE)) {
            return target == null || !(target.natural instanceof PilotQuantile);
        }
        if (subject == main
                && (options.chooses()
                        || List.of(Estimators.NATURAL, Estimators.MARTINGALE).contains(wanted))) {
            return true;
        }
        if (target == null || options.terminating()) {
            return false;
        }
        if (options.chooses()) {
            return wanted.equals(Verdict.ALL)
                    || target.natural != null
                    || target.methods.stream().anyMatch(m -> !m.name().contains("/"));
        }
        return target.methods.stream().anyMatch(method -> method.name().equals(wanted))
                || (subject == main && wanted.equals("controls") && Studies.takesControls(main.catalog, target));
    }

    private String refusal(Model model) {
        String wanted = options.estimator;
        Set<String> known = new LinkedHashSet<>(METHODS);
        Set<String> others = new LinkedHashSet<>();
        boolean byShortcut = false;
        List<Model> models = new ArrayList<>(model.shortcuts());
        models.add(0, main.model);
        for (Model each : models) {
            for (DeclaredMeasure target : new Subject(each, new Options()).catalog.measures.values()) {
                for (DeclaredMeasure.Method method : target.methods) {
                    known.add(method.name());
                    byShortcut |= each != main.model && method.name().equals(wanted);
                    if (method.name().equals(wanted) && !watched.contains(target.name)) {
                        others.add(target.name);
                    }
                }
            }
        }
        if (!known.contains(wanted)) {
            return "there is no estimator '" + wanted + "'. " + Spelling.suggest(wanted, known);
        }
        String reason = options.terminating() || (byShortcut && whyNoShortcuts != null)
                ? whyNoShortcuts
                : watched.stream()
                        .map(name -> reasons(name).get(wanted.replaceFirst("/.*", "")))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(text -> text.replaceFirst("^not used: ", ""))
                        .orElse("the model does not offer it for " + String.join(", ", watched));
        return "the estimator " + wanted + " fits no watched measure: " + reason
                + (others.isEmpty() || options.terminating()
                        ? ""
                        : ". It fits " + others.stream().limit(5).collect(Collectors.joining(", ")));
    }

    Findings answer() {
        assign();
        Set<Subject> chosen = new LinkedHashSet<>(assigned.values());
        boolean all = options.estimator.equals(Verdict.ALL);
        boolean covered = main.catalog.measures.keySet().stream()
                .allMatch(name -> chosen.stream().anyMatch(s -> s.catalog.measures.containsKey(name)));
        Set<Subject> extra = new LinkedHashSet<>(all ? subjects : covered ? List.of() : List.of(main));
        extra.removeAll(chosen);
        // A trial runs whole replications, and so can overrun. The answer still gets half of the work.
        long left = Math.max(options.events / 2, options.events - meter.events);
        long side = options.events == 0
                ? 4 * TRIAL
                : Math.max(1, all ? left / subjects.size() : Math.min(4 * TRIAL, left / 10));
        long share = Math.max(1, (left - side * extra.size()) / chosen.size());
        Findings findings = new Findings();
        for (Subject subject : chosen) {
            List<String> own = watched.stream()
                    .filter(name -> assigned.get(name) == subject)
                    .toList();
            findings.add(study(subject, options.events > 0 ? options.lasting(share, 0, 0) : options, own, studies));
        }
        for (Subject subject : extra) {
            long events = options.events == 0 && all
                    ? Math.max(side, Math.min(meter.events / studies.size(), 1 << 25))
                    : side;
            study(subject, options.lasting(events, 0, 0), watchedBy(subject), studies);
        }
        findings.watched.addAll(watched);
        findings.warnings.addAll(main.catalog.facts.warnings);
        for (String name : main.catalog.measures.keySet()) {
            report(name, findings, all);
        }
        if (!options.chooses()
                && !options.estimator.equals(Estimators.NATURAL)
                && findings.status.isDone()
                && findings.isNatural(watched)) {
            findings.warnings.add("the estimator " + options.estimator
                    + " found nothing to work on in this run, so the natural one is shown");
        }
        return findings;
    }

    private List<String> watchedBy(Subject subject) {
        return watched.stream()
                .filter(name -> subject == main || offers(subject, name))
                .toList();
    }

    private Study study(Subject subject, Options settings, List<String> names, Map<Subject, Study> into) {
        boolean independent = subject != main && subject.catalog.facts.stationary;
        Study study = Studies.run(subject, settings, names, independent, independent ? meter.timeless() : meter);
        into.put(subject, study);
        return study;
    }

    private void assign() {
        List<Subject> serving = subjects.stream()
                .filter(s -> watched.stream().anyMatch(name -> offers(s, name)))
                .toList();
        long length = options.events > 0 ? Math.min(TRIAL, 1 + options.events / 8 / subjects.size()) : TRIAL;
        // Trials grow while some measure has no method that a trial can vouch for.
        for (int round = 0; serving.size() > 1 && round < (options.events > 0 ? 1 : 4); round++, length *= 8) {
            Options trial = options.lasting(length, 0, 0).with(o -> {
                o.seed = ~o.seed;
                o.estimator = options.chooses() ? Verdict.AUTO : o.estimator;
            });
            for (Subject subject : serving) {
                // A shortcut needs no warm-up, so a shorter trial tells as much.
                Options own = subject == main || options.isFixed() ? trial : trial.lasting(length / 4, 0, 0);
                Study tried = study(subject, own, watchedBy(subject), trials);
                // Nothing can beat an exact answer, so the other trials would be lost time.
                if (watched.stream()
                        .allMatch(name -> work(subject, name) < Double.POSITIVE_INFINITY
                                && tried.verdict(name).best().exact)) {
                    break;
                }
            }
            if (watched.stream()
                    .allMatch(name -> serving.stream().anyMatch(s -> work(s, name) < Double.POSITIVE_INFINITY))) {
                break;
            }
        }
        for (String name : watched) {
            Subject best = null;
            double least = Double.NaN;
            for (Subject subject : serving) {
                // A run that is needed anyway comes cheaper.
                double work = work(subject, name) / (assigned.containsValue(subject) ? 2 : 1);
                if (offers(subject, name) && (best == null || work < least)) {
                    best = subject;
                    least = work;
                }
            }
            if (least == Double.POSITIVE_INFINITY && options.events > 0) {
                // No trial was long enough to judge, so the work goes where it gives the most independent stretches.
                best = serving.stream()
                        .filter(s -> offers(s, name) && trials.containsKey(s) && s != main)
                        .min(Comparator.comparingDouble(
                                s -> Objects.requireNonNull(trials.get(s)).plan.stretch()))
                        .orElse(best);
            }
            assigned.put(
                    name,
                    best != null
                            ? best
                            : serving.stream()
                                    .filter(s -> s.catalog.measures.containsKey(name))
                                    .findFirst()
                                    .orElse(main));
        }
    }

    /** The relative variance times the counted work in the subject's trial, or infinity if that cannot be believed. */
    private double work(Subject subject, String name) {
        Study trial = trials.get(subject);
        if (trial == null
                || !trial.targets.containsKey(name)
                || !offers(subject, name)
                || !trial.status.isDone()
                || !trial.warnings.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        Reading reading = trial.verdict(name).best();
        if (!reading.isSound() || (!reading.exact && trial.occupied() < 16)) {
            return Double.POSITIVE_INFINITY;
        }
        double relative = reading.error == 0 ? 0 : reading.error / reading.value;
        return relative * relative * trial.measuredEvents * (subject == main ? trial.cost() : SHORTCUT_COST);
    }

    private void report(String name, Findings findings, boolean all) {
        Subject subject = assigned.containsKey(name)
                ? assigned.get(name)
                : studies.keySet().stream()
                        .filter(s -> s.catalog.measures.containsKey(name))
                        .min(Comparator.comparing((Subject s) -> !offers(s, name))
                                .thenComparing(s -> orLast(verdict(s, name).best())))
                        .orElse(main);
        Study study = Objects.requireNonNull(studies.get(subject));
        Map<String, String> reasons = reasons(name);
        if (study.whyNoControls != null && subject == main) {
            reasons.put(Estimators.MARTINGALE, "not used: " + study.whyNoControls);
        }
        trials.forEach((other, trial) -> {
            if (other != subject && trial.targets.containsKey(name)) {
                double ratio = work(other, name) / work(subject, name);
                String why = !Double.isFinite(work(other, name))
                        ? "not used: a short trial saw too little to judge it"
                        : "not used: in a short trial its variance times work was "
                                + (ratio > 1e6
                                        ? "far larger"
                                        : NumberText.of(Math.rint(ratio * 10) / 10) + " times as large");
                trial.verdict(name)
                        .all()
                        .forEach(reading -> reasons.merge(reading.method, why, (a, b) -> a.compareTo(b) < 0 ? a : b));
            }
        });
        Verdict verdict = verdict(subject, name);
        findings.add(verdict, Options.label(study.plan.analysis()), all, reasons);
        studies.forEach((other, beside) -> {
            if (all && other != subject && beside.targets.containsKey(name)) {
                findings.addBeside(verdict(other, name), Options.label(beside.plan.analysis()));
            }
        });
        double[] slices = study.plan.cut().slices();
        for (int s = 0; s < slices.length && study.targets.containsKey(Subject.slice(name, slices[s])); s++) {
            double end = s + 1 < slices.length
                    ? slices[s + 1]
                    : options.terminating() ? options.horizon : study.plan.cut().tick();
            findings.add(
                    name,
                    slices[s],
                    end,
                    study.verdict(Subject.slice(name, slices[s])),
                    Options.label(study.plan.analysis()));
        }
    }

    private static double orLast(Reading reading) {
        return reading.isSound() ? reading.error : Double.POSITIVE_INFINITY;
    }

    /** A shortcut's gain is taken against a sound natural run of the model, where there is one, for equal events. */
    private Verdict verdict(Subject subject, String name) {
        Study study = Objects.requireNonNull(studies.get(subject));
        Verdict verdict = study.verdict(name);
        List<String> notes = Objects.requireNonNull(main.catalog.measures.get(name)).notes;
        for (Reading reading : subject == main ? List.<Reading>of() : verdict.all()) {
            reading.notes.removeAll(notes);
            reading.notes.addAll(notes);
        }
        Study natural = studies.containsKey(main) ? studies.get(main) : trials.get(main);
        if (subject != main && natural != null && natural.targets.containsKey(name)) {
            Reading plain = natural.verdict(name).all().get(0);
            for (Reading reading : verdict.all()) {
                double gain = Math.pow(plain.error / reading.error, 2) * natural.measuredEvents / study.measuredEvents;
                reading.gain = plain.isSound() && Double.isFinite(gain) ? gain : Double.NaN;
            }
        }
        return verdict;
    }

    /** Why the model says that methods do not apply to a measure. */
    private Map<String, String> reasons(String name) {
        Map<String, String> reasons = new LinkedHashMap<>();
        main.catalog.facts.refusals.forEach((method, reason) -> reasons.put(method, "not used: " + reason));
        DeclaredMeasure target = main.catalog.measures.get(name);
        if (target != null) {
            target.refusals.forEach((method, reason) -> reasons.put(method, "not used: " + reason));
            String why = options.terminating() ? whyNoShortcuts : "another method was asked for";
            target.methods.forEach(method -> reasons.putIfAbsent(method.name(), "not used: " + why));
        }
        reasons.remove("regenerative");
        return reasons;
    }
}
