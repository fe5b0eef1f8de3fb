package dev.sojourn.files.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Result;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.ModelFileException;
import dev.sojourn.testing.Evidence;
import dev.sojourn.testing.Known;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsInFilesTest {
    private static final String FILE = """
            kind: queueing
            parameters: {n: 2, n-1: 5, rate: "1,5", double: $rate * 2, share: 80%}
            sources: [{to: desk, rate: $rate}]
            stations:
              desk:
                servers: $n + 1
                service: {dist: exponential, mean: 1}
                next: [{to: desk, when: desk.number > 50}]
            measures:
              - {name: cost, formula: 20 * $n + desk.queue}
            """;

    private static ModelFile read(String from, String to) {
        return ModelFile.parse(FILE.replace(from, to), "f.yaml", Path.of(""));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "$n + 1|3",
                "$n-1|5",
                "$n - 1|1",
                "$double|3",
                "ceil($rate / $share)|2",
                "0.1 * 30|3",
                "6/2|3",
                "max($n, 4)|4",
                "2,0|2"
            })
    void anyNumberMayBeAnExpression(String text, int servers) {
        assertEquals(
                read("$n + 1", "" + servers).model().toString(),
                read("$n + 1", text).model().toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "$n + 1|$m + 1|6|no parameter 'm'",
                "$n + 1|n + 1|6|written $n",
                "$n + 1|$rate + 1|6|is 2.5. Round it with ceil",
                "$n + 1|1,000|6|two ways",
                "rate: $rate}|rate: min($rate, 2)}|3|needs quotes",
                "{n: 2,|{n: $n + 1,|6|depends on itself",
                "desk.number|desk.numbr|8|Did you mean 'desk.number'",
                "desk.number > 50|desk.number|8|where a condition is needed",
                "[{to: desk, when|[{to: exit}, {to: desk, when|8|never reached",
                "+ desk.queue|+ desk.que|10|Did you mean 'desk.queue'",
                "+ desk.queue|+ cost|10|reads itself",
                "name: cost|name: desk.wait|10|already has a measure",
                "formula: 20 * $n + desk.queue|of: desk.number, outcome: served|10|only waits and sojourns",
                "formula: 20 * $n + desk.queue|service-level: dusk, within: 1|10|Did you mean 'desk'",
                "{dist: exponential, mean: 1}|[{dist: exponential, mean: 1, when: time < 1}]|7|no law is left",
                "rate: $rate}|rate: 1, factor-name: day}|3|no factor"
            })
    void aFaultIsReportedWhereItWasWritten(String from, String to, int line, String words) {
        ModelFileException fault = assertThrows(ModelFileException.class, () -> read(from, to));
        assertEquals(line, fault.line(), fault.getMessage());
        assertTrue(fault.getMessage().contains(words), fault.getMessage());
    }

    @Test
    void aConditionOnParametersAloneIsSettledWhenTheFileIsRead() {
        assertEquals(
                Map.of("desk", 0.5),
                read("desk.number > 50", "$n > 2").experiment().outline().loads());
    }

    @Test
    void aChainTakesFormulas() {
        String chain = """
                kind: chain
                states: [up, down]
                rates: [[0, 1], [3, 0]]
                measures: {name: odds, formula: up.mean / down.mean}
                """;
        Evidence.assertAgrees(
                3,
                ModelFile.parse(chain, "chain", Path.of("")).experiment().run().get("odds"));
    }

    /** Where the source or theory has a value that is known closely, the file must give it. */
    @Test
    void thePublishedModelsAgreeWithWhatIsKnownExactly() {
        Function<String, Result> run = name -> ModelFile.read(Path.of("models/published", name + ".yaml"))
                .experiment()
                .precision(0.03)
                .run();
        Result stroke = run.apply("stroke-pathway");
        Evidence.assertAgrees(Known.erlangB(10, 8.14549), stroke.get("acute-delay"));
        Evidence.assertAgrees(Known.erlangB(22, 8.14549 + 9.71822), stroke.get("pooled-delay"));
        Evidence.assertAgrees(9.989, run.apply("gated-polling").get("weighted"));
        Evidence.assertAgrees(1660, run.apply("call-centre-day").get("system.arrived"));
    }
}
