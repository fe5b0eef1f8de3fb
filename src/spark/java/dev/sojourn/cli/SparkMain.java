package dev.sojourn.cli;

import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.experiment.Cluster;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;

/** The {@code sojourn} command for {@code spark-submit}: the same commands, with their parts run as Spark tasks. */
public final class SparkMain {
    private @Nullable JavaSparkContext context;

    private SparkMain() {}

    /** Runs a command. It ends the JVM with the exit code unless that is 0, which a cluster manager would take as a crash. */
    public static void main(String[] args) {
        SparkMain main = new SparkMain();
        int exit = Main.execute(args, experiment -> Cluster.on(main.context(), experiment));
        if (main.context != null) {
            main.context.close();
        }
        if (exit != ExitCode.DONE) {
            System.exit(exit);
        }
    }

    /** Starts Spark only once there is something to run, so that bad input is reported at once. */
    private JavaSparkContext context() {
        if (context == null) {
            context = new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Sojourn"));
        }
        return context;
    }
}
