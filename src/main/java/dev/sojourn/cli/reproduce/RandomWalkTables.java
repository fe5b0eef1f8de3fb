package dev.sojourn.cli.reproduce;

import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.Walk;
import java.util.Map;
import java.util.stream.LongStream;

/** The tables of Asmussen and of Ensor and Glynn. Errors are those of a long run, scaled to the paper's sample size. */
final class RandomWalkTables {
    private static final double LOAD = 0.9;
    /** The papers' intervals reach two standard errors to each side. */
    private static final double TWO_ERRORS = 0.9545;

    private RandomWalkTables() {}

    static SeededRuns.Figure figure(TableEntry entry, SeededRuns runs) {
        if (entry.quantity().equals("coverage")) {
            return coverage(entry, runs);
        }
        String queue = entry.text("queue");
        Law gap = queue.startsWith("M") ? Law.exponential(Param.rate(LOAD)) : Law.deterministic(1 / LOAD);
        Law service = queue.endsWith("M/1") ? Law.exponential(Param.mean(1)) : Law.deterministic(1);
        Walk plain = Walk.of(service, gap);
        double root = plain.lundbergRoot();
        if (entry.find("method").isEmpty()) {
            Law twisted = entry.quantity().endsWith("service") ? service.twist(root) : gap.twist(-root);
            double parameter = twisted.isExponential() ? 1 / twisted.mean() : twisted.mean();
            return new SeededRuns.Figure(entry.quantity().equals("root") ? root : parameter, 0);
        }
        Walk walk = entry.find("rate").isPresent() ? plain.truncationRate(entry.number("rate") * root) : plain;
        double n = entry.number("n");
        return runs.figure(
                entry.without("n"),
                seed -> run(walk, entry.text("method"), runs, seed),
                a -> switch (entry.quantity()) {
                    case "mean" -> a.of("maximum");
                    case "steps" -> a.of("steps");
                    case "half-width" -> 2 * Math.sqrt(a.variance("maximum") / n);
                    default -> Math.sqrt(a.variance("maximum") / n);
                });
    }

    private static Map<String, Double> run(Walk walk, String method, SeededRuns runs, long seed) {
        if (method.equals("natural")) {
            long customers = runs.length(1e6);
            Experiment experiment = Experiment.of(walk.expectation("idle", x -> x == 0 ? 1 : 0))
                    .estimator(method)
                    .analysis(Analysis.REGENERATIVE)
                    .time((double) customers);
            Result result = runs.run(experiment, seed);
            return SeededRuns.numbers(
                    result, Math.round((double) customers * result.get("idle").value()));
        }
        long replications = runs.length(method.equals("minh-sorli") ? 30_000 : 5000);
        Result result = runs.run(Experiment.of(walk).estimator(method).replications(replications), seed);
        Map<String, Double> numbers = SeededRuns.numbers(result, replications);
        // A step is two events. These methods do not follow the path, so the run has no simulated time to divide by.
        numbers.put("steps", (double) result.events() / 2 / (double) replications);
        return numbers;
    }

    /** How often the interval (5.2) covers the mean wait of M/M/1. */
    private static SeededRuns.Figure coverage(TableEntry entry, SeededRuns runs) {
        double load = entry.number("load");
        double wait = load / (1 - load);
        Walk walk = Walk.of(Law.exponential(Param.mean(1)), Law.exponential(Param.rate(load)));
        long trials = runs.length(200);
        return runs.figure(
                entry.setting(),
                seed -> Map.of(
                        "covered",
                        LongStream.range(0, trials)
                                .mapToObj(
                                        i -> walk.ratioInterval((int) entry.number("n"), TWO_ERRORS, seed * trials + i))
                                .mapToDouble(bounds -> bounds.low() <= wait && wait <= bounds.high() ? 1 : 0)
                                .average()
                                .orElseThrow()),
                a -> a.of("covered"));
    }
}
