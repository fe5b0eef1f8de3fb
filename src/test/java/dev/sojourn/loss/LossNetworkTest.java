package dev.sojourn.loss;

import static dev.sojourn.loss.Networks.UNIT;
import static dev.sojourn.loss.Networks.erlangB;
import static dev.sojourn.loss.Networks.link;
import static dev.sojourn.loss.Networks.triangle;
import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.random.Param.sd;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each of some 100 checks at 4.5 standard errors fails about once in 100,000. */
class LossNetworkTest {
    private static Result all(Model model) {
        return Experiment.of(model).events(400_000).estimator("all").run();
    }

    private static void assertAllAgree(double exact, Result result, String measure) {
        result.estimates().stream().filter(e -> e.name().equals(measure)).forEach(e -> assertAgrees(exact, e));
        assertAgrees(exact, result.get(measure));
    }

    /** The total is weighted by arrivals, although the holding times differ. */
    @Test
    void aMultirateLinkFollowsKaufmanAndRoberts() {
        Result result = all(LossNetwork.builder()
                .link("trunk", l -> l.circuits(30))
                .calls("wide", c -> c.rate(0.5)
                        .size(4)
                        .holding(Law.lognormal(mean(6), scv(1.5)))
                        .route("trunk"))
                .calls("narrow", c -> c.rate(9)
                        .holding(Law.hyperexponential(mean(2), scv(3)))
                        .route("trunk"))
                .build());
        double[] q = new double[31];
        q[0] = 1;
        for (int n = 1; n <= 30; n++) {
            q[n] = (18 * q[n - 1] + (n >= 4 ? 3 * 4 * q[n - 4] : 0)) / n;
        }
        double sum = Arrays.stream(q).sum();
        double narrow = q[30] / sum;
        double wide = (q[27] + q[28] + q[29] + q[30]) / sum;
        assertAllAgree(narrow, result, "narrow.blocking");
        assertAllAgree(wide, result, "wide.blocking");
        assertAllAgree((9 * narrow + 0.5 * wide) / 9.5, result, "system.blocking");
        assertAllAgree(3 * (1 - wide), result, "wide.carried");
        assertAllAgree(18 * (1 - narrow) + 12 * (1 - wide), result, "trunk.occupancy");
    }

    /** Calls hunt over 5 circuits, then over 7 of which 3 are reserved: the first 5, and all 9, are Erlang systems. */
    @Test
    void overflowStopsAtTheReserve() {
        Result result = all(LossNetwork.builder()
                .link("first", l -> l.circuits(5).reserve(2))
                .link("second", l -> l.circuits(7).reserve(3))
                .calls("calls", c -> c.rate(8)
                        .holding(Law.erlang(2, mean(1)))
                        .route("first")
                        .route("second"))
                .build());
        assertAllAgree(erlangB(9, 8), result, "calls.blocking");
        assertAllAgree(erlangB(5, 8) - erlangB(9, 8), result, "calls.overflow");
        assertAllAgree(8 * (1 - erlangB(5, 8)), result, "first.occupancy");
    }

    @ParameterizedTest
    @EnumSource(DiscreteTime.class)
    void everyWayOfKeepingTimeGivesErlangsFormula(DiscreteTime mode) {
        var wide = LossNetwork.builder()
                .link("trunk", l -> l.circuits(32))
                .calls("calls", c -> c.rate(4)
                        .size(3)
                        .holding(Law.exponential(mean(2.5)))
                        .route("trunk"))
                .build();
        double exact = erlangB(10, 10);
        for (String method : List.of("natural", "simple", "time-congestion", "combination")) {
            Result result = Experiment.of(wide)
                    .events(300_000)
                    .discreteTime(mode)
                    .estimator(method)
                    .run();
            assertAgrees(exact, result.get("calls.blocking"));
            assertAgrees(30 * (1 - exact), result.get("trunk.occupancy"));
        }
    }

