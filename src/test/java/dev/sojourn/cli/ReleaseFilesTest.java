package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The model files, results and checkpoints of the first release keep opening, and keep their meaning.
 *
 * <p>A later release may draw other random numbers, so estimates are compared by their intervals, at a confidence of
 * 99.9999%. Two right intervals fail to overlap less than twice in a million times. There are fewer than 1,500 pairs, so
 * the false-alarm rate of the class is below 0.3%. The runs here have another seed than the stored ones.
 */
class ReleaseFilesTest {
    private static final Path STORED = Path.of("src/test/resources/release-1");

    /** Keys whose values say what was asked, and so do not depend on the run. */
    private static final Set<String> FIXED =
            Set.of("format", "model", "watched", "parameters", "loads", "goals", "from", "to", "family");

    /** Keys that tell the objects of a list apart. */
    private static final List<String> IDENTIFYING =
            List.of("name", "measure", "from", "letter", "seeking", "family", "value");

    /** Lists that show how the answer was found, which another release may do in other steps. */
    private static final Set<String> WORKING = Set.of("candidates", "methods");

    /** Some of the files name outputs beside themselves, so the commands work on a copy. */
    @TempDir
    static Path copy;

    @BeforeAll
    static void copyTheFiles() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, copy.resolve(STORED.relativize(file).toString()));
            }
        }
    }

    /** Runs a command, whose files are among the stored ones. */
    private static Shell run(String command, Object... more) {
        Stream<Object> words = Arrays.stream(command.split(" "))
                .map(word -> word.matches("(models|keys)/.*") ? copy.resolve(word) : word);
        return Shell.run("", Stream.concat(words, Stream.of(more)).toArray()).expect(0);
    }

    static List<String> commands() throws IOException {
        return Files.readAllLines(STORED.resolve("commands.txt"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void todaysResultKeepsEveryKeyAndMeasureAndAgrees(String line) throws IOException {
        String[] parts = line.split(" ", 2);
        if (parts[0].equals("data")) {
            // The release chose a uniform law whose mean is 15% off, which is now passed over unless it is asked for.
            run("check keys/data.yaml");
            Path model = copy.resolve("keys/data.yaml");
            Files.writeString(model, Files.readString(model).replace("unit: hours}", "unit: hours, family: uniform}"));
        }
        String seed = parts[1].contains("--confidence") ? " --seed 2" : "";
        List<String> today =
                run(parts[1] + seed, "--format", "json").out().lines().toList();
        List<String> stored = Files.readAllLines(STORED.resolve("results/" + parts[0] + ".json"));
        assertEquals(stored.size(), today.size());
        for (int i = 0; i < stored.size(); i++) {
            assertKept(parts[0], Shell.parse(stored.get(i)), Shell.parse(today.get(i)));
        }
    }

    @ParameterizedTest
    @CsvSource({"models", "keys"})
    void everyModelFileHasACommand(String folder) throws IOException {
        String commands = String.join("\n", commands());
        try (Stream<Path> files = Files.list(STORED.resolve(folder))) {
            files.map(file -> file.getFileName().toString())
                    .filter(name -> !name.endsWith(".csv"))
                    .forEach(name -> assertTrue(commands.contains("/" + name + " "), name));
        }
    }

    @Test
    void csvKeepsItsColumnsInTheirPlaces() throws IOException {
        String stored =
                Files.readAllLines(STORED.resolve("results/erlang-b.csv")).get(0);
        String today = run("run models/erlang-b.yaml --events 1e5 --format csv").out();
        assertTrue(today.startsWith(stored + "\n") || today.startsWith(stored + ","), today);
    }

    @Test
    void theComparisonNoticesALostKeyALostMeasureAndAnotherValue() {
        String stored = "{seed: 1, measures: [{name: a, low: 1.0, high: 2.0, warnings: []}]}";
        assertKept("", Shell.parse(stored), Shell.parse(stored.replace("1.0", "1.5, more: 1")));
        for (String today : List.of(
                stored.replace("seed", "sown"), stored.replace("name: a", "name: b"), stored.replace(".0", "0.0"))) {
            assertThrows(AssertionError.class, () -> assertKept("", Shell.parse(stored), Shell.parse(today)), today);
        }
    }

    private static void assertKept(String place, Map<?, ?> stored, Map<?, ?> today) {
        stored.forEach((key, was) -> {
            String here = place + "/" + key;
            assertTrue(today.containsKey(key), here + " is missing");
            Object is = today.get(key);
            if (was == null || is == null) {
                return;
            }
            if (was instanceof Map<?, ?> object) {
                assertKept(here, object, assertInstanceOf(Map.class, is, here));
            } else if (was instanceof List<?> list && !FIXED.contains(key)) {
                assertListKept(here, list, assertInstanceOf(List.class, is, here), WORKING.contains(key));
            } else if (FIXED.contains(key)) {
                assertEquals(was, is, here);
            } else {
                Class<?> type = was instanceof Number ? Number.class : was.getClass();
                assertInstanceOf(type, is, here);
            }
        });
        if (isTrusted(stored) && isTrusted(today)) {
            double rounding = 1e-9 * Math.max(1, Math.abs(Shell.number(stored, "high")));
            assertTrue(
                    Shell.number(today, "low") <= Shell.number(stored, "high") + rounding
                            && Shell.number(stored, "low") <= Shell.number(today, "high") + rounding,
                    place + ": " + today + " disagrees with " + stored);
        }
    }

    private static void assertListKept(String place, List<?> stored, List<?> today, boolean working) {
        for (Object item : stored) {
            if (item instanceof Map<?, ?> was) {
                // A measure comes several times only if its estimators stand side by side.
                boolean byEstimator = alike(was, stored, false).size() > 1;
                List<Map<?, ?>> found = alike(was, today, byEstimator);
                assertTrue(working || !found.isEmpty(), place + " lacks " + was);
                found.forEach(is -> assertKept(place + "/" + Objects.toString(was.get("name"), ""), was, is));
            }
        }
    }

    private static List<Map<?, ?>> alike(Map<?, ?> wanted, List<?> among, boolean byEstimator) {
        return among.stream()
                .<Map<?, ?>>map(each -> (Map<?, ?>) each)
                .filter(each -> IDENTIFYING.stream()
                        .allMatch(key -> !wanted.containsKey(key) || Objects.equals(wanted.get(key), each.get(key))))
                .filter(each -> !byEstimator || Objects.equals(wanted.get("estimator"), each.get("estimator")))
                .toList();
    }

    /** An interval with a warning does not claim to cover. */
    private static boolean isTrusted(Map<?, ?> estimate) {
        return estimate.get("low") != null
                && estimate.get("high") != null
                && List.of().equals(estimate.get("warnings"));
    }

    /** Where today's engine gives a model the paths that the release gave it, the stored parts must also be used. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "multirate | true | run models/multirate.yaml --events 2e6 --estimator natural",
                "ruin-seasons | true | run models/ruin-seasons.yaml --estimator twisted --replications 2000",
                "help-line | false | run models/help-line.yaml --replications 100",
                "erlang-b | true | compare models/erlang-b.yaml --vary circuits=100,105 --events 1e6 --estimator natural"
            })
    void anUnfinishedCheckpointResumesToTodaysResultAndLosesNoRecord(String name, boolean samePaths, String command)
            throws IOException {
        Path file = copy.resolve("checkpoints/" + name + ".checkpoint");
        byte[] before = Files.readAllBytes(file);
        Object fresh = run(command, "--format", "json").json().get("measures");
        for (int again = 0; again < 2; again++) {
            Shell resumed = run(command, "--format", "json", "--checkpoint", file);
            assertEquals(fresh, resumed.json().get("measures"));
            assertTrue(!samePaths || !resumed.err().contains("another release"), resumed.err());
        }
        int whole = endOfWholeRecords(before);
        assertTrue(whole > before.length / 2 && whole < before.length);
        assertTrue(Arrays.mismatch(before, Files.readAllBytes(file)) >= whole);
    }

    /** The head has 12 bytes, and so has the frame of each record. */
    private static int endOfWholeRecords(byte[] checkpoint) {
        ByteBuffer bytes = ByteBuffer.wrap(checkpoint);
        int end = 12;
        while (end + 12 <= checkpoint.length && end + 12 + bytes.getInt(end) <= checkpoint.length) {
            end += 12 + bytes.getInt(end);
        }
        return end;
    }
}
