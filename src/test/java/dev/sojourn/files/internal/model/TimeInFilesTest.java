package dev.sojourn.files.internal.model;

import static dev.sojourn.files.ModelFileTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Result;
import dev.sojourn.files.ModelFile;
import dev.sojourn.report.Report;
import dev.sojourn.testing.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeInFilesTest {
    private static final String DAY = """
            kind: queueing
            unit: minutes
            opens: "08:00"
            parameters: {close: "10:00", talk: 1min 30s}
            sources: [{to: a, rate: {period: 1d, steps: [["00:00", 6/h], ["09:00", 30/h], ["22:00", 0]]}}]
            stations:
              a:
                servers: {steps: [["08:00", 1], [9:30 am, 2], [1d + 08:00, 3]]}
                service: [{dist: exponential, mean: $talk, when: time < 09:00}, {dist: exponential, rate: 1/20s}]
            measures: [{name: late, of: a.wait, above: 20s}]
            run: {horizon: $close, warmup: 0.5h, curve: 3, replications: 50}
            """;

    private static ModelFile file(String text) {
        return ModelFile.parse(text, "m.yaml", Path.of(""));
    }

    @Test
    void durationsAndClockTimesGiveWhatTheirNumbersGive() {
        Result byClock = file(DAY).experiment().run();
        Result plain = file("""
                kind: queueing
                sources: [{to: a, rate: {period: 1440, steps: [[0, 0.1], [60, 0.5], [840, 0], [960, 0.1]]}}]
                stations:
                  a:
                    servers: {steps: [[0, 1], [90, 2], [1440, 3]]}
                    service: [{dist: exponential, mean: 1.5, when: time < 60}, {dist: exponential, rate: 3}]
                measures: [{name: late, of: a.wait, above: 1/3}]
                run: {horizon: 120, warmup: 30, curve: 3, replications: 50}
                """).experiment().run();
        assertEquals(Results.digits(plain), Results.digits(byClock));
        assertEquals(plain.get("late@90").value(), byClock.get("late@09:30").value());
        assertEquals(Optional.of(TimeUnit.MINUTES), byClock.unit());
        assertEquals(
                "The share of the waits at a that are longer than 20 s.",
                byClock.get("late@09:30").meaning());
        String table = Report.of(byClock).table();
        assertTrue(table.matches("(?s).*a\\.wait +[\\d.]+ min.*per min.*09:30 +10:00 .*"), table);
    }

    @Test
    void optionsAndParametersAreReadInTheFilesTerms() {
        ModelFile file = file(DAY);
        assertEquals(
                OptionalDouble.of(1320),
                file.with(Map.of("close", "06:00")).experiment().outline().horizon());
        assertEquals(
                OptionalDouble.of(210),
                file.withOptions(Map.of("horizon", List.of("10:30 + 1h")))
                        .experiment()
                        .outline()
                        .horizon());
        assertEquals(0.5, file.number("30s"));
        assertThrows(IllegalArgumentException.class, () -> file.withOptions(Map.of("events", List.of("5m"))));
        Model hourly = file(DAY.replace("unit: minutes", "unit: hours")).model();
        assertTrue(assertThrows(
                        IllegalArgumentException.class, () -> file.experiment().compare(hourly))
                .getMessage()
                .contains("differ in their unit"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            unit: minutes  | ``               | needs the model's unit
            opens: "08:00" | ``               | needs the clock at time 0
            unit: minutes  | unit: fortnights | m.yaml:2:7
            "08:00"        | "25:00"          | not a time of day
            1min 30s       | "01:30"          | a time of day cannot stand here
            1/20s          | 20s              | where a rate is needed
            ["08:00", 1]   | ["08:15", 1]     | first step must
            """)
    void faultsNameTheirCause(String good, String bad, String message) {
        refused(message, () -> file(DAY.replace(good, bad)));
    }
}
