package dev.sojourn.experiment.internal.run;

import static dev.sojourn.estimators.internal.point.EstimatorRequest.IMPORTANCE_SAMPLING;
import static dev.sojourn.estimators.internal.point.EstimatorRequest.SPLITTING;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.split.Importances;
import dev.sojourn.engine.internal.split.NotRestorable;
import dev.sojourn.engine.internal.split.SamplerOffer;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.plan.PilotRun;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Sentences;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The watched measures that go to a method for rare events: because it was asked for, or because the model's plain run has
 * found them {@link TooRare}. Importance sampling comes first where the model offers it, and splitting otherwise.
 */
final class RareMeasures {
    /** A stretch of splitting that meets the event is worth about so much less than a plain occurrence, as their sizes vary. */
    private static final double UNEVEN = 3;

    private final Model model;
    private final ObservedModel main;
    private final Options options;
    private final WorkMeter meter;

    /** The runs that are still to be made. */
    private final List<Function<Options, SequentialRun>> prepared = new ArrayList<>();

    private final List<SequentialRun> runs = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();

    /** For each measure that was found too rare, why a method does not serve it. */
    private final Map<String, Map<String, String>> objections = new HashMap<>();

    private @Nullable Importances importances;

    RareMeasures(Model model, ObservedModel main, Options options, WorkMeter meter) {
        this.model = model;
        this.main = main;
        this.meter = meter;
        // Copies and twisted draws cannot keep in step with another model's.
        this.options = options.with(o -> o.shared = null);
    }

    /** Says whether the request names one of these methods, and not a user's own of that name. */
    static boolean areAskedFor(Model model, Options options) {
        return options.estimator.isForRareEvents()
                && new ObservedModel(model, options)
                        .catalog.measures.values().stream()
                                .noneMatch(measure -> measure.hasMethod(options.estimator.name()));
    }

    boolean has(String name) {
        return taken.contains(name);
    }

    /**
     * Takes the watched measures that the method which was asked for can serve.
     *
     * @throws IllegalArgumentException if there is none
     */
    void takeAskedFor(List<String> watched) {
        if (main.catalog.facts.unstable != null && !options.terminating()) {
            return;
        }
        String method = options.estimator.name();
        if (!method.equals(SPLITTING)) {
            sample(watched);
        } else if (!split(watched, null)) {
            return;
        }
        Checks.require(
                !taken.isEmpty(),
                "the estimator " + method + " fits no watched measure: "
                        + objectionsTo(watched.get(0)).get(method));
    }

    /**
     * Takes from a plain run the measures that are too rare for it, and that a method can serve. Where the user has named
     * nothing to watch, that is only done if no other measure is left.
     *
     * @return whether it took any
     */
    boolean takeFrom(SequentialRun plain, Options settings) {
        Set<String> leftOut = plain.rule.leftOut().keySet();
        List<String> awaited =
                plain.watched.stream().filter(name -> !leftOut.contains(name)).toList();
        BiFunction<String, Double, List<String>> due = (method, share) -> awaited.stream()
                .filter(name -> !has(name)
                        && !objectionsTo(name).containsKey(method)
                        && TooRare.is(plain, options, name, share))
                .toList();
        if (options.watch.isEmpty()
                && (settings.watchesMore
                        || !awaited.stream()
                                .allMatch(name -> TooRare.is(plain, options, name, TooRare.FOR_SAMPLING)))) {
            return false;
        }
        int before = taken.size();
        sample(due.apply(IMPORTANCE_SAMPLING, TooRare.FOR_SAMPLING));
        split(due.apply(SPLITTING, TooRare.FOR_SPLITTING), plain);
        return taken.size() > before;
    }

    /** Why the methods for rare events were not used for a measure, as far as they were considered. */
    Map<String, String> objectionsTo(String name) {
        return objections.computeIfAbsent(name, key -> new LinkedHashMap<>());
    }

    /** Returns the names to which there is no objection, and notes the others. */
    private List<String> served(String method, List<String> names, Function<String, @Nullable String> objection) {
        List<String> served = new ArrayList<>();
        for (String name : names) {
            String reason = objection.apply(name);
            if (reason == null) {
                served.add(name);
            } else {
                objectionsTo(name).put(method, reason);
            }
        }
        return served;
    }

    private void sample(List<String> names) {
        for (String name : served(IMPORTANCE_SAMPLING, names, this::whyNoSampler)) {
            ObservedModel sampler = new ObservedModel(
                    Objects.requireNonNull(importances().offer).sampler(name), options);
            take(
                    List.of(name),
                    settings -> ModelRun.run(
                            sampler,
                            settings.with(o -> {
                                o.discreteTime = DiscreteTime.AUTO;
                                o.estimator = o.estimator.named(IMPORTANCE_SAMPLING);
                            }),
                            List.of(name),
                            true,
                            meter.timeless()));
        }
    }

    private DeclaredMeasure measure(String name) {
        return Objects.requireNonNull(main.catalog.measures.get(name));
    }

