package dev.sojourn.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.cli.command.Command;
import dev.sojourn.files.internal.options.RunOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CommandsTest {
    @TempDir
    Path folder;

    static List<Path> models() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("models"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyBundledModelIsListedChecksAndRuns(Path model) throws IOException {
        String name = model.getFileName().toString().replace(".yaml", "");
        assertEquals(
                Files.readString(model), Shell.run("examples", name).expect(0).out());
        assertTrue(Shell.run("examples").out().matches("(?s).*\n" + name + " +\\S.*"));
        Map<?, ?> outline = Shell.run("check --format json", model).expect(0).json();
        Path page = folder.resolve("page.html");
        Shell run = Shell.run("run --events 2e4 --format json --report", page, model)
                .expect(0);
        assertFalse(((List<?>) outline.get("watched")).isEmpty());
        for (Object measure : (List<?>) outline.get("watched")) {
            assertInstanceOf(Number.class, run.measure((String) measure).get("estimate"), name + ": " + measure);
        }
        assertTrue(Files.readString(page).contains("<h2>Measures</h2>"));
    }

    @Test
    void checkShowsTheLoads() {
        Map<?, ?> loads = (Map<?, ?>) Shell.run("check models/mm1.yaml --set rate=0.25 --format json")
                .json()
                .get("loads");
        assertEquals(0.25, Shell.number(loads, "desk"), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rnu | Did you mean 'run'?
            models/mm1.yaml | 'sojourn run models/mm1.yaml'
            run | FILE
            run nothing.yaml | nothing.yaml:
            run models | models:
            run models/mm1.yaml extra | one argument too many
            run models/mm1.yaml --sede 1 | Did you mean '--seed'?
            run models/mm1.yaml --seed | --seed
            run models/mm1.yaml --seed 1.5 | --seed: expected a whole number
            run models/mm1.yaml --seeds 5..1 | --seeds: the first seed
            run models/mm1.yaml --seed 1 --seeds 1..2 | cannot be given with
            run models/mm1.yaml --seeds 1..2 --report target/r.html | does not go with --seeds
            run models/mm1.yaml --events 1e30 | too large
            run models/mm1.yaml --events -5 | --events: the number of events must be
            run models/mm1.yaml --events 10 --precision 0.1 | cannot be given with
            run models/mm1.yaml --confidence 95 | between 0 and 1
            run models/mm1.yaml --precision NaN | is not a number
            run models/mm1.yaml --budget soon | 30s
            run models/mm1.yaml --threads 1e10 | out of range
            run models/mm1.yaml --format jsn | Did you mean 'json'?
            run models/mm1.yaml --watch desk.wiat | Did you mean 'desk.wait'?
            run models/mm1.yaml --set rat=1 | Did you mean 'rate'?
            run models/mm1.yaml --set rate | NAME=VALUE
            run models/mm1.yaml --set rate=fast | in $rate
            run models/mm1.yaml --curve 5 | needs a horizon
            run models/erlang-b.yaml --estimator twisted | fits no watched measure
            examples triangel | Did you mean 'triangle'?
            examples ../cli/Main.class | there is no example
            fit models/help-line.csv | column
            fit models/help-line.csv --column duration --unit weeks | --unit
            fit models/help-line.csv --column duration --family gama | Did you mean 'gamma'?
            """)
    void badInputGetsOneLineWithTheCause(String command, String cause) {
        Shell.run(command).refused(cause);
    }

    @Test
    void aFaultInAFileNamesItsPlace() throws IOException {
        Path model = Files.writeString(folder.resolve("m.yaml"), "kind: queueing\nstations:\n  desk: {server: 2}\n");
        Shell.run("run", model).refused(model + ":3:10: unknown key 'server'", "Did you mean 'servers'?");
    }

    @Test
    void fitPrintsALawThatAModelFileTakes() throws IOException {
        Path data = Files.writeString(folder.resolve("d.csv"), "at;n\n0;1\n60;1\n180;1\n360;1\n600;1\n900;1\n");
        Map<?, ?> fit = Shell.run("fit --column AT --instants --scale 1/60 --family exponential --format json", data)
                .expect(0)
                .json();
        assertEquals("{dist: exponential, mean: 3}", fit.get("law"));
        assertTrue(fit.get("warnings").toString().contains("only 5 values"));
        Path model = Files.writeString(
                folder.resolve("m.yaml"),
                "kind: queueing\nsources: [{to: a, rate: 0.25}]\nstations: {a: {service: " + fit.get("law") + "}}");
        assertEquals(
                "resource,load\na,0.75\n",
                Shell.run("check --format csv", model).expect(0).out());
    }

    @Test
    void fitTakesTheNotationThatItsErrorAsksFor() throws IOException {
        Path data = Files.writeString(folder.resolve("d.csv"), "t\n01:00\n02:00\n03:00\n04:00\n05:00\n");
        Shell.run("fit", data).refused("notation", "minutes-seconds");
        Shell shell = Shell.run("fit --notation hours-minutes --unit minutes --format json", data)
                .expect(0);
        assertEquals(180, Shell.number(shell.json(), "mean"), 1e-9);
    }

    @Test
    void helpAndCompletionCoverEveryCommand() {
        String completion = Shell.run("completion").expect(0).out();
        for (Command command : Main.commands()) {
            assertTrue(Shell.run("--help").expect(0).out().contains(command.summary()));
            assertTrue(Shell.run(command.name() + " --help")
                    .expect(0)
                    .out()
                    .startsWith("Usage: sojourn " + command.name()));
            assertTrue(completion.contains("_picocli_sojourn_" + command.name()), command.name());
        }
        Shell.run("").expect(2);
    }

    @Test
    void theManualNamesEveryCommandAndOption() throws IOException {
        String manual = Files.readString(Path.of("docs/command-line.md"));
        for (Command command : Main.commands()) {
            assertTrue(manual.contains("`" + command.name()), command.name());
        }
        for (RunOption option : RunOption.values()) {
            assertTrue(manual.matches("(?s).*`--" + option.key() + "[ `].*"), option.key());
        }
    }
}
