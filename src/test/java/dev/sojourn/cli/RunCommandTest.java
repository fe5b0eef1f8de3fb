package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.cli.io.Terminal;
import dev.sojourn.experiment.Progress;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunCommandTest {
    private static final String LINK = "run models/erlang-b.yaml --set circuits=3 --set rate=2 ";
    /** Erlang's formula for 3 circuits and 2 erlangs: (8/6) / (1 + 2 + 2 + 8/6). */
    private static final double BLOCKING = 4.0 / 19;

    @TempDir
    Path folder;

    private static List<CSVRecord> csv(String text) throws IOException {
        return CSVFormat.RFC4180
                .builder()
                .setHeader()
                .get()
                .parse(new java.io.StringReader(text))
                .getRecords();
    }

    /** A right answer lies over 4.5 standard errors out about once in 100,000 seeds. */
    @Test
    void jsonHasTheFixedKeysAndTheRightAnswer() {
        Shell shell = Shell.run(LINK + "--estimator natural --events 1e5 --seed 7 --confidence 99% --format json")
                .expect(0);
        Map<?, ?> json = shell.json();
        assertEquals(
                List.of(1, "M/M/100/0", 7, 0.99, "completed", 100000, List.of()),
                Stream.of("format", "model", "seed", "confidence", "status", "events", "warnings")
                        .map(json::get)
                        .toList());
        assertTrue(Shell.number(json, "simulatedTime") > 0 && Shell.number(json, "seconds") > 0);
        Map<?, ?> blocking = shell.measure("calls.blocking");
        double error = Shell.number(blocking, "standardError");
        assertEquals(BLOCKING, Shell.number(blocking, "estimate"), 4.5 * Math.min(error, 0.005));
        assertEquals(2 * 2.58, (Shell.number(blocking, "high") - Shell.number(blocking, "low")) / error, 0.5);
        assertEquals("natural", blocking.get("estimator"));
        assertEquals("batch-means", blocking.get("analysis"));
        assertTrue(shell.measure("calls.overflow").containsKey("varianceRatio"));
        assertNull(shell.measure("calls.overflow").get("varianceRatio"));
    }

    @Test
    void csvHoldsTheSameNumbersAsJsonCurvesIncluded() throws IOException {
        String command = LINK + "--horizon 4 --curve 4 --replications 200 --format ";
        Map<?, ?> blocking = Shell.run(command + "json").expect(0).measure("calls.blocking");
        List<CSVRecord> rows = csv(Shell.run(command + "csv").out());
        assertEquals(
                Shell.number(blocking, "high"), Double.parseDouble(rows.get(0).get("high")));
        List<?> curve = (List<?>) blocking.get("curve");
        assertEquals(4, curve.size());
        for (int i = 0; i < 4; i++) {
            assertEquals("calls.blocking@" + i, rows.get(1 + i).get("measure"));
            assertEquals(i + 1, Double.parseDouble(rows.get(1 + i).get("to")));
            assertEquals(
                    Shell.number((Map<?, ?>) curve.get(i), "estimate"),
                    Double.parseDouble(rows.get(1 + i).get("estimate")));
        }
        assertTrue(Shell.run(command + "table").out().contains("calls.blocking over time"));
    }

    @Test
    void seedsRepeatWhatEachSeedGivesAlone() throws IOException {
        String command = LINK + "--events 2e4 --estimator natural --format ";
        List<String> lines = Shell.run(command + "json --seeds -1..1")
                .expect(0)
                .timeless()
                .lines()
                .toList();
        assertEquals(
                3,
                lines.stream()
                        .map(line -> Shell.parse(line).get("measures"))
                        .distinct()
                        .count());
        assertEquals(Shell.run(command + "json --seed 0").timeless().strip(), lines.get(1));
        assertEquals(
                List.of("4", "5"),
                csv(Shell.run(command + "csv --seeds 4..5").out()).stream()
                        .map(row -> row.get("seed"))
                        .distinct()
                        .toList());
    }

    @Test
    void theTableShowsMethodsSideBySideAndExplains() {
        String table = Shell.run("run models/erlang-b.yaml --events 1e5 --estimator all --explain")
                .expect(0)
                .out();
        assertTrue(table.matches("(?s).*\\* calls.blocking .* natural +1\n.* combination +\\d+\n.*"), table);
        assertTrue(table.matches("(?s).*calls.overflow +0 +exact.*Methods for calls.blocking.*"), table);
    }

    @ParameterizedTest
    @CsvSource({
        "--analysis overlapping, analysis, overlapping",
        "--analysis Spectral, analysis, spectral",
        "--analysis regenerative, analysis, regenerative",
        "--estimator indirect, estimator, indirect"
    })
    void theResultNamesTheMethodAskedFor(String options, String key, String value) {
        assertEquals(
                value,
                Shell.run(LINK + "--events 5e4 --format json " + options)
                        .expect(0)
                        .measure("calls.blocking")
                        .get(key));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--generator mrg32k3a",
                "--pilot-weights",
                "--discrete-time off",
                "--discrete-time uniformized",
                "--warmup 90"
            })
    void anOptionReachesTheExperiment(String option) {
        String command = LINK + "--events 5e4 --estimator combination --format csv ";
        assertNotEquals(
                Shell.run(command).expect(0).out(),
                Shell.run(command + option).expect(0).out());
    }

    @Test
    void aResultThatIsNotToBeTrustedIsStillPrinted() {
        Shell unstable =
                Shell.run("run models/mm1.yaml --set rate=1.1 --format json").expect(3);
        assertEquals("unstable", unstable.json().get("status"));
        assertTrue(unstable.err().startsWith("warning: "), unstable.err());
        Shell late = Shell.run(LINK + "--estimator natural --precision 1e-7 --budget 100ms --format json")
                .expect(3);
        assertEquals("budget", late.json().get("status"));
        Shell.run("check models/mm1.yaml --set rate=1.1").expect(3);
        Shell.run("check models/mm1.yaml --set rate=1.1 --horizon 10").expect(0);
    }

    @Test
    void noFormDependsOnTheLocale() {
        Locale before = Locale.getDefault();
        for (String format : List.of("table", "json", "csv")) {
            String command = LINK + "--events 2e4 --explain --estimator INDIRECT --format " + format;
            String expected = Shell.run(command).expect(0).timeless();
            try {
                for (String tag : List.of("de-DE", "tr-TR", "ar-EG")) {
                    Locale.setDefault(Locale.forLanguageTag(tag));
                    assertEquals(expected, Shell.run(command).timeless(), tag);
                }
            } finally {
                Locale.setDefault(before);
            }
        }
    }

    @Test
    void theTraceFollowsEachCustomer() throws IOException {
        Path model = Files.writeString(folder.resolve("m.yaml"), """
                kind: queueing
                classes: {jobs: {population: 1, start: "=desk"}}
                stations:
                  "=desk": {service: {dist: deterministic, value: 2}, next: "=desk"}
                run: {horizon: 3, replications: 2, trace: log.csv}
                """);
        Shell.run("run", model).expect(0);
        List<CSVRecord> rows = csv(Files.readString(folder.resolve("log.csv")));
        assertEquals(
                List.of("0.0 join", "0.0 start", "2.0 finish", "2.0 leave", "2.0 join", "2.0 start"),
                rows.stream()
                        .filter(row -> row.get("station").equals("'=desk"))
                        .map(row -> row.get("time") + " " + row.get("event"))
                        .toList());
    }

    @Test
    void theTraceOfAnotherModelNamesItsClocks() throws IOException {
        Path log = folder.resolve("log.csv");
        Shell.run(LINK + "--events 1e4 --trace-events 50 --trace", log).expect(0);
        List<CSVRecord> rows = csv(Files.readString(log));
        assertEquals(50, rows.size());
        assertEquals("calls.arrival", rows.get(0).get("event"));
        List<Double> times =
                rows.stream().map(row -> Double.valueOf(row.get("time"))).toList();
        assertEquals(times.stream().sorted().distinct().toList(), times);
    }

    /** The work asked for would never end, so the refusal must come before it. */
    @Test
    void anOutputThatCannotBeWrittenIsRefusedBeforeTheRun() throws IOException {
        Shell.run(LINK + "--events 1e15 --report", folder.resolve("none/r.html"))
                .refused("there is no folder");
        Shell.run(LINK + "--events 1e15 --trace", folder).refused("it is a folder");
        Path both = folder.resolve("both");
        Shell.run(LINK + "--events 1e15 --trace", both, "--report", both).refused("same file");
        Path model = Files.copy(Path.of("models/erlang-b.yaml"), folder.resolve("m.yaml"));
        Shell.run("run --events 1e15 --report", model, model).refused("an input");
        assertEquals(-1, Files.mismatch(model, Path.of("models/erlang-b.yaml")));
    }

    @Test
    void anInterruptedRunPrintsItsResultAndKeepsTheOldTrace() throws IOException {
        Path log = Files.writeString(folder.resolve("log.csv"), "old");
        StringWriter out = new StringWriter();
        Terminal terminal = new Terminal(out, new StringWriter(), false);
        terminal.interrupt();
        assertEquals(130, Main.run(Shell.words(LINK + "--events 1e15 --format json --trace", log), terminal));
        assertEquals("interrupted", Shell.parse(out.toString()).get("status"));
        assertEquals("old", Files.readString(log));
    }

    @Test
    void progressIsDrawnOnATerminalOnlyAndWipedBeforeOutput() {
        for (boolean shown : List.of(true, false)) {
            StringWriter err = new StringWriter();
            Terminal terminal = new Terminal(new StringWriter(), err, shown);
            terminal.show(new Progress(1234, 2, 0.5));
            terminal.print("result");
            assertTrue(
                    err.toString().matches(shown ? "\r\\[#{15}-{15}] 50%  1,234 events  2 s\r +\r" : ""),
                    err.toString());
        }
    }

    @Test
    void theSegmentsAddUpToTheEstimate(@TempDir Path into) throws IOException {
        Path file = into.resolve("segments.csv");
        Shell run = Shell.run(
                "run models/mm1.yaml --watch desk.number --estimator natural --time 2e4 --discrete-time off --format csv --segments",
                file);
        double area = 0;
        for (String line : Files.readAllLines(file).stream().skip(1).toList()) {
            List<String> cells = List.of(line.split(","));
            area += Double.parseDouble(cells.get(2)) * Double.parseDouble(cells.get(3));
        }
        String row = run.out()
                .lines()
                .filter(line -> line.contains(",desk.number,"))
                .findFirst()
                .orElseThrow();
        assertEquals(Double.parseDouble(row.replaceFirst(".*,desk.number,,,([^,]*),.*", "$1")), area / 2e4, 1e-9);
    }
}
