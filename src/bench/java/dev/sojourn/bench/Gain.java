package dev.sojourn.bench;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.files.ModelFile;
import dev.sojourn.random.Law;
import dev.sojourn.stats.internal.Series;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.LargeNetworks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/**
 * What the defaults gain over a plain method: the ratio of mean squared error times CPU seconds, over paired seeds. The
 * plain method is the natural estimator with batch means, on clocks, unless the row says otherwise.
 */
final class Gain {
    private static final int SEEDS = Integer.getInteger("seeds", 100);
    private static final long EVENTS = Long.getLong("events", 2_000_000);

    /** @param exact NaN to judge against a run 25 times as long */
    private record Case(String name, Experiment experiment, String measure, double exact, String against, long events) {
        static Case of(Known known) {
            return new Case(known.name(), known.experiment(), known.measure(), known.exact(), "natural", EVENTS);
        }

        Case lasting(long other) {
            return new Case(name, experiment, measure, exact, against, other);
        }

        static Case of(String name, Model model, String measure, String against) {
            return new Case(name, Experiment.of(model).watch(measure), measure, Double.NaN, against, EVENTS);
        }
    }

    private Gain() {}

    private static List<Case> cases() {
        Law erlang = Law.erlang(2, mean(1));
        List<Case> cases = new ArrayList<>(List.of(
                Case.of(Known.jackson()),
                Case.of(
                        "Tandem of three",
                        Workloads.line(0.85, List.of(erlang, erlang, Law.lognormal(mean(1), scv(2)))),
                        "system.number",
                        "natural"),
                Case.of(Known.mmc(10, 9)),
                Case.of(Known.link("M/H2/100/0 at 140", 100, 140, Law.hyperexponential(mean(1), scv(10)))),
                Case.of(Known.erlangA()),
                Case.of(Known.closed()),
                Case.of(Known.repairShop()),
                Case.of("W4", Workloads.of("W4"), "system.sojourn", "natural")));
        // A large network forgets its state slowly, and a run must be some hundred times that long.
        Map<String, Integer> longer =
                Map.of("mesh10", 3, "mesh30", 8, "mesh30-lognormal", 8, "tandem10", 4, "tandem50", 20);
        LargeNetworks.yardsticks()
                .forEach(known -> cases.add(Case.of(known).lasting(longer.getOrDefault(known.name(), 2) * EVENTS)));
        int[][] triangles = {
            {5, 140, 140, 140},
            {0, 140, 140, 140},
            {5, 100, 100, 100},
            {5, 130, 90, 110},
            {5, 200, 40, 40},
            {10, 140, 80, 120}
        };
        for (int[] t : triangles) {
            String name = "Triangle " + t[1] + "/" + t[2] + "/" + t[3] + ", reserve " + t[0];
            cases.add(Case.of(name, Workloads.triangle(t[0], t[1], t[2], t[3]), "system.blocking", "combination")
                    .lasting(2 * EVENTS));
        }
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".yaml"))
                    .sorted()
                    .toList()) {
                Experiment experiment = ModelFile.read(file).experiment();
                String measure = experiment.outline().watched().get(0);
                cases.add(new Case(
                        "models/" + file.getFileName(),
                        experiment.watch(measure),
                        measure,
                        Double.NaN,
                        "natural",
                        EVENTS / 2));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return cases;
    }

    static void report(List<String> chosen) {
        Bench.head("Model", "Against", "Method", "Error ratio", "Time ratio", "Gain", "95% interval");
        // Rows share the cores. Both sides of a ratio alternate on one thread, and are timed by its own CPU clock.
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            cases().stream()
                    .filter(each -> chosen.isEmpty() || chosen.stream().anyMatch(each.name::contains))
                    .map(each -> CompletableFuture.supplyAsync(() -> row(each), pool))
                    .toList()
                    .forEach(cells -> Bench.row(cells.join()));
        } finally {
            pool.shutdown();
        }
    }

    private static String[] row(Case each) {
        long events = each.events;
        Experiment defaults = each.experiment.threads(1).events(events);
        Experiment plain = defaults.estimator(each.against).discreteTime(DiscreteTime.OFF);
        double exact = Double.isNaN(each.exact)
                ? defaults.seed(0).events(25 * events).run().get(each.measure).value()
                : each.exact;
        Experiment[] both = {plain, defaults};
        double[][] squares = new double[2][SEEDS];
        double[] seconds = new double[2];
        Map<String, Integer> methods = new TreeMap<>();
        // Seeds below 0 only warm up the compiler.
        for (int seed = -5; seed < SEEDS; seed++) {
            for (int i = 0; i < 2; i++) {
                double start = Bench.cpu();
                Estimate estimate = both[i].seed(1000 + seed).run().get(each.measure);
                if (seed >= 0) {
                    seconds[i] += Bench.cpu() - start;
                    squares[i][seed] = Math.pow(estimate.value() - exact, 2);
                    methods.merge(estimate.estimator(), i, Integer::sum);
                }
            }
        }
        double before = Series.sum(squares[0]);
        double after = Series.sum(squares[1]);
        double[] influence = new double[SEEDS];
        Arrays.setAll(influence, seed -> squares[0][seed] / before - squares[1][seed] / after);
        double factor = Math.exp(1.96 * Math.sqrt(Series.powers(influence, 2)));
        double gain = before / after * seconds[0] / seconds[1];
        boolean rounding = Math.sqrt(after / SEEDS) <= 1e-9 * Math.abs(exact);
        return new String[] {
            each.name,
            each.against,
            Collections.max(methods.entrySet(), Map.Entry.comparingByValue()).getKey(),
            rounding ? "exact" : Bench.digits(before / after),
            Bench.digits(seconds[1] / seconds[0]),
            rounding ? "exact" : Bench.digits(gain),
            rounding ? "" : Bench.digits(gain / factor) + " to " + Bench.digits(gain * factor)
        };
    }
}
