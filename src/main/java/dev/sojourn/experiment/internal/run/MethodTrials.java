package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.internal.NumberText;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Short runs of the model and its shortcuts on other random numbers, to find the least variance times counted work. */
final class MethodTrials {
    /** The events of a trial: about 500 stretches of a queue at load 0.9, and a few hundredths of a second. */
    static final long EVENTS = 1 << 18;

    /** The counted work of an event in a shortcut's tight loop, where one of the engine's takes 1. */
    private static final double SHORTCUT_COST = 0.4;

    /** Trials grow, so many times and by this factor, while some measure has no method that a trial can vouch for. */
    private static final int ROUNDS = 4;

    private static final int GROWTH = 8;

    /** A variance from fewer segments is known to no better than a third, which is too rough to choose by. */
    private static final int LEAST_SEGMENTS = 16;

    /** A method that saw too few cycles to be believed is tried for longer if it promises this much less work than the others. */
    private static final double PROMISE = 1000;

    private final Candidates candidates;
    private final Options options;
    private final List<ObservedModel> serving;
    private final Map<ObservedModel, SequentialRun> trials = new LinkedHashMap<>();

    MethodTrials(Candidates candidates, Options options, WorkMeter meter) {
        this.candidates = candidates;
        this.options = options;
        serving = candidates.all.stream().filter(candidates::serves).toList();
        // Trials take an eighth of a fixed number of events at most.
        long length = options.events > 0 ? Math.min(EVENTS, 1 + options.events / 8 / candidates.all.size()) : EVENTS;
        for (int round = 0;
                serving.size() > 1 && round < (options.events > 0 ? 1 : ROUNDS) && (round == 0 || !vouchesForAll());
                round++) {
            tryEach(length, meter);
            length *= GROWTH;
        }
    }

    private boolean vouchesForAll() {
        // A measure that only one candidate offers leaves nothing to choose.
        return candidates.watched.stream()
                .filter(name -> serving.stream()
                                .filter(each -> candidates.offers(each, name))
                                .count()
                        > 1)
                .allMatch(name -> {
                    double least = serving.stream()
                            .mapToDouble(each -> work(each, name))
                            .min()
                            .orElseThrow();
                    return Double.isFinite(least)
                            && serving.stream().noneMatch(each -> PROMISE * hope(each, name) < least);
                });
    }

    /** The work that a shortcut would need, if its trial was only too rough. */
    private double hope(ObservedModel candidate, String name) {
        SequentialRun trial = trials.get(candidate);
        boolean rough = trial != null
                && candidate != candidates.main
                && trial.has(name)
                && candidates.offers(candidate, name)
                && trial.best(name).doubts().keySet().equals(Set.of(Doubt.RARE));
        return rough ? claimedWork(candidate, Objects.requireNonNull(trial), name) : Double.POSITIVE_INFINITY;
    }

    private void tryEach(long length, WorkMeter meter) {
        Options trial = options.lasting(length, 0, 0).with(o -> {
            o.seed = ~o.seed;
            o.estimator = o.estimator.forTrial();
        });
        for (ObservedModel candidate : serving) {
            // A shortcut needs no warm-up, so a shorter trial tells as much.
            Options own = candidate == candidates.main || options.isFixed() ? trial : trial.lasting(length / 4, 0, 0);
            SequentialRun tried = run(candidates, candidate, own, candidates.watchedBy(candidate), meter);
            trials.put(candidate, tried);
            // Nothing can beat an exact answer, so the other trials would be lost time.
            if (candidates.watched.stream()
                    .allMatch(name -> Double.isFinite(work(candidate, name))
                            && tried.best(name).isExact())) {
                return;
            }
        }
    }

    /** Runs the model or a shortcut. The steps of a stationary shortcut are replications, and not the model's time. */
    static SequentialRun run(
            Candidates candidates, ObservedModel candidate, Options settings, List<String> names, WorkMeter meter) {
        boolean independent = candidate != candidates.main && candidate.catalog.facts.stationary;
        return ModelRun.run(candidate, settings, names, independent, independent ? meter.timeless() : meter);
    }

