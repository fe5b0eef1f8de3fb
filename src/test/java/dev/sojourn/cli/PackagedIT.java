package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sojourn.internal.Limits;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts the self-contained jar and the launcher as a user does. */
class PackagedIT {
    private static final Path JAR = Path.of("target/sojourn.jar").toAbsolutePath();
    private static final String TRIANGLE =
            Path.of("models/triangle.yaml").toAbsolutePath().toString();

    @TempDir
    Path folder;

    private ProcessBuilder command(List<String> words) {
        return new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
    }

    private ProcessBuilder jar(String jvm, String line, Object... more) {
        List<String> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        words.addAll(Shell.words(jvm + " -jar", JAR));
        words.addAll(Shell.words(line, more));
        return command(words);
    }

    private Shell finish(ProcessBuilder command) throws Exception {
        return finish(command.start());
    }

    private Shell finish(Process process) throws Exception {
        try {
            assertTrue(process.waitFor(5, TimeUnit.MINUTES), "the command hangs");
        } finally {
            process.destroyForcibly();
        }
        return new Shell(
                process.exitValue(), Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
    }

    @Test
    void oneSeedGivesOneResultInFreshJvmsWhateverTheThreadsAndLocale() throws Exception {
        String run = "run --format json --seed 5 --threads ";
        Shell one = finish(jar("", run + 1, TRIANGLE)).expect(0);
        Shell two = finish(jar("-Duser.language=de -Duser.country=DE", run + 2, TRIANGLE))
                .expect(0);
        assertEquals("converged", one.json().get("status"));
        assertEquals(one.timeless(), two.timeless());
        assertEquals("", one.err());
    }

    @Test
    void theJarAloneHasItsVersionExamplesAndCharts() throws Exception {
        assertTrue(finish(jar("", "--version")).out().matches("Sojourn \\d+\\.\\d+\\.\\d+\\S*\n"));
        String model = finish(jar("", "examples erlang-b")).expect(0).out();
        Files.writeString(folder.resolve("m.yaml"), model.replace("M/M/100/0", "Café 窓口"));
        Shell run = finish(jar("-Dfile.encoding=US-ASCII", "run m.yaml --report r.html"))
                .expect(0);
        assertTrue(run.out().startsWith("Café 窓口: converged"), run.out());
        assertTrue(Files.readString(folder.resolve("r.html")).contains("var uPlot="));
    }

    @Test
    void theLauncherWorksThroughALinkInAnotherFolderAndLocale() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
        Files.createSymbolicLink(folder.resolve("a link"), Path.of("sojourn").toAbsolutePath());
        // The shell makes the name, which this JVM's own locale may not be able to.
        ProcessBuilder command = command(List.of(
                "/bin/bash",
                "-c",
                "f=$'caf\\xc3\\xa9 1.yaml'; cp \"$0\" \"$f\"; './a link' check \"$f\"; e=$?; rm \"$f\"; exit $e",
                TRIANGLE));
        command.environment().putAll(Map.of("LC_ALL", "C", "JAVA_OPTS", "-Xmx64m -XX:+UseParallelGC"));
        assertTrue(finish(command).expect(0).out().startsWith("Triangle with trunk reservation: the file is valid"));
    }

    @Test
    void ctrlCPrintsTheResultSoFar() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/bash")));
        Process process = jar("-Dsojourn.progress=true", "run --precision 1e-7 --budget 4m --format json", TRIANGLE)
                .start();
        // The bar has counted millions of events, so the pilot is over.
        while (process.isAlive() && !Files.readString(folder.resolve("err")).matches("(?s).*,\\d{3},\\d{3} events.*")) {
            Thread.sleep(20);
        }
        // A process that a script started in the background inherits a Ctrl-C that is ignored. The other signal takes
        // the same way through the JVM.
        boolean ignored = new ProcessBuilder("/bin/bash", "-c", "kill -INT $$; exit 0")
                        .start()
                        .waitFor()
                == 0;
        new ProcessBuilder("/bin/bash", "-c", "kill -" + (ignored ? "TERM " : "INT ") + process.pid())
                .start()
                .waitFor();
        Shell shell = finish(process).expect(ignored ? 143 : 130);
        assertEquals("interrupted", shell.json().get("status"));
        assertInstanceOf(Number.class, shell.measure("ab.blocking").get("estimate"));
    }

    @Test
    void inputsPastALimitAreRefusedInASmallHeap() throws Exception {
        StringBuilder aliases = new StringBuilder("a0: &a0 [1, 1]\n");
        for (int i = 1; i < 40; i++) {
            aliases.append("a" + i + ": &a" + i + " [*a" + (i - 1) + ", *a" + (i - 1) + "]\n");
        }
        for (String text : List.of(
                aliases.toString(),
                "a: " + "[".repeat(100_000),
                "a: [" + "1,".repeat(1_900_000) + "1]",
                "#".repeat(Limits.MODEL_BYTES + 1),
                line(Limits.STATIONS + 1))) {
            Files.writeString(folder.resolve("m.yaml"), text);
            finish(jar("-Xmx128m", "run m.yaml")).refused("m.yaml", "limit");
        }
    }

    @Test
    void theLargestNetworkIsCheckedInASmallHeap() throws Exception {
        Files.writeString(folder.resolve("m.yaml"), line(Limits.STATIONS));
        String loads =
                finish(jar("-Xmx128m", "check m.yaml --format csv")).expect(0).out();
        assertEquals(Limits.STATIONS + 1, loads.lines().count());
    }

    @Test
    void aLongTraceStreamsThroughASmallHeap() throws Exception {
        finish(jar("-Xmx32m", "run --events 1e5 --estimator natural --trace t.csv --trace-events 1.5e6", TRIANGLE))
                .expect(0);
        assertTrue(Files.size(folder.resolve("t.csv")) > 32 << 20);
    }

    private static String line(int stations) {
        StringBuilder text = new StringBuilder("kind: queueing\nsources: [{to: s1, rate: 0.5}]\nstations:\n");
        for (int i = 1; i <= stations; i++) {
            text.append("  s" + i + ": {service: {dist: exponential, mean: 1}, next: "
                    + (i < stations ? "s" + (i + 1) : "exit") + "}\n");
        }
        return text.toString();
    }
}
