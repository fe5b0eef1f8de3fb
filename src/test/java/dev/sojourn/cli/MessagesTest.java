package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slips that people make, whose messages must name the cause. */
class MessagesTest {
    private static final String MODEL = """
            kind: queueing
            unit: minutes
            parameters: {n: 2, rate: 1, talk: 1}
            sources: [{to: a, rate: $rate}]
            stations: {a: {servers: $n, service: {dist: exponential, mean: $talk}}}
            """;

    @TempDir
    Path folder;

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("m.yaml"), text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run --set rate=0                                  | a rate of 0
            run --confidence 95                               | For 95%, write 0.95
            run --precision 5                                 | For 5%, write 0.05
            sweep --vary n=1-10                               | two dots, as in 1..10
            size --vary n=1..9 --goal a.utilization<=80       | For 80%, write 0.8
            size --vary n=1..9 --goal a.wait<=09:00           | needs the clock at time 0
            fit                                               | is a model
            """)
    void aSlipOnTheCommandLine(String line, String cause) throws IOException {
        Shell.run(line, model(MODEL)).refused(cause);
    }

    @Test
    void aSlipInAFile() throws IOException {
        Shell.run("run models/call-log.csv").refused("a table of data, and not a model");
        Shell.run("run", model(MODEL.replace("$n", "n"))).refused("write $n");
        String many = IntStream.range(0, 2500)
                .mapToObj(i -> "s" + i + ": {}")
                .collect(Collectors.joining(", ", "kind: queueing\nstations: {", "}"));
        Shell.run("check", model(many)).refused("there are 2500 stations");
    }

    @Test
    void aReportThatIsNamedAsAPdfIsStillWrittenButSaysWhatItIs() throws IOException {
        Shell run = Shell.run("run --events 1e4 --report", folder.resolve("x.pdf"), model(MODEL));
        assertTrue(run.err().contains("writes an HTML page") && Files.exists(folder.resolve("x.pdf")), run.err());
    }

    @ParameterizedTest
    @ValueSource(strings = {"check", "run", "run --format csv", "run --format json"})
    void noFullStopIsDoubled(String line) throws IOException {
        Shell run = Shell.run(line + " --set rate=5", model(MODEL));
        assertTrue(
                (run.out() + run.err()).contains("give a horizon") && !(run.out() + run.err()).contains(".."),
                run.out());
    }

    @Test
    void whatMustBeZeroIsNotCalledNeverSeen() throws IOException {
        Shell run = Shell.run("run --events 1e5 --format json", model("""
                kind: queueing
                sources: [{to: gate, rate: 1}, {to: b, rate: 1}]
                stations:
                  gate: {servers: {period: 2, steps: [[0, 0], [1, 1]]}, service: {dist: deterministic, value: 0}, next: a}
                  a: {servers: 2, when-full: block, service: {dist: exponential, mean: 0.1}, next: b}
                  b: {when-full: block, service: {dist: exponential, mean: 0.1}, next: open}
                  c: {waiting: 3, service: {dist: exponential, mean: 0.1}}
                  open: {servers: {period: 2, steps: [[0, 0], [1, 1]]}, service: {dist: deterministic, value: 0}, next: c}
                groups: {g: {stations: [a, b], capacity: 3}}
                measures: [{name: over, of: c.number, above: 4}, {name: beyond, of: g.number, above: 3}]
                """));
        for (String name : List.of("over", "beyond", "a.blocked", "open.utilization", "open.overtime")) {
            assertEquals("known", run.measure(name).get("estimator"), name);
        }
    }

    @Test
    void rangesAndGoalsMayBeDurations() throws IOException {
        // In M/M/2 at rate 1, the wait is 20 s, and with a third server under 3 s.
        Shell size = Shell.run("size --format json --vary n=1..9 --goal a.wait<=10s", model(MODEL))
                .expect(0);
        assertEquals(3, Shell.number(size.json(), "value"));
        Shell sweep = Shell.run("sweep --format csv --watch a.wait --vary talk=10s..1min:25s", model(MODEL))
                .expect(0);
        assertEquals(
                List.of("talk", "0.16666666666667", "0.58333333333333", "1"),
                sweep.out()
                        .lines()
                        .map(row -> row.substring(0, row.indexOf(',')))
                        .distinct()
                        .toList());
        assertTrue(Shell.run("sweep --events 1e4 --vary talk=20s,1.5min", model(MODEL))
                .out()
                .matches("(?s).*20 s .*1.5 min .*"));
    }

    @Test
    void fitTakesTheKeysOfATable() {
        Shell patience = Shell.run(
                        "fit models/call-log.csv --column wait --censored outcome=answered --unit min --family exponential --format json")
                .expect(0);
        // The log was drawn with a mean of 4, and 488 callers hung up.
        assertEquals(
                4,
                Double.parseDouble(patience.json().get("law").toString().replaceAll("[^\\d.]", "")),
                3 * 4 / Math.sqrt(488));
        Shell rate = Shell.run(
                        "fit models/call-log.csv --column date --column time --where type=sales --where type=support"
                                + " --unit hours --opens 08:00 --period 1d --step 12h --format csv")
                .expect(0);
        assertEquals(
                4296 / 10.0 / 12,
                Double.parseDouble(rate.out()
                        .lines()
                        .toList()
                        .get(1)
                        .replaceFirst(".*,", "")
                        .strip()),
                1e-9);
    }
}
