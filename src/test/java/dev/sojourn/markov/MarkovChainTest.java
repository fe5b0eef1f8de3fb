package dev.sojourn.markov;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.random.Law;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each of some 40 checks at 4.5 standard errors fails about once in 100,000. */
class MarkovChainTest {
    private static final double[][] FLIP = {{0.9, 0.1}, {0.5, 0.5}};

    private static MarkovChain.Builder two() {
        return MarkovChain.builder().states("low", "high").reward("cost", 0, 4);
    }

    @Test
    void aStateTooSlowToReachIsNamedWithBoundsThatHold() {
        // The three states have equal shares, so the mean is 2.
        MarkovChain sticky = MarkovChain.builder()
                .states("a", "b", "c")
                .rates(new double[][] {{0, 1, 1e-7}, {1, 0, 0}, {1e-7, 0, 0}})
                .reward("cost", 0, 1, 5)
                .build();
        String warnings = Experiment.of(sticky)
                .events(20_000)
                .run()
                .get("cost.mean")
                .warnings()
                .toString();
        assertTrue(warnings.matches(".*mixes so slowly.*between 0[.]5\\d* and 4[.]9.*"), warnings);
    }

    private static void assertAllAgree(double exact, Model chain, String measure) {
        for (Analysis analysis : List.of(Analysis.AUTO, Analysis.REGENERATIVE)) {
            Result result = Experiment.of(chain)
                    .events(200_000)
                    .analysis(analysis)
                    .estimator("all")
                    .run();
            List<Estimate> estimates = result.estimates().stream()
                    .filter(e -> e.name().equals(measure))
                    .toList();
            assertTrue(estimates.size() >= 3);
            estimates.forEach(estimate -> assertAgrees(exact, estimate));
        }
    }

    @Test
    void discreteTime() {
        assertAllAgree(4.0 / 6, two().probabilities(FLIP).build(), "cost.mean");
    }

    @Test
    void continuousTime() {
        var queue = MarkovChain.builder()
                .states("0", "1", "2")
                .reward("number", 0, 1, 2)
                .rates(new double[][] {{-1, 1, 0}, {2, 0, 1}, {0, 2, -2}});
        assertAllAgree(4.0 / 7, queue.build(), "number.mean");
    }

    /** The jumps spend 5/6 and 1/6 of their steps in the states, for mean times of 0.9 * 2 + 0.1 * 12 and 5. */
    @Test
    void semiMarkov() {
        var process = two().probabilities(FLIP)
                .holding("low", Law.uniform(0, 4))
                .holding("low", "high", Law.deterministic(12))
                .holding("high", Law.lognormal(mean(5), scv(1)));
        assertAllAgree(1, process.build(), "cost.mean");
    }

    @Test
    void withoutRewardsEachStateIsOne() {
        var chain =
                MarkovChain.builder().states("low", "high").probabilities(FLIP).build();
        assertAgrees(5.0 / 6, Experiment.of(chain).run().get("low.mean"));
    }

    @Test
    void upToAHorizon() {
        Result steps = Experiment.of(two().probabilities(FLIP).start("high").build())
                .horizon(2.5)
                .replications(20_000)
                .run();
        assertAgrees(4 * 0.3, steps.get("cost.final"));
        assertAgrees(4 * (1 + 0.5 + 0.3 / 2) / 2.5, steps.get("cost.mean"));
        var failing = two().rates(new double[][] {{0, 0.5}, {0, 0}}).build();
        assertAgrees(
                4 * (1 - Math.exp(-1)),
                Experiment.of(failing).horizon(2).replications(20_000).run().get("cost.final"));
        assertEquals(4, Experiment.of(failing).run().get("cost.mean").value());
    }

    @Test
    void twoPossibleEndsHaveNoSteadyState() {
        var ruin = MarkovChain.builder()
                .states("broke", "playing", "rich")
                .start("playing")
                .probabilities(new double[][] {{1, 0, 0}, {0.3, 0.2, 0.5}, {0, 0, 1}})
                .build();
        Result result = Experiment.of(ruin).run();
        assertEquals(Status.UNSTABLE, result.status());
        assertTrue(result.warnings().toString().contains("depends on chance"));
        assertAgrees(
                0.625, Experiment.of(ruin).horizon(40).replications(5000).run().get("rich.final"));
    }

    /** A run of this length almost surely never enters the costly state, which holds half of the mean. */
    @Test
    void lookingAheadSeesAStateThatTheRunNeverEnters() {
        var chain = MarkovChain.builder()
                .states("a", "b", "disaster")
                .reward("cost", 0, 2, 1e10)
                .probabilities(new double[][] {{0.5, 0.5, 1e-10}, {0.5, 0.5, 1e-10}, {0.5, 0.5, 0}})
                .build();
        assertEquals(
                2, Experiment.of(chain).events(100_000).run().get("cost.mean").value(), 1e-6);
    }

    @Test
    void faultsAreNamed() {
        assertFault("state 'high' needs a holding time", () -> two().probabilities(FLIP)
                .holding("low", Law.deterministic(1))
                .build());
        assertFault("rates already fix", () -> two().rates(new double[2][2])
                .holding("low", Law.deterministic(1))
                .build());
        assertFault("independent", () -> two().holding("low", Law.trace(1, 2)));
        assertFault("states must be given first", () -> MarkovChain.builder().probabilities(FLIP));
    }

    private static void assertFault(String part, Runnable action) {
        String message =
                assertThrows(IllegalArgumentException.class, action::run).getMessage();
        assertTrue(message.contains(part), message);
    }
}