    /** Takács's formula for D/M/s/0. */
    @Test
    void aLossRegenerates() {
        double inverse = 0;
        double term = 1;
        for (int j = 0; j <= 8; j++) {
            inverse += term;
            term *= (8.0 - j) / (j + 1) * Math.expm1(0.1 * (j + 1));
        }
        Result result = Experiment.of(link(8, Law.deterministic(0.1), UNIT))
                .analysis(Analysis.REGENERATIVE)
                .events(400_000)
                .run();
        assertAgrees(1 / inverse, result.get("calls.blocking"));
        assertTrue(result.explanation().toString().contains("a lost call"));
    }

    @Test
    void anEmptyNetworkRegeneratesUnlessTwoClassesHaveMemory() {
        Experiment one = Experiment.of(link(3, 2, Law.uniform(0, 2)))
                .analysis(Analysis.REGENERATIVE)
                .events(300_000);
        assertAgrees(erlangB(3, 2), one.run().get("calls.blocking"));
        Consumer<Calls> smooth = c -> c.gap(Law.uniform(0, 2)).holding(UNIT).route("trunk");
        var two = LossNetwork.builder()
                .link("trunk", l -> l.circuits(3))
                .calls("a", smooth)
                .calls("b", smooth)
                .build();
        var refusal =
                assertThrows(IllegalArgumentException.class, Experiment.of(two).analysis(Analysis.REGENERATIVE)::run);
        assertTrue(refusal.getMessage().contains("not Poisson"));
    }

    /** With room for all, the calls are those of M(t)/M/infinity. */
    @Test
    void ratesMayVary() {
        Steps steps = Steps.startingAt(10).then(2, 0).then(3, 4);
        var day = LossNetwork.builder()
                .link("trunk", l -> l.circuits(100))
                .calls("calls", c -> c.rate(steps.repeating(4)).holding(UNIT).route("trunk"))
                .build();
        assertAgrees(
                6,
                Experiment.of(day).watch("calls.carried").events(300_000).run().get("calls.carried"));
        var once = LossNetwork.builder()
                .link("trunk", l -> l.circuits(100))
                .calls("calls", c -> c.rate(steps).holding(UNIT).route("trunk"))
                .build();
        double area = 10 * (2 - Math.exp(-3) + Math.exp(-5)) + 4 * (1 + Math.exp(-2));
        assertAgrees(
                area / 5,
                Experiment.of(once).horizon(5).replications(4000).run().get("calls.carried"));
        Result longRun = Experiment.of(once).events(100_000).run();
        assertAgrees(4, longRun.get("calls.carried"));
        assertTrue(longRun.warnings().toString().contains("last rate"));
    }

    @Test
    void theEstimatorsAgreeOverWholePeriods() {
        Result result = all(LossNetwork.builder()
                .link("trunk", l -> l.circuits(1))
                .calls("calls", c -> c.rate(Steps.startingAt(3).then(1, 0).repeating(2))
                        .holding(UNIT)
                        .route("trunk"))
                .build());
        // The chance p of being busy rises at rate 4 towards 3/4, then decays at rate 1.
        double start = 0.75 * (1 - Math.exp(-4)) * Math.exp(-1) / (1 - Math.exp(-5));
        assertAllAgree(0.75 + (start - 0.75) * (1 - Math.exp(-4)) / 4, result, "calls.blocking");
    }

    @Test
    void noLossSeenIsNotReportedAsZero() {
        Estimate blocking = Experiment.of(link(100, 20, UNIT))
                .events(100_000)
                .estimator("natural")
                .run()
                .get("calls.blocking");
        assertEquals(0, blocking.value());
        assertTrue(blocking.high() > 0 && !blocking.warnings().isEmpty(), blocking.toString());
        assertFalse(Experiment.of(link(100, 20, UNIT))
                .events(100_000)
                .run()
                .get("calls.blocking")
                .isExact());
    }

