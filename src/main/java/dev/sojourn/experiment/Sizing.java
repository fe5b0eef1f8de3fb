package dev.sojourn.experiment;

import dev.sojourn.experiment.internal.checkpoint.OpenCheckpoints;
import dev.sojourn.experiment.internal.search.Bisection;
import dev.sojourn.internal.Checks;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A search for the smallest value of a parameter that meets some goals. Immutable.
 *
 * <pre>{@code
 * SizingResult found = Sizing.over("servers", 1, 50).goal(Goal.atMost("desk.wait", 0.5))
 *         .run(servers -> Experiment.of(desk((int) servers)));
 * }</pre>
 *
 * <p>Each goal's measure must move one way as the value rises. The search is a bisection, and a candidate runs only until
 * its interval lies on one side of each limit, so the effort goes to the boundary. The chance of error is divided among
 * all candidates, goals and looks that there can be (Bonferroni's inequality), so the answer holds at the experiment's
 * confidence. A candidate is too close to tell when its interval still holds the limit at the experiment's precision. One
 * without a steady state fails. The largest candidate's budget, progress listener and cancelling hold for the whole search.
 */
public final class Sizing {
    private static final int MOST = 1_000_000;

    private final String parameter;
    private final double[] candidates;
    private final List<Goal> goals;

    private Sizing(String parameter, double[] candidates, List<Goal> goals) {
        this.parameter = parameter;
        this.candidates = candidates;
        this.goals = goals;
    }

    /** Searches the whole numbers from the first to the last. */
    public static Sizing over(String parameter, int first, int last) {
        Checks.require(
                first <= last && (long) last - first < MOST,
                "the range of " + parameter + " must rise, and hold " + MOST + " values at most");
        return among(
                parameter, IntStream.rangeClosed(first, last).asDoubleStream().toArray());
    }

    /** Searches these values, in any order. */
    public static Sizing among(String parameter, double... candidates) {
        Checks.require(
                candidates.length > 0 && Arrays.stream(candidates).allMatch(Double::isFinite),
                "the parameter " + parameter + " needs one number or more to take");
        return new Sizing(
                parameter, Arrays.stream(candidates).sorted().distinct().toArray(), List.of());
    }

    /** Adds a goal. */
    public Sizing goal(Goal goal) {
        return new Sizing(
                parameter,
                candidates,
                Stream.concat(goals.stream(), Stream.of(goal)).distinct().toList());
    }

    /**
     * Runs the search. The goals take the place of the experiments' watched measures.
     *
     * @param experiments gives the experiment for a candidate
     * @throws RunFailure if a model or an observer throws
     */
    public SizingResult run(DoubleFunction<Experiment> experiments) {
        Checks.require(!goals.isEmpty(), "sizing needs a goal");
        return OpenCheckpoints.during(files -> search(experiments, files), (found, warning) -> found.result()
                .warn(warning));
    }

    private SizingResult search(DoubleFunction<Experiment> experiments, OpenCheckpoints files) {
        DoubleFunction<Bisection.Candidate> attached = value -> {
            Experiment experiment = experiments.apply(value).attached(files);
            return new Bisection.Candidate(experiment.model, experiment.options);
        };
        Bisection.Answer answer = new Bisection(parameter, candidates, goals, attached, RunFailure::guard).run();
        List<SizingResult.Candidate> tried = answer.tried().stream()
                .map(each -> new SizingResult.Candidate(each.value, each.standing(goals), new Result(each.result)))
                .toList();
        return new SizingResult(parameter, goals, answer.value(), tried, new Result(answer.result()));
    }
}
