package dev.sojourn.bench;

import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Millions of events a second on one thread. Sojourn runs whole experiments, with pilot, all measures and intervals. */
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Speed {
    private static final int EVENTS = 20_000_000;
    private static final int SSJ_EVENTS = 3_000_000;
    private static final List<String> WORKLOADS = List.of("W1", "W2", "W2m", "W3", "W4", "W4x10", "W5", "W6", "W7");
    private static final List<String> LISTS = List.of("splay", "linked", "binary", "henriksen");

    /** One way to run one workload. */
    @State(Scope.Thread)
    public static class Job {
        @Param("W1 clocks")
        public String job;

        String workload;
        String way;
        Experiment experiment;
        long seed;

        @Setup
        public void prepare() {
            workload = job.substring(0, job.indexOf(' '));
            way = job.substring(job.indexOf(' ') + 1);
            for (String other : way.equals("mixed") ? WORKLOADS : List.<String>of()) {
                if (!other.equals(workload)) {
                    natural(other, "clocks").run();
                }
            }
            experiment = natural(workload, way);
        }

        private static Experiment natural(String workload, String way) {
            Experiment plain = Experiment.of(Workloads.of(workload)).threads(1).events(EVENTS);
            return way.equals("twisted")
                    ? plain.watch("desk.wait").estimator("twisted")
                    : plain.estimator("natural").discreteTime(way.equals("chain") ? DiscreteTime.ON : DiscreteTime.OFF);
        }
    }

    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public Object sojourn(Job job) {
        Result result = job.experiment.seed(++job.seed).run();
        if (result.status() != Status.COMPLETED || result.events() < EVENTS * 0.99) {
            throw new IllegalStateException("the work was not done: " + result);
        }
        return result;
    }

    @Benchmark
    @OperationsPerInvocation(SSJ_EVENTS)
    public double ssj(Job job) {
        return SsjModel.of(job.workload, job.way).run(SSJ_EVENTS);
    }

    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public double[] hand(Job job) {
        return HandLoop.run(job.workload, EVENTS, ++job.seed);
    }

    private static double measure(String benchmark, String workload, String way) throws RunnerException {
        RunResult result = new Runner(new OptionsBuilder()
                        .include("Speed." + benchmark + "$")
                        .param("job", workload + " " + way)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        return result.getPrimaryResult().getScore();
    }

    static void report(List<String> chosen) throws RunnerException {
        Bench.head("Workload", "SSJ, defaults", "SSJ, best", "Hand loop", "Sojourn", "After the others", "Jump chain");
        for (String workload : chosen.isEmpty() ? WORKLOADS : chosen) {
            boolean compared = !workload.equals("W4x10") && !workload.equals("W5");
            double usual = compared ? measure("ssj", workload, "default") : Double.NaN;
            double best = usual;
            for (String list : compared ? LISTS : List.<String>of()) {
                // A linked list of 10,000 events would take minutes, and lose.
                best = workload.equals("W3") && list.equals("linked")
                        ? best
                        : Math.max(best, measure("ssj", workload, list));
            }
            Bench.row(
                    workload,
                    rate(usual, Double.NaN),
                    rate(best, usual),
                    compared && !workload.matches("W[67]") ? rate(measure("hand", workload, "-"), usual) : "",
                    rate(measure("sojourn", workload, "clocks"), usual),
                    rate(measure("sojourn", workload, "mixed"), usual),
                    workload.matches("W[123]m?") ? rate(measure("sojourn", workload, "chain"), usual) : "");
        }
        if (chosen.isEmpty() || chosen.contains("W1")) {
            Bench.row("W1, twisted walk", "", "", "", rate(measure("sojourn", "W1", "twisted"), Double.NaN), "", "");
        }
    }

    private static String rate(double millions, double base) {
        return Double.isNaN(millions)
                ? ""
                : Bench.digits(millions) + (Double.isNaN(base) ? "" : " (" + Bench.digits(millions / base) + "x)");
    }
}
