package dev.sojourn.files.internal.model;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.files.internal.ModelText;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.yaml.Document;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.loss.WhenDown;
import dev.sojourn.markov.MarkovChain;
import dev.sojourn.random.Law;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LossAndChainReaderTest {
    private static final String CALLS = "classes: {c: {rate: 1, holding: {dist: exponential, mean: 1}, routes: [[a]]}}";

    private static Model read(String text) {
        return read(Document.of("m.yaml", Path.of(""), text, Map.of()).root());
    }

    private static Model read(Node root) {
        String[] common = {"kind", "name", "parameters"};
        return root.find("states").isPresent()
                ? ChainReader.read(root, "m", common)
                : LossReader.read(root, "m", common);
    }

    @Test
    void aLossFileEqualsItsBuilder() {
        Law unit = Law.exponential(mean(1));
        Model built = LossNetwork.builder()
                .name("m")
                .link("a", l -> l.circuits(9).reserve(2).down(5, 7).whenDown(WhenDown.FINISH))
                .link("b", l -> l.circuits(4).breakdowns(Law.deterministic(8), unit))
                .calls("x", c -> c.rate(Steps.startingAt(2).then(8, 30).repeating(24))
                        .holding(unit)
                        .size(2)
                        .route("a")
                        .route("b"))
                .calls("y", c -> c.gap(Law.uniform(0, 1)).holding(unit).route("b", "a"))
                .build();
        assertEquals(built.toString(), read("""
                links:
                  a: {circuits: 9, reserve: 2, down: {from: 5, until: 7}, when-down: finish}
                  b: {circuits: 4, breakdowns: {up: {dist: deterministic, value: 8}, repair: &u {dist: exponential, mean: 1}}}
                classes:
                  x: {rate: {period: 24, steps: [[0, 2], [8, 30]]}, holding: *u, size: 2, routes: [[a], [b]]}
                  y: {gap: {dist: uniform, min: 0, max: 1}, holding: *u, routes: [[b, a]]}
                """).toString());
    }

    @Test
    void aChainFileEqualsItsBuilder() {
        Model built = MarkovChain.builder()
                .name("m")
                .states("a", "b")
                .rates(new double[][] {{0, 1}, {2, 0}})
                .reward("r", 1, 5)
                .start("b")
                .regeneration("b")
                .controlSteps(3)
                .guess("r", 2)
                .build();
        assertEquals(built.toString(), read("""
                states: [a, b]
                rates: [[-1, 1], [2, -2]]
                rewards: {r: [1, 5]}
                start: b
                regeneration: b
                internal-control: {steps: 3, guesses: {r: 2}}
                """).toString());
    }

    /** The fault is reported where the caret is, which is not part of the file. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            links: {a: {circuits: ^-1}}, CALLS | 0 or more
            links: {a: {^circuit: 1}}, CALLS | Did you mean 'circuits'
            links: {a: {circuits: 1, down: ^{from: 5, until: 2}}}, CALLS | must return after
            links: {a: {circuits: 1, when-down: ^drop}}, CALLS | never fails
            links: {a: {circuits: 1}, ^a.b: {circuits: 1}}, CALLS | cannot be named
            links: {a: {circuits: 1}}, classes: ^{} | needs a class
            links: {ab: {circuits: 1}}, classes: {c: {rate: 1, HOLD, routes: [[^ac]]}} | Did you mean 'ab'
            links: {a: {circuits: 1}}, classes: {c: {rate: 1, HOLD, routes: [^a]}} | list of links
            links: {a: {circuits: 1}}, classes: {c: {rate: 1, HOLD, routes: [^[a, a]]}} | twice
            links: {a: {circuits: 1}}, classes: {^c: {rate: 1, HOLD, routes: []}} | needs a route
            links: {a: {circuits: 1}}, classes: {c: {rate: ^0, HOLD, routes: [[a]]}} | positive
            links: {a: {circuits: 1}}, classes: {c: {rate: {steps: ^[[1, 2]]}, HOLD, routes: [[a]]}} | at time 0
            states: ^[a, a], rates: [] | two states
            states: [a, b], probabilities: ^[[1, 0], [0.5, 0.4]] | from state 'b' must add up to 1
            states: [a, b], probabilities: ^[[1, 0], [1]] | row of state 'b'
            states: [a, b], rates: ^[[1, 1], [1, 0]] | must be 0 or -1
            states: [a, b], rates: [[0, 1], [1, 0]], rewards: {r: ^[1]} | each of the 2 states
            states: [a, b], rates: [[0, 1], [0, 0]], regeneration: ^a | does not keep returning
            states: [low, b], rates: [[0, 1], [1, 0]], start: ^lo | Did you mean 'low'
            """)
    void faultsHaveAPlaceAndACause(String marked, String cause) {
        String text =
                "{" + marked.replace("CALLS", CALLS).replace("HOLD", "holding: {dist: exponential, mean: 1}") + "}";
        String message = assertThrows(InputError.class, () -> read(text.replace("^", "")))
                .getMessage();
        assertTrue(message.startsWith("m.yaml:1:" + (text.indexOf('^') + 1)) && message.contains(cause), message);
    }

    @ParameterizedTest
    @CsvSource({
        "erlang-b, calls.blocking, 0.301243764781",
        "bursty-link, calls.blocking, 0.301243764781",
        "inventory, stock.mean, 8.29712858926"
    })
    void bundledModelsGiveTheAnswersInTheirComments(String name, String measure, double exact) {
        Model model = read(ModelText.read(Path.of("models", name + ".yaml"))
                .parse(Map.of())
                .root());
        assertAgrees(exact, Experiment.of(model).run().get(measure));
    }
}
