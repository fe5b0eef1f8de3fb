package dev.sojourn.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class ModelFileTest {
    private static final String TEXT = """
            kind: loss
            parameters: {n: 2, end: 5, idle: 1}
            links: {a: {circuits: $n}}
            classes: {c: {rate: 1, holding: {dist: exponential, mean: 1}, routes: [[a]]}}
            """;

    private static ModelFile parse(String more) {
        return ModelFile.parse(TEXT + more, "dir/link.yaml", Path.of("dir"));
    }

    @Test
    void rebuildingChangesTheModelAndTheRunBlockButKeepsOptions() {
        ModelFile file = parse("run: {horizon: $end}").withOptions(Map.of("replications", List.of("10")));
        ModelFile other = file.with("n", 4).with(Map.of("end", "7"));
        assertEquals(Map.of("a", 0.5), file.experiment().outline().loads());
        assertEquals(Map.of("a", 0.25), other.experiment().outline().loads());
        assertEquals(OptionalDouble.of(7), other.experiment().outline().horizon());
        assertEquals(List.of("10"), other.options().get("replications"));
        assertEquals("link", other.model().name());
    }

    @Test
    void aTypedOptionReplacesThoseThatAnswerTheSameQuestion() {
        ModelFile file = parse(
                        "run: {Seeds: 1..9, precision: 1%, absolute_precision: 1, horizon: 5, watch: [c.carried]}")
                .withOptions(Map.of("events", List.of("2e4"), "seed", List.of("3"), "horizon", List.of("none")));
        Result result = file.experiment().run();
        assertEquals(
                Set.of("seed", "watch", "events", "horizon"), file.options().keySet());
        assertEquals(
                List.of(3L, 20_000L, List.of("c.carried")), List.of(result.seed(), result.events(), result.watched()));
        assertEquals("batch-means", result.get("c.carried").analysis());
    }

    @Test
    void aParameterThatChangesNothingIsWarnedOf() {
        assertEquals(List.of(), parse("").with("n", 3).warnings());
        assertTrue(parse("").with("idle", 3).warnings().get(0).contains("$idle"));
    }

    @Test
    void anOutputInTheBlockIsBesideTheModel() {
        assertEquals(
                Optional.of(Path.of("dir/out/r.html")),
                parse("run: {report: out/r.html}").output("report"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            run: {precison: 0.1} | 7 | Did you mean 'precision'?
            run: {precision: 2} | 18 | between 0 and 1
            run: {events: 10, time: 5} | 25 | cannot be given with
            run: {watch: c.blockng} | 14 | Did you mean 'c.blocking'?
            run: {watch: []} | 14 | empty
            run: {seed: [1, 2]} | 13 | expected a number
            run: {warmup: 9, horizon: 5} | 6 | before the horizon
            run: {set: {n: 1}} | 12 | parameters
            run: {report: ../r.html} | 15 | within its own folder
            run: {report: link.yaml} | 15 | .html
            run: 5 | 6 | expected a mapping
            format: 2 | 9 | format 1
            """)
    void aFaultNamesItsPlace(String line, int column, String cause) {
        ModelFileException e =
                assertThrows(ModelFileException.class, () -> parse(line).experiment());
        assertEquals(List.of(5, column), List.of(e.line(), e.column()), e.getMessage());
        assertTrue(e.getMessage().contains(cause), e.getMessage());
    }

    public static void refused(String expected, Runnable reading) {
        String message = assertThrows(ModelFileException.class, reading::run).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
