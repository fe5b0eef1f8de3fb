package dev.sojourn.experiment;

import dev.sojourn.experiment.SizingResult.Standing;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The bisection behind {@link Sizing}. Goals that the largest stable candidate misses can only limit the value from above,
 * so the search is for the others, and those are checked at its answer.
 */
final class Search {
    private final String parameter;
    private final double[] values;
    private final List<Goal> goals;
    private final DoubleFunction<Experiment> experiments;
    private final Experiment largest;
    private final Meter meter;
    /** The two-sided confidence of one look at one goal. */
    private final double confidence;

    private final TreeMap<Integer, Audition> tried = new TreeMap<>();

    Search(String parameter, double[] values, List<Goal> goals, DoubleFunction<Experiment> experiments) {
        this.parameter = parameter;
        this.values = values;
        this.goals = goals;
        this.experiments = experiments;
        // A bad value at either end is found before any work is done.
        experiments.apply(values[0]).options.check();
        largest = experiments.apply(values[values.length - 1]);
        Options options = largest.options;
        meter = new Meter(options);
        // The largest, two bisections, and a second run of the answer. A wrong verdict takes a miss on one given side.
        int bisection = Integer.SIZE - Integer.numberOfLeadingZeros(values.length);
        int runs = Math.min(values.length, 1 + 2 * bisection) + (goals.size() > 1 ? 1 : 0);
        double verdicts = (double) runs * goals.size() * (options.isFixed() ? 1 : Audition.LOOKS);
        confidence = Math.max(options.confidence, 1 - 2 * (1 - options.confidence) / verdicts);
    }

    SizingResult run() {
        int top = values.length - 1;
        while (top > 0
                && !largest.options.terminating()
                && experiments.apply(values[top]).outline().instability().isPresent()) {
            top--;
        }
        Audition last = audition(top, goals, true);
        List<Goal> rising = goals.stream()
                .filter(goal -> !isOut(last.standing(List.of(goal))))
                .toList();
        boolean falls = rising.size() < goals.size();
        int met = first(
                -1,
                last.standing(rising) == Standing.MEETS || rising.isEmpty() ? top : top + 1,
                rising,
                standing -> standing == Standing.MEETS);
        int out = tried.headMap(met).entrySet().stream()
                .filter(entry -> isOut(entry.getValue().standing(rising)))
                .mapToInt(Map.Entry::getKey)
                .max()
                .orElse(-1);
        int open = first(out, met, rising, standing -> !isOut(standing));
        if (falls && met < top && !meter.stopped()) {
            audition(met, goals, false);
        }
        Audition answer = tried.get(met);
        return conclude(
                answer != null && answer.standing(goals) == Standing.MEETS ? answer : null,
                open,
                Math.min(met, top + 1));
    }

    private static boolean isOut(Standing standing) {
        return standing == Standing.FAILS || standing == Standing.UNSTABLE;
    }

    /** Finds the first place above one that does not pass, up to one that does or lies beyond the end. */
    private int first(int below, int passing, List<Goal> on, Predicate<Standing> passes) {
        int low = below;
        int high = passing;
        while (high - low > 1 && !meter.stopped()) {
            int middle = (low + high) / 2;
            Audition audition = tried.containsKey(middle) ? tried.get(middle) : audition(middle, on, false);
            if (passes.test(audition.standing(on))) {
                high = middle;
            } else {
                low = middle;
            }
        }
        // If the time ran out, a search for what is not ruled out must not claim more than it has seen.
        return passes.test(Standing.UNDECIDED) ? low + 1 : high;
    }

    private Audition audition(int place, List<Goal> on, boolean thorough) {
        Experiment experiment = experiments.apply(values[place]);
        experiment.options.check();
        Checks.require(
                experiment.options.gradients.isEmpty(),
                "sizing has no gradients. Ask for them in a run at the value that it finds.");
        Options options = experiment.options.with(o -> {
            o.confidence = confidence;
            o.watch = goals.stream().map(Goal::measure).distinct().toList();
        });
        // One candidate on the boundary must not use up the time that the others need.
        Audition audition = RunFailure.guard(
                options, () -> new Audition(values[place], experiment.model, options, on, thorough, meter.piece(0.5)));
        tried.put(place, audition);
        return audition;
    }

    private String name(int place) {
        return parameter + " = " + NumberText.of(values[place]);
    }

    /** The candidates from the open one to just before the met one are neither ruled out nor shown to do. */
    private SizingResult conclude(@Nullable Audition answer, int open, int met) {
        Audition shown = answer != null ? answer : tried.lastEntry().getValue();
        Findings findings = new Findings();
        findings.best.putAll(shown.findings.best);
        findings.shown.putAll(shown.findings.shown);
        findings.curves.putAll(shown.findings.curves);
        findings.watched.addAll(shown.findings.watched);
        findings.warmup = shown.findings.warmup;
        findings.explanation.add("sizing: each look at a goal has the confidence " + NumberText.of(confidence)
                + ", so that all verdicts hold together");
        findings.explanation.addAll(shown.findings.explanation);
        findings.end(largest.options.isFixed() ? Status.COMPLETED : Status.CONVERGED);
        if (open < met) {
            Collection<Audition> doubtful = tried.subMap(open, met).values();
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
                    + name(tried.lastKey()));
        }
        for (Goal goal : answer == null ? List.<Goal>of() : goals) {
            Estimate estimate = shown.result.get(goal.measure());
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
        List<SizingResult.Candidate> candidates = tried.values().stream()
                .map(each -> new SizingResult.Candidate(each.value, each.standing(goals), each.result))
                .toList();
        return new SizingResult(
                parameter,
                goals,
                answer == null ? OptionalDouble.empty() : OptionalDouble.of(answer.value),
                candidates,
                new Result(shown.result.model(), largest.options, findings, meter));
    }
}
