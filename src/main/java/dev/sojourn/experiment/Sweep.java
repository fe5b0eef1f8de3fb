package dev.sojourn.experiment;

import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.checkpoint.OpenCheckpoints;
import dev.sojourn.experiment.internal.gradient.Gradients;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * One experiment for each combination of some parameters' values. Immutable.
 *
 * <pre>{@code
 * SweepResult table = Sweep.over("servers", 2, 3, 4).and("rate", 1, 1.5)
 *         .run(at -> Experiment.of(desk(at.get("servers").intValue(), at.get("rate"))).precision(0.02));
 * }</pre>
 *
 * <p>Points with the same seed share their streams, and each customer keeps its own draws. Every point has its own pilot,
 * length and estimator, so the sharing is closest under a horizon or a fixed time. To estimate a difference, use {@link
 * Experiment#compare}. The first point's budget, progress listener and cancelling hold for the whole sweep; by default
 * there are 60 seconds for each point.
 */
public final class Sweep {
    private static final int MOST = 10_000;

    private final Map<String, double[]> values;

    private Sweep(Map<String, double[]> values) {
        this.values = values;
    }

    /** Starts a sweep over one parameter. */
    public static Sweep over(String parameter, double... values) {
        return new Sweep(Map.of()).and(parameter, values);
    }

    /** Adds a parameter, which varies faster than those before it. */
    public Sweep and(String parameter, double... more) {
        Checks.require(!values.containsKey(parameter), "the parameter " + parameter + " is varied twice");
        Checks.require(
                more.length > 0 && Arrays.stream(more).allMatch(Double::isFinite),
                "the parameter " + parameter + " needs one number or more to take");
        long points = values.values().stream().mapToLong(each -> each.length).reduce(more.length, (a, b) -> a * b);
        Checks.require(points <= MOST, "a sweep has " + MOST + " points at most, not " + points);
        Map<String, double[]> next = new LinkedHashMap<>(values);
        next.put(parameter, more.clone());
        return new Sweep(next);
    }

    private List<Map<String, Double>> points() {
        List<Map<String, Double>> points = List.of(Map.of());
        for (Map.Entry<String, double[]> parameter : values.entrySet()) {
            points = points.stream()
                    .flatMap(point -> Arrays.stream(parameter.getValue()).mapToObj(value -> {
                        Map<String, Double> longer = new LinkedHashMap<>(point);
                        longer.put(parameter.getKey(), value);
                        return Collections.unmodifiableMap(longer);
                    }))
                    .toList();
        }
        return points;
    }

    /**
     * Runs the experiment of each point. All are built first, so that a bad value costs no work. A point that is unstable,
     * or that refuses a setting which others accept, says so in its result, and the rest go on.
     *
     * @throws RunFailure if a model or an observer throws
     */
    public SweepResult run(Function<Map<String, Double>, Experiment> experiments) {
        List<Map<String, Double>> points = points();
        List<Experiment> all = points.stream().map(experiments).toList();
        all.forEach(experiment -> experiment.options.check());
        return OpenCheckpoints.during(
                files -> run(
                        points, all.stream().map(each -> each.attached(files)).toList()),
                (sweep, warning) -> sweep.points().get(0).result().warn(warning));
    }

    private SweepResult run(List<Map<String, Double>> points, List<Experiment> all) {
        WorkMeter whole = new WorkMeter(
                all.get(0).options.with(o -> o.budget = o.budget > 0 ? o.budget : WorkMeter.budgetOf(o) * all.size()));
        List<SweepResult.Point> results = new ArrayList<>();
        List<IllegalArgumentException> refusals = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Experiment experiment = all.get(i);
            // A hard point may take a few times its share, but never leaves the later ones with nothing.
            WorkMeter meter = whole.piece(4.0 / (all.size() - i + 3));
            Findings findings = new Findings();
            if (whole.stopped()) {
                findings.end(whole.status());
                findings.warnings.add("the sweep stopped before this point");
            } else {
                try {
                    findings = RunFailure.guard(experiment.options, () -> answer(experiment, meter));
                } catch (IllegalArgumentException refusal) {
                    refusals.add(refusal);
                    findings.end(Status.BUDGET);
                    findings.warnings.add(String.valueOf(refusal.getMessage()));
                }
            }
            results.add(new SweepResult.Point(
                    points.get(i), new Result(findings.close(experiment.model.name(), experiment.options, meter))));
        }
        if (refusals.size() == all.size()) {
            throw refusals.get(0);
        }
        return new SweepResult(List.copyOf(values.keySet()), results, whole);
    }

    private static Findings answer(Experiment experiment, WorkMeter meter) {
        Options options = experiment.options;
        boolean unstable =
                !options.terminating() && experiment.outline().instability().isPresent();
        return Gradients.answer(
                experiment.model,
                options.with(o -> {
                    o.shared = options.insistsOnChain() ? null : Set.of();
                    o.estimator = unstable ? EstimatorRequest.NATURAL : o.estimator;
                }),
                meter);
    }
}
