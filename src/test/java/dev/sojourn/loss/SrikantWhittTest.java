package dev.sojourn.loss;

import static dev.sojourn.loss.Networks.UNIT;
import static dev.sojourn.loss.Networks.erlangB;
import static dev.sojourn.loss.Networks.link;
import static dev.sojourn.loss.Networks.triangle;
import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Seeds;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The paper's cases. Each of some 200 checks at 4.5 standard errors fails about once in 100,000, so all once in 500. */
class SrikantWhittTest {
    private static final List<String> METHODS = List.of(
            "natural",
            "simple",
            "indirect",
            "combination",
            "linear-natural",
            "linear-indirect",
            "grand-combination",
            "modified-indirect",
            "modified-combination");

    /** Table 1, with the exact values of the Markov chains. */
    @ParameterizedTest
    @CsvSource({
        "140, 1, 1, 0.301243764781", "140, 1, 10, 0.301243764781", "140, 10, 1, 0.344924933616",
                "140, 10, 10, 0.340569562393",
        "100, 1, 1, 0.0757004527109", "100, 1, 10, 0.0757004527109", "100, 10, 1, 0.158529916183",
                "100, 10, 10, 0.145018155659",
        "80, 1, 1, 0.00399202860455", "80, 1, 10, 0.00399202860455", "80, 10, 1, 0.05933282403",
                "80, 10, 10, 0.04215102821"
    })
    void oneLink(double rate, double gapScv, double holdingScv, double exact) {
        var link = link(
                100, Law.hyperexponential(mean(1 / rate), scv(gapScv)), Law.hyperexponential(mean(1), scv(holdingScv)));
        Result result = Experiment.of(link).events(2_000_000).estimator("all").run();
        assertAgrees(exact, result.get("calls.blocking"));
        for (String method : METHODS) {
            Estimate estimate = result.get("calls.blocking", method);
            assertEquals(exact, estimate.value(), 4.5 * estimate.standardError(), method);
        }
        if (gapScv == 1) {
            assertAgrees(exact, result.get("calls.blocking", "time-congestion"));
        }
        assertAgrees(rate * (1 - exact), result.get("trunk.occupancy"));
    }

    /** Table 5, against separate simulations of 4e8 arrivals, whose standard errors are at most the last number. */
    @ParameterizedTest
    @CsvSource({
        "140, 140, 140, 5, 0.302346, 0.3023279, 0.3023375, 0.302337, 1.1e-5",
        "140, 140, 140, 0, 0.3898631, 0.3898671, 0.3899585, 0.3898952, 5.4e-5",
        "100, 100, 100, 5, 0.07672482, 0.07678708, 0.07679681, 0.07676402, 3.2e-5",
        "130, 90, 110, 5, 0.231006, 0.04244134, 0.1506101, 0.1527627, 3.1e-5",
        "200, 40, 40, 5, 0.2559911, 0.001494613, 0.001494808, 0.1832449, 2.7e-5",
        "140, 80, 120, 10, 0.296556, 0.00463272, 0.1995276, 0.1936556, 2.5e-5"
    })
    void triangles(
            double a, double b, double c, int reserve, double ab, double bc, double ac, double total, double error) {
        Result result = Experiment.of(triangle(100, reserve, UNIT, a, b, c))
                .events(1_500_000)
                .estimator("all")
                .run();
        Map.of("ab", ab, "bc", bc, "ac", ac, "system", total).forEach((name, reference) -> {
            String measure = name + ".blocking";
            for (Estimate estimate : List.of(
                    result.get(measure), result.get(measure, "combination"), result.get(measure, "time-congestion"))) {
                assertEquals(
                        reference,
                        estimate.value(),
                        4.5 * Math.hypot(error, estimate.standardError()),
                        estimate.toString());
                assertTrue(estimate.standardError() < 0.15 * reference, estimate.toString());
            }
        });
    }

    /**
     * The combination's error across seeds against the natural estimator's exact variance, at 3.7 standard errors: a false
     * alarm once in 2,000. Section 6 too: with sample rates there is no gain, and none is claimed.
     */
    @Test
    void theCombinationGainsWhatTheChainSays() {
        double exact = erlangB(100, 140);
        var link = link(100, 140, Law.hyperexponential(mean(1), scv(10)));
        Experiment experiment = Experiment.of(link).time(2000).discreteTime(DiscreteTime.OFF);
        List<Result> results = Seeds.run(experiment.estimator("combination"), 70);
        double gain = 0.046943001118 / 2000 / Seeds.squaredError(results, "calls.blocking", "combination", exact);
        assertEquals(0, Math.log(gain / 1522.7), 3.7 * Math.sqrt(2.0 / 70), "a gain of " + gain);
        for (String method : List.of("modified-indirect", "modified-combination")) {
            assertEquals(
                    1, experiment.estimator(method).run().get("calls.blocking").varianceRatio(), 1e-6);
        }
    }

    @Test
    void theWarmUpFollowsTheirRule() {
        assertEquals(15, warmup(Law.exponential(mean(3))), 1e-6);
        assertEquals(2 * (1 - Math.exp(-5)), warmup(Law.deterministic(2)), 1e-6);
        Law mixed = Law.hyperexponential(new double[] {0.9, 0.1}, new double[] {1.8, 0.2});
        assertEquals(5 * (5 - Math.log(2)), warmup(mixed), 1e-6);
    }

    private static double warmup(Law holding) {
        return new PathRun(link(10, 5, holding), EngineSetup.PLAIN, 1, 0, true).catalog().facts.warmup;
    }

    @Test
    void timeCongestionIsRefusedForBurstyArrivals() {
        var bursty = Experiment.of(link(10, Law.hyperexponential(mean(0.1), scv(10)), UNIT))
                .estimator("time-congestion");
        assertTrue(assertThrows(IllegalArgumentException.class, bursty::run)
                .getMessage()
                .contains("Poisson"));
    }
}
