package dev.sojourn.cli.reproduce;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.markov.MarkovChain;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.Walk;
import dev.sojourn.walk.internal.method.InternalControls;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;

/** The tables of Iglehart and Lewis: internal controls for M/M/1 and for two Markov chains. */
final class IglehartLewisTables {
    private static final int CYCLES = 2000;
    /** The exact ratios know the best coefficient. Fitting it adds about this share to a run's variance. */
    private static final double FITTING = 0.005;

    private static final String FAMILY = "internal-control/";
    private static final List<String> FORMS = List.of("uncontrolled", "d2-top", "d2-bottom");
    /** In quarters, on the states 0 to 4. */
    private static final int[][] WALK = {
        {2, 2, 0, 0, 0}, {1, 2, 1, 0, 0}, {0, 1, 2, 1, 0}, {0, 0, 1, 2, 1}, {0, 0, 0, 2, 2}
    };
    /** In sixteenths, on the states 6 to 10. */
    private static final int[][] INVENTORY = {
        {6, 0, 0, 0, 10}, {4, 6, 0, 0, 6}, {3, 4, 6, 0, 3}, {2, 3, 4, 6, 1}, {1, 2, 3, 4, 6}
    };

    private IglehartLewisTables() {}

    static SeededRuns.Figure figure(TableEntry entry, SeededRuns runs) {
        if (entry.find("chain").isPresent()) {
            SeededRuns.Figure figure =
                    runs.figure(entry.setting(), seed -> chain(entry, runs, seed), a -> switch (entry.quantity()) {
                        case "cycle" -> 1 / a.of("home.mean");
                        case "correlation" -> a.correlation("x.mean", "control", "sum", 1);
                        default -> a.variance("controlled") / a.variance("x.mean");
                    });
            return entry.quantity().equals("variance ratio")
                    ? new SeededRuns.Figure(figure.value(), Math.hypot(figure.error(), FITTING * figure.value()))
                    : figure;
        }
        double mu = entry.number("mu");
        Walk walk = Walk.of(Law.exponential(Param.rate(mu)), Law.exponential(Param.rate(mu * entry.number("load"))));
        if (entry.quantity().equals("true mean")) {
            Experiment twisted = Experiment.of(walk).estimator("twisted").events(runs.length(2e6));
            return runs.figure(
                    entry.setting() + " twisted",
                    seed -> SeededRuns.numbers(runs.run(twisted, seed), 1),
                    a -> a.of("maximum"));
        }
        if (entry.find("method").isEmpty()) {
            return runs.figure(
                    entry.setting() + " cycles", seed -> cycles(walk, runs, seed), a -> switch (entry.quantity()) {
                        case "corr(C,Z)" -> a.correlation("C", "Z", "C+Z", 1);
                        case "corr(Y,tau)" -> a.correlation("Y", "tau", "Y+tau", 1);
                        default -> a.correlation("Y", "C", "Y+C", 1);
                    });
        }
        String form = entry.text("method");
        return runs.figure(
                entry.without("method"), seed -> shortRuns(walk, runs, seed), a -> switch (entry.quantity()) {
                    case "average" -> a.of(form);
                    case "variance" -> a.variance(form);
                    default -> Math.sqrt(a.variance(form) / a.variance(FORMS.get(0)));
                });
    }

    /** The mean and the variance of each form over runs of the paper's length. All forms see the same cycles. */
    private static Map<String, Double> shortRuns(Walk walk, SeededRuns runs, long seed) {
        long count = runs.length(10);
        Map<String, Double> numbers = new HashMap<>();
        for (String form : FORMS) {
            Experiment experiment = Experiment.of(walk).estimator(FAMILY + form).replications(CYCLES);
            double[] values = LongStream.range(0, count)
                    .mapToDouble(i -> runs.run(experiment, seed * count + i)
                            .get("maximum")
                            .value())
                    .toArray();
            numbers.put(form, StatUtils.mean(values));
            numbers.put(form + " variance", StatUtils.variance(values));
        }
        return numbers;
    }

    /** The sums over a cycle that the internal controls keep, and sums of those. */
    private static Map<String, Double> cycles(Walk walk, SeededRuns runs, long seed) {
        Model cycles = walk.shortcuts().stream()
                .filter(InternalControls.class::isInstance)
                .findFirst()
                .orElseThrow();
        double wait = runs.run(Experiment.of(walk).estimator("twisted"), seed)
                .get("maximum")
                .value();
        Model exposed = sim -> {
            cycles.build(sim);
            sim.knows().regeneration("the end of each cycle", () -> true);
            Quantity y = sim.find(Count.class, "waits").rate();
            Quantity tau = sim.find(Count.class, "customers").rate().times(wait);
            Quantity c = sim.find(Count.class, "C2").rate();
            new TreeMap<>(Map.of(
                            "Y",
                            y,
                            "tau",
                            tau,
                            "C",
                            c,
                            "Z",
                            y.minus(tau),
                            "Y+tau",
                            y.plus(tau),
                            "Y+C",
                            y.plus(c),
                            "C+Z",
                            y.minus(tau).plus(c)))
                    .forEach(sim::measure);
        };
        long length = runs.length(100_000);
        Experiment experiment =
                Experiment.of(exposed).watch("Y").estimator("natural").analysis(Analysis.REGENERATIVE);
        return SeededRuns.numbers(runs.run(experiment.time((double) length), seed), length);
    }

    private static Map<String, Double> chain(TableEntry entry, SeededRuns runs, long seed) {
        boolean walk = entry.text("chain").equals("walk");
        int[] states =
                IntStream.range(0, WALK.length).map(i -> walk ? i : i + 6).toArray();
        double[][] probabilities = Arrays.stream(walk ? WALK : INVENTORY)
                .map(row -> Arrays.stream(row)
                        .mapToDouble(x -> x / (walk ? 4.0 : 16.0))
                        .toArray())
                .toArray(double[][]::new);
        MarkovChain chain = MarkovChain.builder()
                .states(Arrays.stream(states).mapToObj(Integer::toString).toArray(String[]::new))
                .probabilities(probabilities)
                .reward("x", Arrays.stream(states).asDoubleStream().toArray())
                .reward(
                        "home",
                        Arrays.stream(states)
                                .mapToDouble(s -> s == entry.number("state") ? 1 : 0)
                                .toArray())
                .regeneration(entry.text("state"))
                .controlSteps((int) entry.number("last"))
                .guess("x", entry.number("guess"))
                .build();
        Model exposed = sim -> {
            chain.build(sim);
            sim.describe(() -> {
                Quantity control = sim.find(Count.class, "x.control").rate();
                SeededRuns.expose(sim, "x.mean", "internal-control", "controlled");
                sim.measure("control", control);
                sim.measure(
                        "sum", control.plus(sim.find(Measure.class, "x.mean").quantity()));
            });
        };
        long length = runs.length(20_000);
        Experiment experiment =
                Experiment.of(exposed).watch("controlled").estimator("controls").analysis(Analysis.REGENERATIVE);
        return SeededRuns.numbers(runs.run(experiment.time((double) length), seed), length);
    }
}
