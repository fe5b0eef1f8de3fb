package dev.sojourn.queueing;

import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.files.ModelFile;
import dev.sojourn.testing.Deceptive;
import dev.sojourn.testing.Known;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A network with a second regime says so, and the verdict on its stability is right both ways. */
class RegimesTest {
    private static final String UNIT = "service: {dist: exponential, mean: 1}";
    private static final String THRASHES = "speeds: [" + "1, ".repeat(25) + "0.25]";

    private static Experiment of(String text) {
        String file = "kind: queueing\n" + text.replace("UNIT", UNIT).replace("THRASHES", THRASHES);
        return ModelFile.parse(file, "case.yaml", Path.of("")).experiment().threads(1);
    }

    private static void assertSpans(double low, double high, Estimate estimate) {
        assertTrue(
                estimate.warnings().toString().contains("parts disagree"), () -> estimate + " " + estimate.warnings());
        assertTrue(estimate.low() <= low && estimate.high() >= high, estimate::toString);
    }

    @Test
    void aServerThatThrashesHasTwoRegimes() {
        Known known = Deceptive.thrashing();
        assertSpans(
                1,
                known.exact() - 0.01,
                known.experiment().events(1_000_000).run().get("d.number"));
    }

    @Test
    void soHasOneBehindASlowerStation() {
        Experiment tandem = of("""
                sources: [{to: a, rate: 0.4}]
                stations:
                  a: {service: {dist: exponential, mean: 2}, next: d}
                  d: {UNIT, waiting: 99, THRASHES}
                """);
        assertSpans(0.7, 98, tandem.watch("d.number").events(3_000_000).run().get("d.number"));
    }

    @Test
    void andOneInAClosedNetwork() {
        Experiment computer = of("""
                classes: {users: {population: 300, start: think}}
                stations:
                  think: {servers: infinite, service: {dist: exponential, mean: 600}, next: cpu}
                  cpu: {UNIT, THRASHES, next: think}
                """);
        assertSpans(1, 145, computer.watch("cpu.number").events(3_000_000).run().get("cpu.number"));
    }

    @Test
    void aComparisonFindsThemToo() {
        Known known = Deceptive.thrashing();
        Model sound = of("sources: [{to: d, rate: 0.5}]\nstations: {d: {UNIT, waiting: 99}}")
                .model();
        assertSpans(0.1, 97, known.experiment().events(2_000_000).compare(sound).difference("d.number", 0, 1));
    }

    @Test
    void aLongRoomThatOnlyDrainsSlowlyHasOne() {
        Result result = of("sources: [{to: d, rate: 0.9}]\nstations: {d: {UNIT, waiting: 100000}}")
                .watch("d.number")
                .run();
        assertEquals(List.of(), result.get("d.number").warnings());
        assertAgrees(9, result.get("d.number"));
    }

    @Test
    void thoseWhoGiveUpOnlyToQueueAgainCountTowardsTheLoad() {
        String rejoin =
                "sources: [{to: s, rate: RATE}]\nstations:\n  s: {UNIT, patience: {dist: exponential, mean: 2}, abandon-to: ";
        String orbit = "o}\n  o: {servers: infinite, UNIT, next: s}";
        String jockey = "t}\n  t: {UNIT, patience: {dist: exponential, mean: 2}, abandon-to: s}";
        Map<String, Double> capacities = Map.of("s}", 1.0, orbit, 1.0, jockey, 2.0);
        capacities.forEach((rest, capacity) -> {
            assertTrue(
                    of(rejoin.replace("RATE", "" + 1.1 * capacity) + rest)
                            .outline()
                            .instability()
                            .orElseThrow()
                            .contains("1.1"),
                    rest);
            assertEquals(
                    Optional.empty(),
                    of(rejoin.replace("RATE", "" + 0.9 * capacity) + rest)
                            .outline()
                            .instability(),
                    rest);
        });
        assertEquals(
                Optional.empty(),
                of(rejoin.replace("RATE", "5") + "{s: 0.9, exit: 0.1}}")
                        .outline()
                        .instability());
    }

    @Test
    void whatIsStillFillingIsNotUnstable() {
        for (String station : List.of(
                "{servers: infinite, service: {dist: deterministic, value: 1000}}",
                "{service: {dist: exponential, mean: 0.02}, waiting: 150000}")) {
            Result result = of("sources: [{to: d, rate: 100}]\nstations: {d: " + station + "}")
                    .events(100_000)
                    .run();
            assertEquals(Status.COMPLETED, result.status());
            assertTrue(result.warnings().toString().contains("the run is short"), result::toString);
        }
        Result crowded =
                of("sources: [{to: d, rate: 100}]\nstations: {d: {servers: infinite, service: {dist: deterministic, value: 5000}}}")
                        .run();
        assertEquals(Status.BUDGET, crowded.status());
    }

    @Test
    void aHeavyRepairTimeWarns() {
        Experiment experiment = of("""
                sources: [{to: d, rate: 0.3}]
                stations:
                  d: {UNIT, breakdowns: {up: {dist: exponential, mean: 20}, repair: {dist: pareto, shape: 2.5, mean: 1}}}
                """);
        assertTrue(experiment
                .events(20_000)
                .run()
                .get("d.wait")
                .warnings()
                .toString()
                .contains("no finite moment"));
    }
}
