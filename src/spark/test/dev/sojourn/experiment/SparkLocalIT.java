package dev.sojourn.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.testing.Deceptive;
import dev.sojourn.testing.Programs;
import dev.sojourn.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkLocalIT {
    private static JavaSparkContext context;

    @BeforeAll
    static void start() {
        context = new JavaSparkContext(new SparkConf()
                .setMaster("local[2]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.log.level", "ERROR")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.driver.bindAddress", "127.0.0.1"));
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @Test
    void everyKindOfRunEqualsTheThreadedOne() {
        Desks.experiments()
                .forEach(e -> assertEquals(
                        Results.digits(e.run()),
                        Results.digits(Cluster.on(context, e).run())));
    }

    @Test
    void plugInsAndTheEnginesCountsWorkOnACluster() {
        Experiment experiment = Deceptive.seldomFailure(Deceptive.Failure.ALWAYS)
                .experiment()
                .events(400_000)
                .estimator(Programs.example("BestControl", Estimator.class))
                .analysis(Programs.example("StandardizedTimeSeries", OutputAnalysis.class));
        String threaded = Results.digits(experiment.run());
        assertTrue(threaded.contains("clock 'failure'"), threaded);
        assertEquals(threaded, Results.digits(Cluster.on(context, experiment).run()));
    }

    @Test
    void aFailureIsTheSameAndCanBeReplayed() {
        Experiment experiment = Experiment.of(Desks.desk(Law.exponential(Param.rate(1)), n -> {
                    if (n == 36) {
                        throw new ArithmeticException("too long");
                    }
                }))
                .events(10_000_000_000L);
        RunFailure failure = assertThrows(RunFailure.class, Cluster.on(context, experiment)::run);
        assertTrue(failure.part() >= 0);
        assertEquals(assertThrows(RunFailure.class, experiment::run).getMessage(), failure.getMessage());
        assertThrows(ArithmeticException.class, () -> experiment.replay(failure));
    }

    @Test
    void aModelThatCannotBeSentIsRefusedByName() {
        Optional<String> held = Optional.of("count");
        Experiment experiment = Experiment.of(Desks.markov()).observe(sim -> sim.count(held.orElseThrow()));
        String message = assertThrows(IllegalArgumentException.class, Cluster.on(context, experiment)::run)
                .getMessage();
        assertTrue(message.contains("not serializable: java.util.Optional"), message);
    }

    @Test
    void aCancelledRunResumesOnThreadsFromItsCheckpoint(@TempDir Path folder) throws IOException {
        Experiment experiment = Experiment.of(Desks.general(1)).events(20_000_000);
        Path file = folder.resolve("run");
        AtomicBoolean enough = new AtomicBoolean();
        Result first = Cluster.on(context, experiment)
                .checkpoint(file)
                .cancelWhen(enough::get)
                .onProgress(progress -> enough.set(progress.events() > 1_000_000))
                .run();
        assertEquals(Status.INTERRUPTED, first.status());
        assertTrue(Files.size(file) > 1000);
        assertEquals(
                Results.digits(experiment.run()),
                Results.digits(experiment.checkpoint(file).run()));
    }
}
