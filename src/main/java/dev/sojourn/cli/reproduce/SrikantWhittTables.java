package dev.sojourn.cli.reproduce;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The tables of Srikant and Whitt. Standard deviations are scaled to the paper's run length. */
final class SrikantWhittTables {
    private static final double ARRIVALS = 6e5;
    /** The paper's letters for the estimators other than the natural one, N. */
    private static final Map<String, String> METHODS = new TreeMap<>(Map.of(
            "I",
            "indirect",
            "C",
            "combination",
            "LN",
            "linear-natural",
            "LI",
            "linear-indirect",
            "GC",
            "grand-combination"));

    private SrikantWhittTables() {}

    static SeededRuns.Figure figure(TableEntry entry, SeededRuns runs) {
        String of = entry.find("class").orElse("system") + ".";
        String quantity = entry.quantity();
        String letters = of + quantity.substring(quantity.lastIndexOf(' ') + 1);
        return runs.figure(entry.without("class", "t"), seed -> run(entry, runs, seed), a -> {
            double r = Math.sqrt(a.variance(of + "I") / a.variance(of + "N"));
            double correlation = a.correlation(of + "N", of + "I", of + "N-I", -1);
            return switch (quantity) {
                case "B" -> a.of(of + "N");
                case "B by C" -> a.of(letters);
                case "r" -> r;
                case "correlation" -> correlation;
                case "p" -> r * (r - correlation) / (1 + r * r - 2 * r * correlation);
                case "R" -> a.variance(of + "C") / a.variance(of + "I");
                default ->
                    quantity.startsWith("ratio")
                            ? a.variance(of + "N") / a.variance(letters)
                            : Math.sqrt(a.variance(letters) / entry.number("t"));
            };
        });
    }

    private static Law law(double mean, double scv) {
        return scv < 1
                ? Law.erlang((int) Math.round(1 / scv), Param.mean(mean))
                : Law.hyperexponential(Param.mean(mean), Param.scv(scv));
    }

    private static LossNetwork link(TableEntry entry) {
        return LossNetwork.builder()
                .link("link", link -> link.circuits((int) entry.number("s")))
                .calls("calls", calls -> calls.gap(law(1 / entry.number("rate"), entry.number("ca2")))
                        .holding(law(1, entry.number("cs2")))
                        .route("link"))
                .build();
    }

    private static LossNetwork triangle(double[] rates, int reserve) {
        LossNetwork.Builder network = LossNetwork.builder();
        for (int i = 0; i < 3; i++) {
            int own = i;
            network.link("link" + i, link -> link.circuits(100).reserve(reserve))
                    .calls(Integer.toString(i + 1), calls -> calls.rate(rates[own])
                            .holding(law(1, 1))
                            .route("link" + own)
                            .route("link" + (own + 1) % 3, "link" + (own + 2) % 3));
        }
        return network.build();
    }

    private static Map<String, Double> run(TableEntry entry, SeededRuns runs, long seed) {
        boolean triangle = entry.find("rates").isPresent();
        double[] rates = Arrays.stream(entry.text(triangle ? "rates" : "rate").split("/", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        LossNetwork network = triangle ? triangle(rates, (int) entry.number("reserve")) : link(entry);
        List<String> subjects = triangle ? List.of("1", "2", "3", "system") : List.of("system");
        Model exposed = sim -> {
            network.build(sim);
            sim.describe(() -> subjects.forEach(subject -> {
                String blocking = subject + ".blocking";
                Quantity natural = sim.measure(
                                subject + ".N",
                                sim.find(Measure.class, blocking).quantity())
                        .quantity();
                METHODS.forEach((letters, method) -> SeededRuns.expose(sim, blocking, method, subject + "." + letters));
                sim.measure(
                        subject + ".N-I",
                        natural.minus(sim.find(Measure.class, subject + ".I").quantity()));
            }));
        };
        long time = runs.length(ARRIVALS / Arrays.stream(rates).sum());
        // The paper runs its networks in discrete time, which lowers the variances, and its single links in real time.
        Experiment experiment = Experiment.of(exposed)
                .watch("system.C")
                .estimator("controls")
                .time((double) time)
                .discreteTime(triangle ? DiscreteTime.UNIFORMIZED : DiscreteTime.OFF);
        return SeededRuns.numbers(runs.run(experiment, seed), time);
    }
}
