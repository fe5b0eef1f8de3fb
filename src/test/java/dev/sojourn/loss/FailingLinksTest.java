package dev.sojourn.loss;

import static dev.sojourn.loss.Networks.UNIT;
import static dev.sojourn.loss.Networks.erlangB;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FailingLinksTest {
    private static LossNetwork steadyCalls(Consumer<Link> failure) {
        return LossNetwork.builder()
                .link("a", l -> failure.accept(l.circuits(10)))
                .link("b", l -> l.circuits(10))
                .calls("calls", c -> c.gap(Law.deterministic(1))
                        .holding(Law.deterministic(3))
                        .route("a", "b"))
                .build();
    }

    /** Calls arrive at 1, ..., 10. At 5 the call of 2 ends and those of 3 and 4 are in progress; 5 and 6 are refused. */
    @ParameterizedTest
    @CsvSource({"DROP, 0.2, 1.5", "FINISH, 0, 1.8"})
    void anOutageByHand(WhenDown rule, double dropped, double carried) {
        Result result = Experiment.of(steadyCalls(l -> l.down(5, 7).whenDown(rule)))
                .horizon(10)
                .replications(2)
                .run();
        assertEquals(0.2, result.get("calls.blocking").value(), 1e-12);
        assertEquals(carried, result.get("calls.carried").value(), 1e-12);
        assertEquals(carried, result.get("b.occupancy").value(), 1e-12);
        assertEquals(0.8, result.get("a.availability").value(), 1e-12);
        if (rule == WhenDown.DROP) {
            assertEquals(dropped, result.get("calls.dropped").value(), 1e-12);
        }
    }

    @Test
    void theLongRunHasAFailedLinkDown() {
        var network = LossNetwork.builder()
                .link("a", l -> l.circuits(50).down(1e9))
                .link("b", l -> l.circuits(7).reserve(2))
                .calls("calls", c -> c.rate(4).holding(UNIT).route("a").route("b"))
                .build();
        Result result =
                Experiment.of(network).events(300_000).estimator("combination").run();
        assertAgrees(erlangB(5, 4), result.get("calls.blocking"));
        assertAgrees(1 - erlangB(5, 4), result.get("calls.overflow"));
        assertEquals(0, result.get("a.availability").value());
        assertTrue(result.warnings().toString().contains("link 'a' is down"));
    }

    /** Against the chain of (calls, down), solved exactly. Some ten checks, each wrong once in 100,000. */
    @ParameterizedTest
    @EnumSource(WhenDown.class)
    void randomFailures(WhenDown rule) {
        double[][] rates = new double[8][8];
        for (int n = 0; n <= 3; n++) {
            rates[n][Math.min(3, n + 1)] += 2;
            rates[n][Math.max(0, n - 1)] += n;
            rates[4 + n][4 + Math.max(0, n - 1)] += n;
            rates[n][rule == WhenDown.DROP ? 4 : 4 + n] += 0.2;
            rates[4 + n][n] += 0.5;
        }
        double[] p = LinearAlgebra.stationary(rates);
        double down = p[4] + p[5] + p[6] + p[7];
        var network = LossNetwork.builder()
                .link("a", l -> l.circuits(3)
                        .breakdowns(Law.exponential(rate(0.2)), Law.exponential(rate(0.5)))
                        .whenDown(rule))
                .calls("calls", c -> c.rate(2).holding(UNIT).route("a"))
                .build();
        Experiment experiment = Experiment.of(network).events(400_000);
        Result result = experiment.run();
        assertAgrees(p[3] + down, result.get("calls.blocking"));
        assertAgrees(1 - down, result.get("a.availability"));
        assertAgrees(
                p[3] + down,
                experiment
                        .estimator("time-congestion")
                        .analysis(Analysis.REGENERATIVE)
                        .run()
                        .get("calls.blocking"));
        if (rule == WhenDown.DROP) {
            assertAgrees(0.2 * (p[1] + 2 * p[2] + 3 * p[3]) / 2, result.get("calls.dropped"));
            var refusal = assertThrows(IllegalArgumentException.class, experiment.estimator("indirect")::run);
            assertTrue(refusal.getMessage().contains("cut calls"));
        } else {
            assertAgrees(p[3] + down, experiment.estimator("indirect").run().get("calls.blocking"));
        }
    }
}
