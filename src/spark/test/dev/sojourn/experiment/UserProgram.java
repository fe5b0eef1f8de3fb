package dev.sojourn.experiment;

import dev.sojourn.random.Law;
import dev.sojourn.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** A user's program with a model of its own. One part hangs once on an executor, and names the process to be killed. */
public final class UserProgram {
    private UserProgram() {}

    static Experiment experiment(String marker) {
        return Experiment.of(Desks.desk(Law.uniform(0, 2), n -> {
                    if (n == 18 && Boolean.getBoolean("executor")) {
                        hangOnce(Path.of(marker));
                    }
                }))
                .events(10_000_000);
    }

    private static void hangOnce(Path marker) {
        try {
            Files.writeString(marker, ProcessHandle.current().pid() + "\n", StandardOpenOption.CREATE_NEW);
            Thread.sleep(300_000);
        } catch (IOException e) {
            // Another part has been here.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public static void main(String[] args) {
        try (JavaSparkContext context = new JavaSparkContext(new SparkConf())) {
            System.out.print(
                    Results.digits(Cluster.on(context, experiment(args[0])).run()));
        }
    }
}
