package dev.sojourn.cli.reproduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.cli.Main;
import dev.sojourn.cli.io.ExitCode;
import dev.sojourn.cli.io.Terminal;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReproduceTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    private int run(String line) {
        return Main.run(List.of(line.split(" ", -1)), new Terminal(out, err, false));
    }

    /** Each entry raises a false alarm about once in 100,000. */
    @Test
    void recomputesATable() {
        assertEquals(ExitCode.DONE, run("reproduce asmussen --table 3 --quick"));
        assertTrue(out.toString().contains("6 entries. Sojourn differs from the exact value in 0"), out.toString());
    }

    /** Each entry raises a false alarm about once in 100,000. */
    @ParameterizedTest
    @CsvSource({"M/M/1, 100", "M/D/1, 53.44751", "D/M/1, 50.06214"})
    void countsTheStepsOfAnExactSample(String queue, double exact) {
        TableEntry entry = TableEntry.of("ensor-glynn").stream()
                .filter(each ->
                        each.quantity().equals("steps") && each.text("queue").equals(queue))
                .findFirst()
                .orElseThrow();
        SeededRuns runs = new SeededRuns(true, new Terminal(out, err, false));
        SeededRuns.Figure ours = RandomWalkTables.figure(entry, runs);
        assertEquals(exact, ours.value(), runs.tolerance() * ours.error());
        assertTrue(ours.error() < 0.01 * exact);
    }

    @Test
    void flagsAMisprint() {
        assertEquals(ExitCode.DONE, run("reproduce ensor-glynn --table 1"));
        assertEquals(
                List.of(true),
                out.toString()
                        .lines()
                        .filter(line -> line.contains("paper differs"))
                        .map(line -> line.contains("1/0.09"))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({
        "iglehart-lewis, 1, average",
        "iglehart-lewis, 1, 'corr(C,Z)'",
        "iglehart-lewis, 3, correlation",
        "srikant-whitt, 1, ratio C"
    })
    void recomputesAnEntryOfEachKind(String paper, String table, String quantity) {
        TableEntry entry = TableEntry.of(paper).stream()
                .filter(each -> each.table().equals(table) && each.quantity().equals(quantity))
                .findFirst()
                .orElseThrow();
        SeededRuns runs = new SeededRuns(true, new Terminal(out, err, false));
        SeededRuns.Figure ours = paper.startsWith("srikant")
                ? SrikantWhittTables.figure(entry, runs)
                : IglehartLewisTables.figure(entry, runs);
        double exact = Double.parseDouble(entry.exact().replace("~", ""));
        assertEquals(exact, ours.value(), runs.tolerance() * ours.error());
        assertTrue(ours.error() < 0.1 * Math.abs(exact));
    }

    @ParameterizedTest
    @CsvSource({
        "9.03, 0.04, 9, 9.001, NONE",
        "9.03, 0.004, 9, 9.001, PRINTED",
        "9.03, 0.04, 9, 9.1, OURS",
        "9.03, 0.04, 9, NaN, OURS",
        "9.03, 0.04, '', Infinity, OURS",
        "9.03, 0.04, ~9, Infinity, OURS",
        "9.0, 0, 9.04, 9.04, NONE",
        "18, 10%, 9, 9, PRINTED",
        "9.03, 0.004, '', 9.1, PRINTED",
        "8.5, 0.04, ~9, 8.5, NONE"
    })
    void judgesOurFigureAndThenThePrintedOne(
            String printed, String spread, String exact, double ours, TableEntry.Finding finding) {
        assertEquals(
                finding,
                new TableEntry("1", "", "", printed, spread, exact, "").judge(new SeededRuns.Figure(ours, 0.002), 6));
    }

    @ParameterizedTest
    @CsvSource({"asmusen, Did you mean 'asmussen'", "asmussen --table 9, has no table '9'", "--table 1, needs a paper"})
    void refusesWhatItDoesNotHave(String arguments, String message) {
        assertEquals(ExitCode.BAD_INPUT, run("reproduce " + arguments));
        assertTrue(err.toString().contains(message), err.toString());
    }
}
