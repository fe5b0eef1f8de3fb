package dev.sojourn.loss;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Sizing;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.experiment.Status;
import dev.sojourn.loss.SlotChain.Demand;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Detours;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Rare;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Importance sampling of the product form, and sizing for a rare blocking. Each comparison has a false alarm of 1e-5. */
class RareBlockingTest {
    private static final Law UNIT = Law.exponential(mean(1));

    @Test
    void autoSamplesWhereThereIsAProductForm() {
        for (Known known : List.of(Rare.link(), Rare.lognormalLink(2), Rare.multirate(), Rare.twoLinks())) {
            Result result = known.experiment().precision(0.02).run();
            assertEquals(Status.CONVERGED, result.status());
            assertEquals("importance-sampling", result.get(known.measure()).estimator());
            assertAgrees(known.exact(), result.get(known.measure()));
            assertTrue(result.events() < 5e7);
        }
    }

    /** Each link has its own calls, so each follows Erlang's formula. One of them is often full. */
    @Test
    void theTotalWeighsEachClassByItsRate() {
        Model model = LossNetwork.builder()
                .link("tight", link -> link.circuits(5))
                .link("ample", link -> link.circuits(20))
                .calls("many", c -> c.rate(4).holding(UNIT).route("tight"))
                .calls("few", c -> c.rate(1).holding(Law.deterministic(3)).route("ample"))
                .build();
        Experiment experiment =
                Experiment.of(model).estimator("importance-sampling").precision(0.02);
        assertAgrees(
                (4 * Known.erlangB(5, 4) + Known.erlangB(20, 3)) / 5,
                experiment.watch("system.blocking").run().get("system.blocking"));
        assertAgrees(
                Known.erlangB(20, 3), experiment.watch("few.blocking").run().get("few.blocking"));
    }

    /** These calls can be lost with circuits free on both links, or with too few of them side by side. */
    @Test
    void underContinuitySplittingAgreesWithTheSolvedChain() {
        List<Demand> line = List.of(
                new Demand(0.02, 1, List.of(List.of(0))),
                new Demand(0.02, 1, List.of(List.of(1))),
                new Demand(0.01, 1, List.of(List.of(0, 1))));
        List<Demand> spectrum =
                List.of(new Demand(0.01, 1, List.of(List.of(0))), new Demand(0.002, 2, List.of(List.of(0))));
        for (SlotChain chain : List.of(
                new SlotChain(new int[] {4, 4}, 0, 0, line, Continuity.FIRST_FIT),
                new SlotChain(new int[] {4, 4}, 0, 0, line, Continuity.RANDOM_FIT),
                new SlotChain(new int[] {8}, 0, 0, spectrum, Continuity.RANDOM_FIT))) {
            double[] exact = chain.blocking();
            String measure = "c" + (exact.length - 1) + ".blocking";
            Experiment experiment = Experiment.of(chain.network()).watch(measure);
            Result result =
                    experiment.precision(0.15).budget(Duration.ofHours(1)).run();
            assertEquals("splitting", result.get(measure).estimator());
            assertAgrees(exact[exact.length - 1], result.get(measure));
            assertTrue(Detours.leaveNoTrace(chain.network(), 1));
            assertRefused(experiment, "continuity");
        }
    }

    private static void assertRefused(Experiment experiment, String reason) {
        String message = assertThrows(IllegalArgumentException.class, experiment.estimator("importance-sampling")::run)
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    private static LossNetwork.Builder twoTrunks() {
        return LossNetwork.builder().link("a", link -> link.circuits(9)).link("b", link -> link.circuits(9));
    }

    @Test
    void otherNetworksAreRefused() {
        assertRefused(
                Experiment.of(twoTrunks()
                        .calls("c", c -> c.rate(1).holding(UNIT).route("a").route("b"))
                        .build()),
                "alternate route");
        assertRefused(
                Experiment.of(twoTrunks()
                        .calls("c", c -> c.gap(Law.uniform(0, 2)).holding(UNIT).route("a"))
                        .build()),
                "Poisson");
        assertRefused(
                Experiment.of(twoTrunks()
                        .link("weak", link -> link.circuits(9).breakdowns(UNIT, UNIT))
                        .calls("c", c -> c.rate(1).holding(UNIT).route("weak"))
                        .build()),
                "breaks down");
        assertRefused(Rare.link().experiment().horizon(10), "horizon");
        assertRefused(Rare.link().experiment().watch("trunk.occupancy"), "trunk.occupancy");
    }

    private static void assertSized(
            String measure, String method, int most, IntFunction<Model> models, IntToDoubleFunction blocking) {
        SizingResult found = Sizing.over("size", 1, most)
                .goal(Goal.atMost(measure, 1e-6))
                .run(size -> Experiment.of(models.apply((int) size)).budget(Duration.ofHours(1)));
        int least = IntStream.rangeClosed(1, most)
                .filter(size -> blocking.applyAsDouble(size) <= 1e-6)
                .findFirst()
                .orElseThrow();
        assertEquals(least, found.value().orElseThrow());
        assertEquals(List.of(), found.result().warnings());
        assertEquals(method, found.result().get(measure).estimator());
    }

    /** All verdicts of a search hold together with a chance of 95% or more, and far more where none is close. */
    @Test
    void sizingFindsTheCircuitsAndTheRoom() {
        assertSized(
                "calls.blocking",
                "importance-sampling",
                1000,
                circuits -> Known.link("", circuits, 55, UNIT).model(),
                circuits -> Known.erlangB(circuits, 55));
        assertSized(
                "desk.blocking",
                "splitting",
                60,
                places -> Queueing.builder()
                        .source("desk", Arrivals.poisson(0.3))
                        .station("desk", s -> s.waiting(places).service(UNIT))
                        .build(),
                places -> Rare.top(places + 1, n -> 0.3));
    }
}