    @Test
    void aCallEndsBeforeOneArrivesAtTheSameDecimalTime() {
        var tight = link(3, Law.deterministic(0.1), Law.deterministic(0.3));
        assertEquals(
                0,
                Experiment.of(tight)
                        .horizon(2000)
                        .replications(2)
                        .run()
                        .get("calls.blocking")
                        .value());
    }

    @Test
    void aTruncatedNormalEntersTheIndirectEstimatorWithItsTrueMean() {
        assertAllAgree(erlangB(2, 3 * 1.2876000), all(link(2, 3, Law.normal(mean(1), sd(1)))), "calls.blocking");
    }

    @Test
    void whatCannotHappenIsExact() {
        Result result = all(LossNetwork.builder()
                .link("small", l -> l.circuits(2))
                .link("spare", l -> l.circuits(9))
                .calls("fits", c -> c.rate(1).holding(UNIT).route("small").route("small", "spare"))
                .calls("huge", c -> c.rate(3).size(3).holding(UNIT).route("small"))
                .build());
        for (String measure : List.of("huge.blocking", "huge.carried", "fits.overflow", "spare.occupancy")) {
            assertTrue(result.get(measure).isExact(), measure);
            assertEquals(
                    measure.equals("huge.blocking") ? 1 : 0, result.get(measure).value());
        }
        assertAllAgree((0.2 + 3) / 4, result, "system.blocking");
    }

    /** No call is lost on either network, so equal holding times give equal areas, although the routes differ. */
    @Test
    void aCallKeepsItsHoldingTimeOnAnyRoute() {
        for (Law holding : List.of(UNIT, Law.hyperexponential(mean(1), scv(4)), Law.trace(0.5, 3, 1, 0.25, 2))) {
            assertEquals(pairedCarried(1000, holding), pairedCarried(4, holding), 1e-9, holding.toString());
        }
    }

    private static double pairedCarried(int direct, Law holding) {
        var network = LossNetwork.builder()
                .link("near", l -> l.circuits(direct))
                .link("far", l -> l.circuits(1000))
                .calls("calls", c -> c.rate(6).holding(holding).route("near").route("far"))
                .build();
        var run = new PathRun(network, EngineSetup.PLAIN.pairedBy(Set.of(), false), 1, 0, true);
        run.toTime(500, true);
        double[] row = new double[run.width()];
        run.read(row, 0);
        return run.catalog().measures.get("calls.carried").plain().value(row);
    }

    @Test
    void theOtherStartIsFull() {
        var run = new PathRun(triangle(10, 0, UNIT, 1, 1, 1), EngineSetup.PLAIN, 1, 0, true);
        run.startOtherwise();
        for (LevelTally level : run.catalog().levels) {
            assertEquals(
                    level.name.endsWith("occupancy") ? 10 : level.name.endsWith("blocked") ? 1 : 5,
                    level.value(),
                    level.name);
        }
    }

    @ParameterizedTest
    @EnumSource(EngineSetup.Mode.class)
    void allocatesNothingForAnEvent(EngineSetup.Mode mode) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (Model model :
                List.of(link(100, 140, UNIT), triangle(50, 2, Law.hyperexponential(mean(1), scv(3)), 60, 40, 50))) {
            var run = new PathRun(model, EngineSetup.PLAIN.with(mode, 400), 1, 0, true);
            run.toEvents(100_000);
            long before = threads.getCurrentThreadAllocatedBytes();
            run.toEvents(400_000);
            assertTrue(threads.getCurrentThreadAllocatedBytes() - before < 100_000);
        }
    }

    @Test
    void survivesSerialization() throws Exception {
        LossNetwork network = LossNetwork.builder()
                .link("a", l -> l.circuits(3).breakdowns(UNIT, UNIT))
                .calls("c", c -> c.rate(Steps.startingAt(1).then(1, 2).repeating(2))
                        .holding(UNIT)
                        .route("a"))
                .build();
        var bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(network);
        assertEquals(
                network.toString(),
                new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))
                        .readObject()
                        .toString());
    }
}
