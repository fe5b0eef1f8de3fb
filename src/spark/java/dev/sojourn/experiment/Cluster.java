package dev.sojourn.experiment;

import dev.sojourn.experiment.internal.spark.SparkWorkers;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs experiments on a Spark cluster. It is in the jar that {@code mvn -Pspark package} builds.
 *
 * <pre>{@code
 * Result result = Cluster.on(context, Experiment.of(model)).precision(0.0001).run();
 * }</pre>
 */
public final class Cluster {
    private Cluster() {}

    /**
     * Returns the experiment with its parts run as Spark tasks, and so with the same result as on threads. Pilot runs and
     * estimation stay on the driver. The model and its observers must be serializable, and the executors need their classes.
     * A later {@link Experiment#threads} goes back to threads. The context is left open.
     */
    public static Experiment on(JavaSparkContext context, Experiment experiment) {
        return new Experiment(experiment.model, experiment.options.with(o -> o.workers = new SparkWorkers(context)));
    }
}
