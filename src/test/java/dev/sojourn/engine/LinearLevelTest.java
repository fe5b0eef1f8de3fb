package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.random.Law;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Statistical checks are those of {@code Evidence}: each a false alarm less than once in 2,500 times. */
class LinearLevelTest {
    /** The work in an M/M/1 queue with service rate 1: its mean is ρ / (1 - ρ), and P(V > x) = ρ exp(-(1 - ρ) x). */
    private static Model workload(double load) {
        return sim -> {
            Clock arrival = sim.clock("arrival", Law.exponential(rate(load)));
            Variate size = sim.variate("size", Law.exponential(mean(1)));
            LinearLevel work = sim.linearLevel("work").within(0, Double.POSITIVE_INFINITY);
            work.slope(-1);
            arrival.onFire(() -> {
                        work.add(size.next());
                        arrival.set();
                    })
                    .set();
            sim.measure("work", work.average()).headline();
            sim.measure("busy", work.above(0)).share();
            sim.measure("long", work.above(2)).share();
        };
    }

    private static final Experiment HALF = Experiment.of(workload(0.5)).events(200_000);

    @Test
    void areasAreExactAcrossBoundsAndSlices() {
        // Rises to 4 at time 2, rests until 3, falls to -1 at time 8, and rests until 10.
        Model tank = sim -> {
            LinearLevel fluid = sim.linearLevel("fluid").within(-1, 4);
            fluid.slope(2);
            sim.clock("turn").onFire(() -> fluid.slope(-1)).setAt(3);
            Count last = sim.count("last");
            sim.onEnd(() -> last.add(fluid.value()));
            sim.measure("area", fluid.perRun());
            sim.measure("above", fluid.above(3));
            sim.measure("last", last.perRun());
        };
        Result result = Experiment.of(tank).horizon(10).curve(4).replications(2).run();
        assertEquals(4 + 4 + 7.5 - 2, result.get("area").value(), 1e-12);
        assertEquals(0.25, result.get("above").value(), 1e-12);
        assertEquals(-1, result.get("last").value());
        assertEquals(6, result.curve("area").get(0).estimate().value(), 1e-12);
    }

    @Test
    void theWorkloadHasItsExactLawWithAndWithoutControls() {
        Result result = HALF.estimator("all").run();
        for (String method : List.of("natural", "martingale")) {
            assertAgrees(1, result.get("work", method));
            assertAgrees(0.5, result.get("busy", method));
            assertAgrees(0.5 * Math.exp(-1), result.get("long", method));
        }
        assertTrue(result.get("work", "martingale").varianceRatio() > 5);
    }

    @Test
    void pairsComparisonsAndGradientsHold() {
        assertAgrees(1, HALF.antithetic().run().get("work"));
        assertAgrees(1 - 1.5, HALF.compare(workload(0.6)).differences().get("work"));
        for (GradientMethod method : List.of(GradientMethod.LIKELIHOOD_RATIO, GradientMethod.FINITE_DIFFERENCE)) {
            Experiment slope = HALF.events(1_000_000).gradient("load", 0.5, LinearLevelTest::workload);
            assertAgrees(4, slope.gradientMethod(method).run().get("d(work)/d(load)"));
        }
        Experiment along =
                Experiment.of(continuous(0.5)).events(400_000).gradient("load", 0.5, LinearLevelTest::continuous);
        assertAgrees(4, along.gradientMethod(GradientMethod.IPA).run().get("d(work)/d(load)"));
    }

    private static Model continuous(double load) {
        return sim -> {
            workload(load).build(sim);
            sim.knows().continuousPaths();
        };
    }

    @Test
    void theJumpChainIsRefusedWithTheReason() {
        var refusal = assertThrows(IllegalArgumentException.class, HALF.discreteTime(DiscreteTime.ON)::run);
        assertTrue(refusal.getMessage().contains("'work' changes between events"), refusal.getMessage());
    }

    @Test
    void oneThatGrowsForEverIsUnstable() {
        assertEquals(
                Status.UNSTABLE,
                Experiment.of(workload(1.5)).events(1_000_000).run().status());
    }
}
