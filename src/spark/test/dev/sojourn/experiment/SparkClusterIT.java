package dev.sojourn.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.testing.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkClusterIT {
    private static final String JAR =
            Path.of("target/spark/sojourn.jar").toAbsolutePath().toString();

    @TempDir
    static Path home;

    private static Standalone cluster;

    @BeforeAll
    static void start() throws Exception {
        cluster = new Standalone(home);
        cluster.start();
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    @Test
    void aModelFileGivesTheThreadedResult() throws Exception {
        List<String> command = List.of(JAR, "run", "models/triangle.yaml", "--events", "2e6", "--format", "json");
        String threads = cluster.output("threads", cluster.java("threads", join(List.of("-jar"), command)));
        String spark = cluster.output(
                "file", cluster.submit("file", join(List.of("--class", "dev.sojourn.cli.SparkMain"), command)));
        assertTrue(threads.contains("system.blocking"), threads);
        assertEquals(Results.withoutSeconds(threads), Results.withoutSeconds(spark));
        assertTrue(cluster.log("file").contains("(executor 0)")
                && cluster.log("file").contains("(executor 1)"));
    }

    private static String[] join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toArray(String[]::new);
    }

    @Test
    void aJavaModelGivesTheThreadedResultThoughAnExecutorIsKilled() throws Exception {
        String jar = home.resolve("user.jar").toString();
        assertEquals(
                0,
                ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(System.out, System.err, "cf", jar, "-C", "target/spark/test-classes", "dev"));
        Path marker = home.resolve("hanging");
        Process driver =
                cluster.submit("user", "--class", UserProgram.class.getName(), "--jars", JAR, jar, marker.toString());
        cluster.await(
                "a part to hang",
                () -> !driver.isAlive()
                        || (Files.exists(marker) && Files.readString(marker).endsWith("\n")));
        assertTrue(driver.isAlive(), cluster.log("user"));
        assertTrue(cluster.executor(Long.parseLong(Files.readString(marker).strip()))
                .destroyForcibly());
        assertEquals(Results.digits(UserProgram.experiment("").run()), cluster.output("user", driver));
        assertTrue(cluster.log("user").contains("Lost task"));
    }
}
