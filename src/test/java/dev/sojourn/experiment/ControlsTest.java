package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The automatic controls leave values right and cut the variance. Each check of a value fails by chance once in 2,500. */
class ControlsTest {
    static Stream<Known> models() {
        return Stream.of(
                Known.jackson(),
                Known.mmc(10, 9),
                Known.erlangA(),
                Known.closed(),
                Known.repairShop(),
                Known.link("loss", 100, 100, Law.hyperexponential(mean(1), scv(10))),
                Known.singleServer("lognormal", 0.7, Law.lognormal(mean(1), scv(1))));
    }

    @ParameterizedTest
    @MethodSource("models")
    void agreeWithTheoryAndGain(Known known) {
        for (DiscreteTime mode : List.of(DiscreteTime.AUTO, DiscreteTime.OFF)) {
            Estimate estimate = known.experiment()
                    .estimator("martingale")
                    .discreteTime(mode)
                    .events(1_500_000)
                    .run()
                    .get(known.measure());
            assertAgrees(known.exact(), estimate);
            assertTrue(estimate.varianceRatio() > 10, estimate + " gains " + estimate.varianceRatio());
        }
    }

    @Test
    void aTraceGivesNoControl() {
        Model replayed = sim -> {
            Level on = sim.level("on");
            Clock flip = sim.clock("flip", Law.trace(1, 2, 4));
            flip.onFire(() -> {
                        on.set(1 - on.value());
                        flip.set();
                    })
                    .set();
            sim.measure("on", on.average());
        };
        assertTrue(
                Queues.refusal(Experiment.of(replayed).estimator("martingale")).contains("no independent draws"));
    }

    @Test
    void aWeightFromAPilotRunGainsAsMuch() {
        Known link = Known.link("", 100, 140, Law.exponential(mean(1)));
        Estimate blocking = link.experiment()
                .estimator("combination")
                .discreteTime(DiscreteTime.OFF)
                .pilotWeights()
                .events(2_000_000)
                .run()
                .get("calls.blocking");
        assertAgrees(link.exact(), blocking);
        // Two variances with 63 or more degrees of freedom each: a factor of 3 is over four standard deviations.
        assertEquals(0, Math.log(blocking.varianceRatio() / 294.8), Math.log(3));
    }

    @Test
    void everyMethodIsExplained() {
        Estimate blocking = Known.link("", 10, 10, Law.exponential(mean(1)))
                .experiment()
                .run()
                .get("calls.blocking");
        for (String method : List.of("natural", "simple", "indirect", "combination", "martingale")) {
            assertTrue(blocking.explanation().stream().anyMatch(line -> line.startsWith(method + ": ")), method);
        }
        assertTrue(blocking.explanation().get(0).startsWith(blocking.estimator() + ": used"));
    }
}
