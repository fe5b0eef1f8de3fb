package dev.sojourn.experiment.internal.search;

import dev.sojourn.engine.Model;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.SizingResult.Standing;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.search.FeasibilityCheck.Effort;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The bisection behind sizing. Goals that the largest stable candidate misses can only limit the value from above,
 * so the search is for the others, and those are checked at its answer. It starts where a queueing formula puts the answer, if the model has one. A
 * candidate that never sees an event is taken to keep a limit on it, and only the one that would be the answer must prove that.
 */
public final class Bisection {
    /** A model with the settings for its run. */
    public record Candidate(Model model, Options options) {}

    /**
     * What the search found.
     *
     * @param value the smallest that is shown to meet the goals
     * @param tried in rising order
     */
    public record Answer(OptionalDouble value, List<FeasibilityCheck> tried, Findings.Closed result) {}

    private final String parameter;
    private final double[] values;
    private final List<Goal> goals;
    private final DoubleFunction<Candidate> candidates;
    /** Does a candidate's work, and reports a failure of its model in the caller's terms. */
    private final BiFunction<Options, Supplier<FeasibilityCheck>, FeasibilityCheck> runner;

    private final Candidate largest;
    private final WorkMeter meter;
    /** The two-sided confidence of one look at one goal. */
    private final double confidence;

    private final TreeMap<Integer, FeasibilityCheck> tried = new TreeMap<>();

    public Bisection(
            String parameter,
            double[] values,
            List<Goal> goals,
            DoubleFunction<Candidate> candidates,
            BiFunction<Options, Supplier<FeasibilityCheck>, FeasibilityCheck> runner) {
        this.runner = runner;
        this.parameter = parameter;
        this.values = values;
        this.goals = goals;
        this.candidates = candidates;
        // A bad value at either end is found before any work is done.
        candidates.apply(values[0]).options.check();
        largest = candidates.apply(values[values.length - 1]);
        Options options = largest.options;
        meter = new WorkMeter(options);
        // The largest, the steps from the start, two bisections, and a second run of the answer.
        // A wrong verdict takes a miss on one given side.
        int bisection = Integer.SIZE - Integer.numberOfLeadingZeros(values.length);
        int runs = Math.min(values.length, 1 + 3 * bisection) + (goals.size() > 1 ? 2 : 1);
        double verdicts = (double) runs * goals.size() * (options.isFixed() ? 1 : FeasibilityCheck.LOOKS);
        confidence = Math.max(options.confidence, 1 - 2 * (1 - options.confidence) / verdicts);
    }

    public Answer run() {
        int top = values.length - 1;
        while (top > 0 && !largest.options.terminating() && isUnstable(candidates.apply(values[top]))) {
            top--;
        }
        FeasibilityCheck last = check(top, goals, Effort.SURVEY);
        List<Goal> rising = goals.stream()
                .filter(goal -> !isOut(last.standing(List.of(goal))))
                .toList();
        int met = lowestThatMeets(top, rising);
        int out = tried.headMap(met).entrySet().stream()
                .filter(entry -> isOut(entry.getValue().standing(rising)))
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(-1);
        int open = firstNotOut(out, met, rising);
        if (rising.size() < goals.size() && met < top && !meter.stopped()) {
            check(met, goals, Effort.PROOF);
        }
        // The answer is read from the table, so that the two cannot disagree.
        Optional<Integer> answer = tried.keySet().stream()
                .filter(place -> Objects.requireNonNull(tried.get(place)).standing(goals) == Standing.MEETS)
                .findFirst();
        boolean shown = met <= top && Objects.requireNonNull(tried.get(met)).standing(rising) == Standing.MEETS;
        return conclude(
                answer.map(tried::get).orElse(null),
                open,
                answer.orElse(shown || rising.isEmpty() ? met : top + 1),
                rising.size() < goals.size());
    }

    /** The lowest place that meets the goals, or seems to where that cannot be proved; or the one beyond the top. */
    private int lowestThatMeets(int top, List<Goal> on) {
        Predicate<FeasibilityCheck> passes = check -> check.seemsToMeet(on);
        int start = FormulaStart.among(top, on, place -> candidates.apply(values[place]));
        for (int low = -1; ; start = -1) {
            int high = tried.tailMap(low, false).entrySet().stream()
                    .filter(entry -> passes.test(entry.getValue()) || on.isEmpty())
                    .mapToInt(Map.Entry::getKey)
                    .min()
                    .orElse(top + 1);
            int met = narrow(low, high, start, on, passes)[1];
            FeasibilityCheck found = tried.get(met);
            if (found == null
                    || found.standing(on) != Standing.UNDECIDED
                    || largest.options.isFixed()
                    || meter.stopped()
                    || passes.test(check(met, on, Effort.PROOF))) {
                return met;
            }
            low = met;
        }
    }

    /** The lowest place that is not ruled out. If the time has run out, it claims no more than has been seen. */
    private int firstNotOut(int out, int met, List<Goal> on) {
        return narrow(out, met, -1, on, check -> !isOut(check.standing(on)))[0] + 1;
    }