    private @Nullable String whyNoSampler(String name) {
        SamplerOffer offer = importances().offer;
        if (offer == null) {
            return "it is for the blocking of a loss network";
        }
        String reason = Candidates.whyNoShortcuts(main, options);
        return reason != null ? reason : offer.objection(name);
    }

    /**
     * Finds the thresholds for each set of measures that have the same importance functions.
     *
     * @param plain the run that splitting must beat, or null if it was asked for
     * @return false if the model's pilot failed, which a plain run then reports
     */
    private boolean split(List<String> names, @Nullable SequentialRun plain) {
        Map<List<String>, List<String>> groups =
                served(SPLITTING, names, name -> whyNotSplit(name, plain == null)).stream()
                        .collect(Collectors.groupingBy(
                                name -> importances().namesFor(measure(name).plain()),
                                LinkedHashMap::new,
                                Collectors.toList()));
        for (List<String> group : groups.values()) {
            Options settings = shareOf(options, groups.size());
            ObservedModel subject = new ObservedModel(model, settings);
            PilotRun pilot = new PilotRun(subject, settings, group, false, meter);
            if (pilot.failure != null) {
                served(SPLITTING, group, name -> Sentences.bare(pilot.whyFailed()));
                return false;
            }
            String reason = SplittingRun.dependentDraws(pilot.run.catalog());
            try {
                if (reason == null) {
                    SplittingRun run = new SplittingRun(subject, pilot, settings, group, meter);
                    reason = plain == null ? null : whyNoBetter(run, plain, group);
                    if (reason == null) {
                        take(group, unused -> run.run());
                    }
                }
            } catch (NotRestorable | Halt e) {
                reason = (e instanceof Halt ? "on the way to the event, " : "")
                        + Sentences.bare(String.valueOf(e.getMessage()));
                // A state from which the model cannot go on is worth knowing of, whatever the method.
                if (e instanceof Halt && plain != null) {
                    plain.warn("splitting was given up: " + reason);
                }
            }
            String outcome = reason;
            served(SPLITTING, group, name -> outcome);
        }
        return true;
    }

    private static @Nullable String whyNoBetter(SplittingRun run, SequentialRun plain, List<String> names) {
        if (run.search().failure() != null) {
            return run.search().failure();
        }
        boolean beaten = names.stream()
                .allMatch(name -> plain.best(name).isSound()
                        && TooRare.workForAnOccurrence(plain, name)
                                < UNEVEN * run.search().workForASighting());
        return beaten ? "its pilot promised no less work than the plain run" : null;
    }

    private Importances importances() {
        if (importances == null) {
            importances = new Importances(main.catalog.facts.importances);
        }
        return importances;
    }

    private @Nullable String whyNotSplit(String name, boolean asked) {
        if (!asked && !options.observers.isEmpty()) {
            return "the observers would see the copies of the path too. To allow that, ask for it by name";
        }
        String reason = SplittingRun.objection(importances(), main.catalog.measures.get(name));
        return reason != null ? reason : SplittingRun.objection(main, options);
    }

    private void take(List<String> names, Function<Options, SequentialRun> run) {
        taken.addAll(names);
        prepared.add(run);
    }

    /** A tenth of a fixed number of events is left for the other measures. */
    private static Options shareOf(Options options, int runs) {
        return options.events > 0 ? options.lasting(Math.max(1, options.events / 10 * 9 / runs), 0, 0) : options;
    }

    /** Runs what has been taken since the last call. */
    void run(Findings findings) {
        for (Function<Options, SequentialRun> each : prepared) {
            SequentialRun run = each.apply(shareOf(options, prepared.size()));
            runs.add(run);
            // Its pilot says much the same as the plain run's.
            run.explanation.removeAll(findings.explanation);
            findings.add(run);
        }
        prepared.clear();
    }

    /**
     * Reports a measure from a run for rare events in place of the plain one: if it was taken, or if such a run happens to know
     * it and the plain one does not.
     */
    void report(Findings findings, SequentialRun plain, EstimatorChoice choice) {
        String name = choice.measure();
        for (SequentialRun run : runs) {
            if (run.watched.contains(name) || (!has(name) && run.has(name) && isBetter(run.best(name), choice))) {
                Map<String, String> reasons = new LinkedHashMap<>();
                objectionsTo(name).forEach((method, reason) -> reasons.put(method, "not used: " + reason));
                String why =
                        options.estimator.chooses() ? "the measure is too rare for it" : "another method was asked for";
                choice.all().forEach(estimate -> reasons.put(estimate.method(), "not used: " + why));
                findings.add(run, run.choice(name), options.estimator.showsAll(), reasons);
                if (options.estimator.showsAll()) {
                    findings.addBeside(plain, choice);
                }
                return;
            }
        }
    }

    private static boolean isBetter(IntervalEstimate estimate, EstimatorChoice plain) {
        return estimate.isSound() && estimate.varies() && !plain.best().isSound();
    }
}