    @Nullable
    SequentialRun of(ObservedModel candidate) {
        return trials.get(candidate);
    }

    /** Gives each watched measure to a candidate. */
    Map<String, ObservedModel> assign() {
        Map<String, ObservedModel> assigned = new LinkedHashMap<>();
        for (String name : candidates.watched) {
            // A run that is needed anyway comes cheaper.
            ToDoubleFunction<ObservedModel> cost = each -> work(each, name) / (assigned.containsValue(each) ? 2 : 1);
            assigned.put(
                    name,
                    serving.stream()
                            .filter(each -> candidates.offers(each, name))
                            .min(Comparator.comparingDouble(cost))
                            .map(best -> Double.isFinite(work(best, name))
                                    ? best
                                    : fastestMixing(name).orElse(best))
                            .or(() -> serving.stream()
                                    .filter(each -> each.catalog.measures.containsKey(name))
                                    .findFirst())
                            .orElse(candidates.main));
        }
        return assigned;
    }

    /** Where no trial was long enough to judge, fixed work goes where it gives the most independent stretches. */
    private Optional<ObservedModel> fastestMixing(String name) {
        return trials.entrySet().stream()
                .filter(trial -> options.events > 0
                        && trial.getKey() != candidates.main
                        && candidates.offers(trial.getKey(), name))
                .min(Comparator.comparingDouble(trial -> trial.getValue().plan.stretch()))
                .map(Map.Entry::getKey);
    }

    /** The relative variance times the counted work in a candidate's trial, or infinity if that cannot be believed. */
    private double work(ObservedModel candidate, String name) {
        SequentialRun trial = trials.get(candidate);
        if (trial == null || !trial.has(name) || !candidates.offers(candidate, name) || !trial.isTrusted()) {
            return Double.POSITIVE_INFINITY;
        }
        IntervalEstimate estimate = trial.best(name);
        // A long step or cycle leaves the next rows empty.
        int occupied = (int) Arrays.stream(trial.totals.rows())
                .filter(row -> row[Columns.EVENTS] > 0)
                .count();
        if (!estimate.isSound() || (!estimate.isExact() && occupied < LEAST_SEGMENTS)) {
            return Double.POSITIVE_INFINITY;
        }
        // A model that has not settled in a longer trial needs a very long run, however small its variance.
        boolean slow = !trial.settled && trial.measuredEvents() > EVENTS;
        return slow ? Double.POSITIVE_INFINITY : claimedWork(candidate, trial, name);
    }

    private double claimedWork(ObservedModel candidate, SequentialRun trial, String name) {
        IntervalEstimate estimate = trial.best(name);
        double relative = estimate.standardError() == 0 ? 0 : estimate.standardError() / estimate.value();
        return relative
                * relative
                * trial.measuredEvents()
                * (candidate == candidates.main ? trial.layout().cost() : SHORTCUT_COST);
    }

    /** Why the methods of the other candidates lost to the one that estimates the measure. */
    Map<String, String> whyLost(String name, ObservedModel winner) {
        Map<String, String> reasons = new LinkedHashMap<>();
        trials.forEach((other, trial) -> {
            if (other != winner && trial.has(name)) {
                double ratio = work(other, name) / work(winner, name);
                String size =
                        ratio > 1e6 ? "far larger" : NumberText.of(Math.rint(ratio * 10) / 10) + " times as large";
                boolean judged = Double.isFinite(work(other, name));
                for (IntervalEstimate estimate : trial.choice(name).all()) {
                    if (judged || !reasons.containsKey(estimate.method())) {
                        reasons.put(
                                estimate.method(),
                                judged
                                        ? "in a short trial its variance times work was " + size
                                        : "a short trial saw too little to judge it");
                    }
                }
            }
        });
        return reasons;
    }
}
