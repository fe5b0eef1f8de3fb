package dev.sojourn.bench;

import dev.sojourn.experiment.Experiment;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Two threads against one, and the memory that a run holds as it grows. */
final class Scale {
    private Scale() {}

    static void report() throws IOException, InterruptedException {
        Bench.head("Workload", "One thread, seconds", "Two threads", "Ratio");
        for (String workload : List.of("W1", "W4")) {
            Experiment experiment =
                    Experiment.of(Workloads.of(workload)).estimator("natural").events(100_000_000);
            double one = Double.POSITIVE_INFINITY;
            double two = one;
            for (int i = 0; i < 3; i++) {
                one = Math.min(one, experiment.threads(1).run().seconds());
                two = Math.min(two, experiment.threads(2).run().seconds());
            }
            Bench.row(workload, Bench.digits(one), Bench.digits(two), Bench.digits(one / two));
        }
        System.out.println();
        Bench.head("Workload, in a 64 MB heap", "Most MB held, 1e7 events", "1e8", "1e9");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        for (String workload : List.of("W1", "W2", "W3", "W4")) {
            ProcessBuilder child = new ProcessBuilder(
                    java, "-Xmx64m", "-cp", System.getProperty("java.class.path"), Scale.class.getName(), workload);
            if (child.inheritIO().start().waitFor() != 0) {
                throw new IllegalStateException(workload + " does not fit");
            }
        }
    }

    /** Prints one workload's row of live memory, taken after a collection as the parts come in. */
    public static void main(String[] args) {
        List<String> cells = new ArrayList<>(List.of(args[0]));
        for (long events = 10_000_000; events <= 1_000_000_000; events *= 10) {
            long[] most = {0};
            Experiment.of(Workloads.of(args[0]))
                    .estimator("natural")
                    .events(events)
                    .onProgress(progress -> {
                        System.gc();
                        most[0] = Math.max(
                                most[0],
                                ManagementFactory.getMemoryMXBean()
                                        .getHeapMemoryUsage()
                                        .getUsed());
                    })
                    .run();
            cells.add(Bench.digits((double) most[0] / 1e6));
        }
        Bench.row(cells.toArray(String[]::new));
    }
}
