package dev.sojourn.files.internal.model;

import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.files.ModelFile;
import dev.sojourn.files.ModelFileTest;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WalkReaderTest {
    private static final String LAWS = "up: {dist: exponential, mean: 1}, down: {dist: exponential, rate: 0.9}";
    private static final String STATES = "states: {a: {" + LAWS + "}, b: {" + LAWS + "}}";

    private static ModelFile parse(String keys) {
        return ModelFile.parse("{" + keys + "}", "m.yaml", Path.of(""));
    }

    @ParameterizedTest
    @CsvSource({
        "ruin, maximum, 3.75", "ruin-seasons, maximum, 2.07096582061", "ruin-seasons, ruin, 0.0408657930067",
        "nth-customer, maximum, 6.41891922115", "heavy-traffic, server.wait, 999", "rare-wait, late, 6.68456684279e-13"
    })
    void theBundledModelsGiveTheirExactAnswers(String name, String measure, double exact) {
        Result result = ModelFile.read(Path.of("models", name + ".yaml"))
                .experiment()
                .watch(measure)
                .run();
        assertEquals(Status.CONVERGED, result.status());
        assertAgrees(exact, result.get(measure));
    }

    @Test
    void readsEveryKindOfMeasure() {
        Result result = parse(
                        "kind: walk, truncation-rate: 0.04, " + LAWS + ", measures: [{name: a, of: maximum, above: 10},"
                                + " {name: q, quantile: 0.99}, {name: m, moment: 2}, {name: e, exponential-moment: 0.05}]")
                .experiment()
                .estimator("twisted")
                .run();
        Map.of("a", 0.331091497054, "q", 44.9980967033, "m", 180.0, "e", 1.9)
                .forEach((name, exact) -> assertAgrees(exact, result.get(name)));
    }

    @Test
    void reportsBadInputAtItsPlace() {
        Map.of(
                        "up: {dist: exponential, mean: 1}",
                        "'down' is missing",
                        LAWS + ", steps: 0",
                        "1:93: the number of steps must lie from 1",
                        LAWS + ", truncation-rate: -1",
                        "the truncation rate must be a positive number",
                        LAWS + ", start: a",
                        "'start' cannot be given with 'up'",
                        LAWS + ", measures: [{name: maximum, above: 1}]",
                        "two measures are named 'maximum'",
                        LAWS + ", measures: [{name: a, of: wait, above: 1}]",
                        "'wait' is not known here",
                        "up: {dist: mmpp, rates: [1, 2], switching: [[0, 1], [1, 0]]}, down: {dist: deterministic, value: 1}",
                        "needs independent draws",
                        STATES + ", probabilities: [[1, 0], [0.5, 0.5]]",
                        "cannot be reached",
                        STATES + ", probabilities: [[1], [1]]",
                        "row 1 of the probabilities needs 2 entries",
                        STATES + ", probabilities: [[0, 1], [1, 0]], start: c",
                        "there is no state 'c'")
                .forEach((keys, message) -> ModelFileTest.refused(message, () -> parse("kind: walk, " + keys)));
    }

    @Test
    void aQueueStartsInSteadyStateIfItCan() {
        String queue =
                "kind: queueing, start: steady-state, sources: [{to: a, rate: 0.5}], stations: {a: {service: {dist: %s, mean: 1, scv: 2}}}";
        assertTrue(parse(queue.formatted("gamma")).model().toString().contains("started in steady state"));
        ModelFileTest.refused("heavier than any exponential", () -> parse(queue.formatted("lognormal")));
    }
}