    private static boolean isUnstable(Candidate candidate) {
        return new ObservedModel(candidate.model, candidate.options).catalog.facts.unstable != null;
    }

    private static boolean isOut(Standing standing) {
        return standing == Standing.FAILS || standing == Standing.UNSTABLE;
    }

    /**
     * Brings together a place that does not pass and one that does, either of which may lie beyond the ends. From a start
     * between them, the steps double until they cross over. Otherwise, and from then on, they halve the gap.
     */
    private int[] narrow(int below, int passing, int start, List<Goal> on, Predicate<FeasibilityCheck> passes) {
        int low = below;
        int high = passing;
        int next = start;
        for (int step = 1; high - low > 1 && !meter.stopped(); step *= 2) {
            boolean halves = next <= low || next >= high;
            int place = halves ? (low + high) / 2 : next;
            boolean passed = passes.test(tried.containsKey(place) ? tried.get(place) : check(place, on, Effort.SEARCH));
            low = passed ? low : place;
            high = passed ? place : high;
            next = halves ? -1 : passed ? place - step : place + step;
        }
        return new int[] {low, high};
    }

    private FeasibilityCheck check(int place, List<Goal> on, Effort effort) {
        Candidate candidate = candidates.apply(values[place]);
        candidate.options.check();
        Checks.require(
                candidate.options.gradients.isEmpty(),
                "sizing has no gradients. Ask for them in a run at the value that it finds.");
        Options options = candidate.options.with(o -> {
            o.confidence = confidence;
            o.watch = goals.stream().map(Goal::measure).distinct().toList();
        });
        // One candidate on the boundary must not use up the time that the others need.
        FeasibilityCheck check = runner.apply(
                options,
                () -> new FeasibilityCheck(values[place], candidate.model, options, on, effort, meter.piece(0.5)));
        tried.put(place, check);
        return check;
    }

    private String name(int place) {
        return parameter + " = " + NumberText.of(values[place]);
    }

    /** The candidates from the open one to just before the met one are neither ruled out nor shown to do. */
    private Answer conclude(@Nullable FeasibilityCheck answer, int open, int met, boolean falls) {
        FeasibilityCheck shown = answer != null ? answer : tried.lastEntry().getValue();
        Findings findings = new Findings();
        findings.best.putAll(shown.findings.best);
        findings.shown.putAll(shown.findings.shown);
        findings.curves.putAll(shown.findings.curves);
        findings.watched.addAll(shown.findings.watched);
        findings.warmup = shown.findings.warmup;
        findings.legend = shown.findings.legend;
        findings.explanation.add("sizing: each look at a goal has the confidence " + NumberText.of(confidence)
                + ", so that all verdicts hold together");
        findings.explanation.addAll(shown.findings.explanation);
        findings.end(largest.options.isFixed() ? Status.COMPLETED : Status.CONVERGED);
        if (open < met) {
            Collection<FeasibilityCheck> doubtful = tried.subMap(open, met).values();
            boolean close =
                    !meter.stopped() && doubtful.stream().noneMatch(each -> each.standing(goals) == Standing.UNDECIDED);
            findings.warnings.add((open + 1 == met
                            ? name(open) + " is "
                            : name(open) + " to " + NumberText.of(values[met - 1]) + " are ")
                    + (close
                            ? "too close to tell from the goal at this precision"
                            : "too close to tell from the goal, or not reached, with the work that was done")
                    + (answer == null ? "" : ", so a value below " + NumberText.of(answer.value) + " may also do"));
            findings.end(close || largest.options.isFixed() ? findings.status : Status.BUDGET);
        }
        if (answer == null) {
            boolean unstable = tried.values().stream().allMatch(each -> each.standing(goals) == Standing.UNSTABLE);
            findings.end(unstable ? shown.findings.status : Status.BUDGET);
            findings.warnings.add("no value of " + parameter + " from " + NumberText.of(values[0]) + " to "
                    + NumberText.of(values[values.length - 1]) + " is shown to meet "
                    + (goals.size() == 1 ? "the goal" : "all the goals") + ". The estimates are for "
                    + name(tried.lastKey())
                    + (falls && tried.size() < values.length
                            ? ". Each measure is taken to move one way; for one that has a best value in between, use a sweep"
                            : ""));
        }
        for (Goal goal : answer == null ? List.<Goal>of() : goals) {
            IntervalEstimate estimate = shown.findings.estimate(goal.measure());
            if (estimate.value() == 0 && Double.isNaN(estimate.high())) {
                findings.warnings.add(
                        "the goal " + goal
                                + " is taken as met, as the measure stayed 0 throughout the run; there is no interval to show it");
            }
        }
        findings.warnings.addAll(shown.findings.warnings);
        if (meter.stopped() && meter.status() == Status.INTERRUPTED) {
            findings.end(Status.INTERRUPTED);
        }
        return new Answer(
                answer == null ? OptionalDouble.empty() : OptionalDouble.of(answer.value),
                List.copyOf(tried.values()),
                findings.close(shown.result.model(), largest.options, meter));
    }
}
