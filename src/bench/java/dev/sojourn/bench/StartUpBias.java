package dev.sojourn.bench;

import static dev.sojourn.random.Param.mean;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import dev.sojourn.stats.internal.Series;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.LargeNetworks;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The bias that an empty start leaves in the shortest run that Sojourn allows: the mean error over many seeds, in standard
 * deviations of one estimate. It is measured with the default warm-up, and with none.
 */
final class StartUpBias {
    private static final int SEEDS = Integer.getInteger("seeds", 100);

    private StartUpBias() {}

    static void report() {
        Bench.head("Model", "Warm-up", "Estimator", "Bias", "Its standard error");
        Known line = new Known(
                "Ten M/M/1 in tandem at 0.85",
                Workloads.line(0.85, Collections.nCopies(10, Law.exponential(mean(1)))),
                "system.number",
                10 * 0.85 / 0.15);
        for (Known known : List.of(LargeNetworks.mesh10(), line)) {
            Experiment shortest = known.experiment().precision(0.5).estimator("all");
            for (Experiment experiment : List.of(shortest, shortest.warmup(0))) {
                List<Result> results = IntStream.rangeClosed(1, SEEDS)
                        .parallel()
                        .mapToObj(seed -> experiment.seed(seed).run())
                        .toList();
                for (String estimator : List.of("natural", "martingale")) {
                    double[] errors = results.stream()
                            .mapToDouble(result ->
                                    result.get(known.measure(), estimator).value() - known.exact())
                            .toArray();
                    double spread = Math.sqrt(Series.powers(Series.centred(errors), 2) / (SEEDS - 1));
                    Bench.row(
                            known.name(),
                            experiment == shortest ? "default" : "none",
                            estimator,
                            String.format(Locale.ROOT, "%.2f", Series.sum(errors) / SEEDS / spread),
                            String.format(Locale.ROOT, "%.2f", 1 / Math.sqrt(SEEDS)));
                }
            }
        }
    }
}
