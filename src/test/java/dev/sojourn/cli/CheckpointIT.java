package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.testing.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Kills, starves and crowds the packaged program while it writes a checkpoint. */
class CheckpointIT {
    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @AfterEach
    void leaveNothingRunning() {
        started.forEach(process -> process.destroyForcibly().onExit().join());
    }

    private Process start(String name, List<String> before, String events, String... more) throws IOException {
        List<String> command = new ArrayList<>(before);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                "target/sojourn.jar",
                "run",
                "models/erlang-b.yaml",
                "--format",
                "json",
                "--events",
                events));
        command.addAll(List.of(more));
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile())
                .start();
        started.add(process);
        return process;
    }

    private String run(int exit, List<String> before, String events, String... more) throws Exception {
        assertEquals(exit, start("run", before, events, more).waitFor(), errors());
        return Results.withoutSeconds(Files.readString(folder.resolve("run.out")));
    }

    private String errors() throws IOException {
        return Files.readString(folder.resolve("run.err"));
    }

    private static void awaitSize(Path file, long size, Process process) throws Exception {
        while (process.isAlive() && !(Files.exists(file) && Files.size(file) >= size)) {
            Thread.sleep(1);
        }
    }

    /** Each kill comes a random time after the file has reached a random size. A run that was faster is not counted. */
    @Test
    void twentyKillsAtRandomMomentsChangeNothing() throws Exception {
        String events = "3e6";
        String plain = run(0, List.of(), events);
        Path whole = folder.resolve("whole");
        assertEquals(plain, run(0, List.of(), events, "--checkpoint", whole.toString()));
        Random random = new Random(9);
        int kills = 0;
        for (int round = 0; kills < 20; round++) {
            assertTrue(round < 60, "the runs end before they can be killed");
            Path file = folder.resolve("killed" + round);
            Process process = start("killed", List.of(), events, "--checkpoint", file.toString(), "--threads", "1");
            awaitSize(file, random.nextInt(4) == 0 ? 0 : random.nextLong(Files.size(whole) * 9 / 10), process);
            TimeUnit.MICROSECONDS.sleep(random.nextInt(20_000));
            if (process.destroyForcibly().waitFor() != 0) {
                kills++;
                assertEquals(plain, run(0, List.of(), events, "--checkpoint", file.toString()), "round " + round);
                assertEquals(-1, Files.mismatch(whole, file), "round " + round);
            }
        }
    }

    /** A limit on the size of files makes writes fail as a full disk does. */
    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFullDiskIsReportedAndTheRunGoesOn() throws Exception {
        String file = folder.resolve("full").toString();
        String plain = run(0, List.of(), "2e6");
        String starved = run(0, List.of("sh", "-c", "ulimit -f 64 && exec \"$@\"", "sh"), "2e6", "--checkpoint", file);
        assertTrue(errors().contains("could not be kept up"), errors());
        assertEquals(
                plain.substring(plain.indexOf("\"measures\"")), starved.substring(starved.indexOf("\"measures\"")));
        assertEquals(plain, run(0, List.of(), "2e6", "--checkpoint", file));
    }

    @Test
    void aSecondProcessAndSeveralSeedsAreRefused() throws Exception {
        Path file = folder.resolve("busy");
        Process first = start("first", List.of(), "1e13", "--checkpoint", file.toString(), "--threads", "1");
        awaitSize(file, 100, first);
        run(2, List.of(), "1e13", "--checkpoint", file.toString());
        assertTrue(errors().contains("in use by another run"), errors());
        run(2, List.of(), "1e5", "--checkpoint", file.toString(), "--seeds", "1..2");
        assertTrue(errors().contains("belongs to one seed"), errors());
    }
}
