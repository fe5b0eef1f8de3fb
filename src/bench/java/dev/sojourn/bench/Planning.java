package dev.sojourn.bench;

import static dev.sojourn.random.Param.mean;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.random.Law;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What a condition costs, and how long each published model takes from the start of its process to its end. */
final class Planning {
    private static final long EVENTS = 20_000_000;
    private static final int ROUNDS = 7;

    private Planning() {}

    /** Each condition is tried on two queues in a row, where it changes nothing. The rounds alternate, and the least time counts. */
    static void conditions() {
        List<String> conditions =
                List.of("0 = 0", "desk.number < 1000", "time >= 0", "desk.number < 1000 and mod(time, 1440) < 2000");
        double[] least = new double[conditions.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < least.length; i++) {
                Model model = Queueing.builder()
                        .source(Route.when(conditions.get(i), Route.to("desk"), Route.exit()), Arrivals.poisson(0.8))
                        .station(
                                "desk", s -> s.service(Law.exponential(mean(1))).next("out"))
                        .station("out", s -> s.service(Law.exponential(mean(0.5))))
                        .build();
                double start = Bench.cpu();
                Result result = Experiment.of(model)
                        .threads(1)
                        .estimator("natural")
                        .discreteTime(DiscreteTime.OFF)
                        .events(EVENTS)
                        .run();
                // One event in three is an arrival.
                least[i] = Math.min(least[i], 3e9 * (Bench.cpu() - start) / (double) result.events());
            }
        }
        Bench.head("Condition on the source's route", "Nanoseconds for a customer", "Added");
        for (int i = 0; i < least.length; i++) {
            Bench.row(
                    i == 0 ? "None" : "`" + conditions.get(i) + "`",
                    Bench.digits(least[i]),
                    i == 0 ? "" : Bench.digits(least[i] - least[0]));
        }
    }

    static void published() throws IOException, InterruptedException {
        // The first start builds the jar, if it is stale.
        WholeProcess.seconds("./sojourn", "--version");
        Bench.head("Model", "Seconds");
        try (Stream<Path> files = Files.list(Path.of("models/published"))) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString().replace(".yaml", "");
                String precision =
                        switch (name) {
                            case "clot-retrieval" -> "0.1";
                            case "optical-network" -> "0.01";
                            default -> "0.02";
                        };
                Bench.row(
                        "`" + name + "`",
                        Bench.digits(
                                WholeProcess.seconds("./sojourn", "run", file.toString(), "--precision", precision)));
            }
        }
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        for (String name : List.of("JockeyingBank", "WebTimeouts", "GuidedVisits")) {
            Bench.row(
                    "`" + name + "`",
                    Bench.digits(
                            WholeProcess.seconds(java, "-cp", "target/sojourn.jar", "examples/" + name + ".java")));
        }
    }
}
