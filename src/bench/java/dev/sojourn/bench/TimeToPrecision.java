package dev.sojourn.bench;

import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** CPU seconds to a 95% interval of 1%: Sojourn's defaults beside SSJ's defaults with batch means. */
final class TimeToPrecision {
    private static final int RUNS = 3;

    private TimeToPrecision() {}

    static void report() {
        Bench.head("Model", "Measure", "SSJ, seconds", "Sojourn, seconds", "Ratio");
        row("W1", "desk.wait", 20_000);
        row("W2", "calls.blocking", 20_000);

        row("W4", "system.sojourn", 200_000);
        row("W7", "system.sojourn", 20_000);
        row("mesh30", "system.sojourn", 200_000);
    }

    /** @param batch a first batch that is long enough, which SSJ's user is given for nothing */
    private static void row(String workload, String measure, long batch) {
        Experiment experiment = Experiment.of(Workloads.of(workload))
                .watch(measure)
                .precision(0.01)
                .threads(1)
                .budget(Duration.ofMinutes(10));

        SsjModel.of(workload, "default").run(3_000_000);
        double theirs = median(RUNS, seed -> SsjModel.of(workload, "default").runTo(0.01, batch));
        median(RUNS, seed -> experiment.seed(-1 - seed).run());
        double ours = median(RUNS, seed -> {
            if (experiment.seed(seed).run().status() != Status.CONVERGED) {
                throw new IllegalStateException(workload + " did not converge");
            }
        });
        Bench.row(workload, measure, Bench.digits(theirs), Bench.digits(ours), Bench.digits(theirs / ours));
    }

    private static double median(int runs, IntConsumer run) {
        double[] seconds = new double[runs];
        for (int i = 0; i < runs; i++) {
            double start = Bench.cpu();
            run.accept(i);
            seconds[i] = Bench.cpu() - start;
        }
        Arrays.sort(seconds);
        return seconds[runs / 2];
    }
}
