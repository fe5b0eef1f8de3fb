package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Models and settings at the edges, where a narrow interval could lie around a wrong number. */
class ExtremesTest {
    private static final Law SERVICE = Law.exponential(mean(1));

    private static Experiment desk(Arrivals arrivals, Law service) {
        return Experiment.of(Queueing.builder()
                        .source("desk", arrivals)
                        .station("desk", s -> s.service(service))
                        .build())
                .threads(1);
    }

    private static void assertSays(String words, List<String> warnings) {
        assertTrue(warnings.stream().anyMatch(warning -> warning.contains(words)), warnings::toString);
    }

    @Test
    void anEstimateOutsideTheRangeKeepsTheWidthOfItsInterval() {
        Experiment idle = desk(Arrivals.poisson(1e-4), SERVICE)
                .watch("desk.wait")
                .estimator("minh-sorli")
                .events(20_000);
        int atEdge = 0;
        for (int seed = 1; seed <= 12; seed++) {
            Estimate wait = idle.seed(seed).run().get("desk.wait");
            assertTrue(wait.value() >= 0 && wait.high() - wait.value() > wait.standardError(), wait::toString);
            atEdge += wait.value() == 0 ? 1 : 0;
        }
        assertTrue(atEdge > 0, "half of these estimates are negative, so this fails once in 4096");
    }

    @Test
    void aQueueSeldomTwoLongKeepsAFloorUnderItsError() {
        Known light = Known.mmc(2, 0.02);
        for (int seed = 1; seed <= 4; seed++) {
            assertAgrees(
                    light.exact() / 0.02 - 1,
                    light.experiment().watch("desk.wait").seed(seed).run().get("desk.wait"));
        }
    }

    @Test
    void aRareHugeValueThatWasMissedIsWarnedOf() {
        Law spiky = Law.discrete(new double[] {1, 1e6}, new double[] {1 - 1e-7, 1e-7});
        assertSays(
                "rare, huge values",
                desk(Arrivals.poisson(0.5), spiky)
                        .estimator("natural")
                        .events(100_000)
                        .run()
                        .get("desk.wait")
                        .warnings());
    }

    @Test
    void aFitToAFewStatesIsNotCalledExact() {
        double load = 0.002;
        Experiment idle = desk(Arrivals.poisson(load), SERVICE)
                .watch("desk.wait")
                .estimator("martingale")
                .events(300_000);
        for (int seed = 1; seed <= 4; seed++) {
            Estimate wait = idle.seed(seed).run().get("desk.wait");
            assertEquals(load / (1 - load), wait.value(), 4.5 * wait.standardError(), wait::toString);
        }
    }

    @Test
    void methodsThatLoseATinyWaitAreRefused() {
        Experiment idle =
                desk(Arrivals.poisson(1e-6), SERVICE).watch("desk.wait").events(20_000);
        assertSays("too few waits", List.of(Queues.refusal(idle.estimator("conditional"))));
        assertSays("overshoot", List.of(Queues.refusal(idle.estimator("twisted"))));
    }

    @Test
    void theWarmupOutlastsStepsWhateverTheirRates() {
        Steps rate = Steps.startingAt(0.01).then(2e6, 0.9).then(2.1e6, 0.5);
        Experiment stepped = desk(Arrivals.poisson(rate), SERVICE).watch("desk.number");
        assertAgrees(1, stepped.precision(0.05).run().get("desk.number"));
        assertSays("the model needs 2100000", stepped.events(30_000).run().warnings());
    }

    private static Experiment withBursts(double gap) {
        Law half = Law.deterministic(0.5);
        return Experiment.of(Queueing.builder()
                        .source("desk", Arrivals.gaps(Law.deterministic(1)))
                        .source("desk", Arrivals.gaps(Law.deterministic(gap)).batch(100))
                        .station("desk", s -> s.service(half))
                        .build())
                .watch("desk.wait");
    }

    @Test
    void aSeldomSourceIsWaitedForOrNamed() {
        // A burst waits 2475 in all, and the other customers as long, or 50 more if the burst goes first.
        Estimate wait = withBursts(50_000).precision(0.2).run().get("desk.wait");
        assertEquals(5000 / 50_100.0, wait.value(), 0.02, wait::toString);
        assertSays(
                "has never fired",
                withBursts(1e9).events(20_000).run().get("desk.wait").warnings());
    }

    @Test
    void aSeldomRouteAndALongPhaseAreNamed() {
        Model branch = Queueing.builder()
                .source("desk", Arrivals.poisson(0.5))
                .station("desk", s -> s.service(SERVICE).next(Route.chance(1e-8, "vault")))
                .station("vault", s -> s.service(Law.exponential(mean(1e8))))
                .build();
        assertSays(
                "never been drawn",
                Experiment.of(branch).events(20_000).run().get("system.sojourn").warnings());
        Law slow = Law.mmpp(new double[] {0.1, 0.9}, new double[][] {{0, 1e-9}, {1e-9, 0}});
        assertSays(
                "long phases",
                desk(Arrivals.gaps(slow), SERVICE)
                        .events(1000)
                        .run()
                        .get("desk.wait")
                        .warnings());
    }

    @Test
    void simulatedTimeLeavesOutTheStepsOfAWalk() {
        Result result = desk(Arrivals.poisson(5e11), Law.exponential(mean(1e-12)))
                .watch("desk.wait")
                .estimator("all")
                .events(50_000)
                .run();
        // The model's own path has about 1e12 events in a unit of time.
        assertTrue(result.simulatedTime() > 0 && result.simulatedTime() < 1e-7, result::toString);
    }

    @Test
    void anInfiniteVarianceIsNamedOnAveragesOverTime() {
        Law heavy = Law.pareto(1.2, mean(1));
        Result served = desk(Arrivals.poisson(0.5), heavy).events(20_000).run();
        assertSays("infinite variance", served.get("desk.utilization").warnings());
        Model open = Queueing.builder()
                .source("desk", Arrivals.poisson(1))
                .station("desk", s -> s.service(heavy).infiniteServers())
                .build();
        assertSays(
                "infinite variance",
                Experiment.of(open).events(20_000).run().get("desk.number").warnings());
        assertSays(
                "infinite variance",
                desk(Arrivals.gaps(heavy), Law.deterministic(0.1))
                        .events(20_000)
                        .run()
                        .get("desk.number")
                        .warnings());
    }

    @Test
    void aMethodThatWasAskedForIsNeverDroppedInSilence() {
        Model room = Queueing.builder()
                .source("desk", Arrivals.poisson(0.5))
                .station("desk", s -> s.service(SERVICE).waiting(100))
                .quantile("p90", "desk.wait", 0.9)
                .build();
        Experiment brief = Experiment.of(room).events(100_000);
        assertSays(
                "fits no watched measure",
                List.of(Queues.refusal(brief.watch("p90").estimator("jackknife"))));
        assertSays(
                "the natural one is shown",
                brief.watch("desk.blocking").estimator("martingale").run().warnings());
    }

    @Test
    void aSingleReplicationSaysWhyItHasNoInterval() {
        Estimate number = desk(Arrivals.poisson(0.5), SERVICE)
                .horizon(100)
                .replications(1)
                .run()
                .get("desk.number");
        assertTrue(Double.isNaN(number.high()));
        assertSays("single replication", number.warnings());
    }
}
