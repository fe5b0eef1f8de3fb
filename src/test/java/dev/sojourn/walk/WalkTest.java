package dev.sojourn.walk;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.random.Law;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Walks as an experiment runs them. */
class WalkTest {
    private static Experiment natural(Walk walk) {
        return Experiment.of(walk).estimator("natural");
    }

    @ParameterizedTest
    @EnumSource(
            value = Analysis.class,
            names = {"BATCH_MEANS", "REGENERATIVE"})
    void lindleysRecursion(Analysis analysis) {
        Walk walk =
                SingleServerQueues.mm1(0.5).above("tail", 2).moment("second", 2).quantile("p90", 0.9);
        Result result = natural(walk).analysis(analysis).events(1_000_000).run();
        Map.of("maximum", 1.0, "tail", 0.5 * Math.exp(-1), "second", 4.0, "p90", 2 * Math.log(5))
                .forEach((name, exact) -> assertAgrees(exact, result.get(name)));
    }

    /** The chain goes round, so that the walk differs from its reversal. */
    @Test
    void theRecursionRunsTheChainBackwards() {
        Walk walk = Walk.modulated(
                        List.of(Law.exponential(mean(3)), Law.exponential(mean(0.2)), Law.exponential(mean(1))),
                        List.of(Law.exponential(mean(0.5)), Law.exponential(mean(5)), Law.exponential(mean(1))),
                        new double[][] {{0.1, 0.9, 0}, {0, 0.1, 0.9}, {0.9, 0, 0.1}})
                .startingIn(2);
        Estimate twisted =
                Experiment.of(walk).estimator("twisted").precision(0.001).run().get("maximum");
        assertAgrees(twisted.value(), natural(walk).events(2_000_000).run().get("maximum"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"natural", "martingale", "auto"})
    void modulatedSteps(String estimator) {
        Result result = Experiment.of(
                        SingleServerQueues.modulated().startingIn(1).above("tail", 10))
                .estimator(estimator)
                .precision(0.03)
                .run();
        assertAgrees(3.63869238549, result.get("maximum"));
        assertAgrees(0.0784452447999, result.get("tail"));
    }

    @Test
    void aHorizonOrANumberOfStepsEndsTheWalk() {
        assertAgrees(
                5.03828604679,
                Experiment.of(SingleServerQueues.mm1(0.9)).horizon(50).run().get("maximum"));
        assertAgrees(
                5.03828604679,
                natural(SingleServerQueues.mm1(0.9).steps(50)).run().get("maximum"));
        Walk rising = Walk.of(Law.deterministic(2), Law.deterministic(1));
        assertEquals(7, Experiment.of(rising).horizon(7.5).run().get("maximum").value(), 1e-9);
        assertEquals(
                3,
                Experiment.of(rising.steps(3)).horizon(7).run().get("maximum").value(),
                1e-9);
    }

    @Test
    void exactSamplesGiveQuantiles() {
        Result result = Experiment.of(SingleServerQueues.named("MD1").quantile("p99", 0.99))
                .estimator("exact-sampling")
                .precision(0.02)
                .run();
        assertEquals("exact-sampling", result.get("p99").estimator());
        assertAgrees(21.8982373495, result.get("p99"));
    }

    @Test
    void saysWhatHasNoFiniteAnswer() {
        assertEquals(
                Status.UNSTABLE, Experiment.of(SingleServerQueues.mm1(1)).run().status());
        Walk walk = SingleServerQueues.mm1(0.5)
                .exponentialMoment("at the root", 0.5)
                .exponentialMoment("below", 0.4);
        assertNotNull(Trial.declared(walk, "at the root").infinite);
        assertNull(Trial.declared(walk, "below").infinite);
        assertNotNull(Trial.declared(Walk.of(Law.pareto(1.8, mean(1)), Law.exponential(mean(2))), "maximum").infinite);
        Estimate none = Experiment.of(Walk.of(Law.uniform(0, 1), Law.deterministic(1)))
                .run()
                .get("maximum");
        assertTrue(none.isExact() && none.value() == 0, none.toString());
    }

    @Test
    void refusesAMethodWithTheReason() {
        Experiment heavy = Experiment.of(Walk.of(Law.pareto(3, mean(1)), Law.exponential(mean(2))))
                .estimator("twisted");
        assertTrue(assertThrows(IllegalArgumentException.class, heavy::run)
                .getMessage()
                .contains("heavier than any exponential"));
    }

    @Test
    void travelsWithItsShortcuts() throws Exception {
        Walk walk = SingleServerQueues.named("DM1")
                .expectation("square", x -> x * x)
                .above("tail", 5);
        List<Model> models = new ArrayList<>(walk.shortcuts());
        models.add(walk);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new java.io.ObjectOutputStream(bytes).writeObject(models);
        List<?> copies =
                (List<?>) new java.io.ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        for (int i = 0; i < models.size(); i++) {
            assertEquals(
                    Experiment.of(models.get(i))
                            .events(20_000)
                            .run()
                            .estimates()
                            .toString(),
                    Experiment.of((Model) copies.get(i))
                            .events(20_000)
                            .run()
                            .estimates()
                            .toString());
        }
    }
}
