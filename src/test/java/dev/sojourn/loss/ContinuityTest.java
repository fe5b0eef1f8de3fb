package dev.sojourn.loss;

import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.internal.checkpoint.Fingerprint;
import dev.sojourn.loss.SlotChain.Demand;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Against solved chains. Each of the 50 or so checks fails by chance less than once in 2,500 seeds. */
class ContinuityTest {
    /** Two links in a line, with calls on each and over both. */
    private static SlotChain line(Continuity rule) {
        List<Demand> demands = List.of(
                new Demand(1, 1, List.of(List.of(0))),
                new Demand(1, 1, List.of(List.of(1))),
                new Demand(0.5, 1, List.of(List.of(0, 1))));
        return new SlotChain(new int[] {3, 3}, 0, 0, demands, rule);
    }

    /** One link that small calls break into pieces. */
    private static SlotChain spectrum(Continuity rule) {
        List<Demand> demands =
                List.of(new Demand(1.5, 1, List.of(List.of(0))), new Demand(0.5, 3, List.of(List.of(0))));
        return new SlotChain(new int[] {7}, 0, 0, demands, rule);
    }

    /** Unequal links, one of which fails, with alternate routes and a reserve. */
    private static SlotChain triangle(Continuity rule) {
        List<Demand> demands = List.of(
                new Demand(1.5, 1, List.of(List.of(0), List.of(1, 2))),
                new Demand(0.5, 2, List.of(List.of(1), List.of(0, 2))),
                new Demand(0.7, 1, List.of(List.of(2))));
        return new SlotChain(new int[] {3, 4, 3}, 1, 0.2, demands, rule);
    }

    private static Experiment of(SlotChain chain) {
        return Experiment.of(chain.network()).threads(1).events(400_000);
    }

    private static void assertSolves(SlotChain chain, Result result) {
        double[] exact = chain.blocking();
        for (int i = 0; i < exact.length; i++) {
            assertAgrees(exact[i], result.get("c" + i + ".blocking"));
        }
    }

    @ParameterizedTest
    @EnumSource(Continuity.class)
    void blockingIsThatOfTheSolvedChain(Continuity rule) {
        for (SlotChain chain : List.of(line(rule), spectrum(rule), triangle(rule))) {
            assertSolves(chain, of(chain).discreteTime(DiscreteTime.ON).run());
            assertSolves(chain, of(chain).discreteTime(DiscreteTime.OFF).run());
        }
    }

    @Test
    void aComparisonTellsFirstFitFromRandomFit() {
        SlotChain first = line(Continuity.FIRST_FIT);
        SlotChain random = line(Continuity.RANDOM_FIT);
        var comparison = of(first).events(4_000_000).watch("c2.blocking").compare(random.network());
        assertAgrees(first.blocking()[2] - random.blocking()[2], comparison.difference("c2.blocking", 0, 1));
    }

    @Test
    void regenerativeCyclesGiveTheSameAnswer() {
        SlotChain chain = spectrum(Continuity.RANDOM_FIT);
        assertSolves(chain, of(chain).analysis(Analysis.REGENERATIVE).run());
    }

    /** With large calls placed at random, a loss does not say where they lie, so it starts nothing afresh. */
    @Test
    void aLostCallIsNoRegenerationPoint() {
        var chain = new SlotChain(
                new int[] {6}, 0, 0, List.of(new Demand(6, 2, List.of(List.of(0)))), Continuity.RANDOM_FIT);
        Result result = of(chain).analysis(Analysis.REGENERATIVE).run();
        assertTrue(result.explanation().stream().noneMatch(line -> line.contains("a lost call")));
        assertSolves(chain, result);
    }

    @Test
    void timeCongestionIsRefusedWithTheReason() {
        Experiment experiment = of(line(Continuity.FIRST_FIT)).estimator("time-congestion");
        String message =
                assertThrows(IllegalArgumentException.class, experiment::run).getMessage();
        assertTrue(message.contains("continuity"), message);
    }

    @ParameterizedTest
    @EnumSource(Continuity.class)
    void theJournalFollowsEachCallAndLeavesThePathAlone(Continuity rule) {
        Experiment plain = Experiment.of(triangle(rule).network())
                .threads(1)
                .horizon(500)
                .replications(4)
                .estimator("natural");
        Map<CallJournal.Kind, Integer> counts = new EnumMap<>(CallJournal.Kind.class);
        Result heard = plain.observe(sim -> {
                    Set<Long> carried = new HashSet<>();
                    CallJournal.of(sim).onEvent(event -> {
                        counts.merge(event.kind(), 1, Integer::sum);
                        switch (event.kind()) {
                            case CONNECT -> assertTrue(carried.add(event.call()));
                            case END, DROP -> assertTrue(carried.remove(event.call()));
                            default -> {}
                        }
                    });
                })
                .run();
        assertEquals(CallJournal.Kind.values().length, counts.size());
        assertEquals(
                plain.run().get("system.blocking").value(),
                heard.get("system.blocking").value());
    }

    @Test
    void aCheckpointTellsTheRulesApart() {
        assertEquals(
                3,
                Stream.of(Continuity.FIRST_FIT, Continuity.RANDOM_FIT, Continuity.FIRST_FIT, null)
                        .map(rule -> Fingerprint.of(line(rule).network()))
                        .distinct()
                        .count());
    }
}
