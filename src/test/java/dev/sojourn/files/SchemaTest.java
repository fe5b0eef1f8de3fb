package dev.sojourn.files;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.files.internal.jmt.JmtTest;
import dev.sojourn.files.internal.jmt.Jsim;
import dev.sojourn.files.internal.options.OptionValue;
import dev.sojourn.files.internal.options.RunOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** docs/model.schema.json and the readers must agree. */
class SchemaTest {
    private static final String LAW = "{dist: exponential, mean: 1}";
    private static final Map<String, String> GOOD = Map.of(
            "queueing", """
            kind: queueing
            format: 1
            parameters: {n: 2}
            classes: {a: {priority: 1}, b: , c: {population: 2, start: y}}
            sources:
              - {to: {x: 1/2, y: 50%}, class: a, rate: 0.1, batch: 2}
              - {to: {policy: fork, among: [y, y], join: exit}, class: b, gap: {dist: erlang, k: 2, mean: 9}}
            stations:
              x:
                servers: $n
                waiting: 4
                when-full: drop
                retry: LAW
                discipline: lcfs
                preemption: resume
                breakdowns: {up: LAW, repair: {dist: uniform, min: 0, max: 0.1}, of: server}
                speeds: [1, 2]
                service: {dist: gamma, mean: 1, scv: 0.5}
                patience: LAW
                abandon-to: y
                balking: [0, 0.1]
                next: [{to: y, class: b, probability: 0.3}]
              y: {servers: infinite, service: LAW, by-class: {c: {next: y}}}
            groups: {g: {stations: [x], capacity: 5}}
            measures: [{name: p, of: x.wait, quantile: 0.9}]
            run: {events: 1e6, budget: 30s, analysis: batch-means, watch: [p], explain: true}
            """,
            "loss", """
            kind: loss
            links: {l: {circuits: 3, reserve: 1, down: {from: 1, until: 2}, when-down: finish}}
            classes: {c: {rate: {period: 2, steps: [[0, 1], [1, 2]]}, holding: LAW, size: 1, routes: [[l]]}}
            """,
            "topology", """
            kind: loss
            continuity: first-fit
            topology: {edges: [[a, b], [b, c, 750]], circuits: 8, reserve: 2, paths: 3, disjoint: true}
            links: {a-b: {down: {from: 0}}}
            traffic: [{rate: 3, holding: LAW}, {name: v, pairs: [[a, c, 1]], total: 2, scale: 2, erlangs: true, size: 2, holding: LAW}]
            classes: {x: {rate: 1, holding: LAW, between: [a, c]}}
            """,
            "chain", """
            kind: chain
            states: [u, v]
            probabilities: [[0.5, 0.5], [1, 0]]
            rewards: {r: [0, 1]}
            start: v
            regeneration: u
            internal-control: {steps: 1, guesses: {r: 0.3}}
            """,
            "walk", """
            kind: walk
            up: LAW
            down: {dist: deterministic, value: 2}
            measures: [{name: m, of: maximum, above: 3}]
            """);

    private static Object load(String text) {
        return new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(text);
    }

    private static Schema schema() throws IOException {
        return new Schema((Map<?, ?>) load(Files.readString(Path.of("docs/model.schema.json"))));
    }

    @Test
    void everyBundledModelAndAConversionFit() throws IOException {
        Schema schema = schema();
        try (Stream<Path> files = Files.walk(Path.of("models"))) {
            List<Path> models =
                    files.filter(file -> file.toString().endsWith(".yaml")).toList();
            assertTrue(models.size() > 10);
            for (Path model : models) {
                assertTrue(schema.accepts(load(Files.readString(model))), model.toString());
            }
        }
        assertTrue(schema.accepts(load(
                Jsim.read(JmtTest.forked("NormalJoin").region(3, false, "after").xml())
                        .text())));
    }

    private static void assertBoth(boolean good, Schema schema, String written) {
        String text = written.replace("LAW", LAW);
        assertEquals(good, schema.accepts(load(text)), text);
        if (good) {
            ModelFile.parse(text, "test", Path.of(""));
        } else {
            assertThrows(ModelFileException.class, () -> ModelFile.parse(text, "test", Path.of("")), text);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"queueing", "loss", "topology", "chain", "walk"})
    void bothTakeAFullModelAndRefuseAnUnknownKeyInAnyMapping(String kind) throws IOException {
        Schema schema = schema();
        String text = GOOD.get(kind);
        assertBoth(true, schema, text);
        assertBoth(false, schema, text + "colour: red\n");
        for (int at = text.indexOf('}'); at >= 0; at = text.indexOf('}', at + 1)) {
            assertBoth(false, schema, text.substring(0, at) + ", colour: [red]" + text.substring(at));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "queueing|kind: queueing|kind: queue",
                "queueing|lcfs|fastest",
                "queueing|waiting: 4|waiting: -1",
                "queueing|waiting: 4|waiting: 1.5",
                "queueing|retry: LAW|retry: 2",
                "queueing|, scv: 0.5|",
                "queueing|rate: 0.1|rate: 0.1, times: [1]",
                "queueing|probability: 0.3|probability: 30",
                "queueing|, start: y|",
                "queueing|30s|soon",
                "queueing|format: 1|format: 2",
                "loss|[[l]]|[l]",
                "loss|circuits: 3, |",
                "loss|[1, 2]]|[1]]",
                "topology|first-fit|best-fit",
                "topology|[a, b], |[a], ",
                "topology|[a, c, 1]|[a, c]",
                "topology|rate: 3, |",
                "topology|[a, c]}|[a, c], routes: [[a-b]]}",
                "chain|start: v|rates: [[0, 1], [1, 0]]",
                "chain|[0, 1]|[0, one]",
                "walk|deterministic|cauchy",
                "walk|above: 3|above: 3, moment: 2"
            })
    void bothRefuse(String change) throws IOException {
        String[] parts = change.split("\\|", -1);
        assertBoth(false, schema(), GOOD.get(parts[0]).replace(parts[1], parts[2]));
    }

    @Test
    void theRunBlockHasEveryOptionWithItsChoices() throws IOException {
        Schema schema = schema();
        Map<?, ?> run = (Map<?, ?>) ((Map<?, ?>) schema.root().get("definitions")).get("run");
        assertEquals(Set.copyOf(OptionValue.words(RunOption.class)), ((Map<?, ?>) run.get("properties")).keySet());
        for (RunOption option : RunOption.values()) {
            for (String choice : option.choices()) {
                assertTrue(
                        schema.accepts(load(
                                GOOD.get("walk").replace("LAW", LAW) + "run: {" + option.key() + ": " + choice + "}")),
                        choice);
            }
        }
    }
}
