package dev.sojourn.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Millions of events a second by the wall clock, from the start of a process to its end: the launcher on one thread with
 * the natural estimator on clocks, beside SSJ with its defaults. If SOJOURN_RELEASE names the launcher of an earlier
 * release, that is timed too. Among the rows, a number such as 1e9 gives the events.
 */
final class WholeProcess {
    private static final List<String> WORKLOADS = List.of("W1", "W2", "W3", "W4", "W5", "W6", "W7");
    private static final double EVENTS = 5e8;

    private WholeProcess() {}

    static void report(List<String> arguments) throws IOException, InterruptedException {
        List<String> chosen =
                arguments.stream().filter(word -> word.startsWith("W")).toList();
        long events = (long) arguments.stream()
                .filter(word -> !word.startsWith("W"))
                .mapToDouble(Double::parseDouble)
                .findFirst()
                .orElse(EVENTS);
        String release = System.getenv("SOJOURN_RELEASE");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        // The first start builds the jar, if it is stale.
        sojourn("./sojourn", "W1", 1_000_000);
        Bench.head("Workload", "SSJ, defaults", "Sojourn", "Ratio", "The release", "Ratio");
        for (String workload : chosen.isEmpty() ? WORKLOADS : chosen) {
            double ssj = workload.equals("W5")
                    ? Double.NaN
                    : rate(
                            events,
                            java,
                            "-cp",
                            System.getProperty("java.class.path"),
                            SsjModel.class.getName(),
                            workload,
                            Long.toString(events));
            double own = sojourn("./sojourn", workload, events);
            double old = release == null ? Double.NaN : sojourn(release, workload, events);
            Bench.row(workload, cell(ssj), cell(own), cell(own / ssj), cell(old), cell(own / old));
        }
    }

    private static String cell(double value) {
        return Double.isNaN(value) ? "" : Bench.digits(value);
    }

    private static double sojourn(String launcher, String workload, long events)
            throws IOException, InterruptedException {
        return rate(
                events,
                launcher,
                "run",
                Workloads.file(workload).toString(),
                "--events=" + events,
                "--threads=1",
                "--estimator=natural",
                "--discrete-time=off");
    }

    private static double rate(long events, String... command) throws IOException, InterruptedException {
        return (double) events / 1e6 / seconds(command);
    }

    static double seconds(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(String.join(" ", command) + " ended with " + process.exitValue());
        }
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
