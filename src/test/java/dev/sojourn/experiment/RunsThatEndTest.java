package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Law;
import dev.sojourn.stats.internal.ErlangModel;
import dev.sojourn.testing.Evidence;
import dev.sojourn.testing.Known;
import java.time.Duration;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Questions that once took the whole budget. The work is counted in events, so a busy machine changes nothing. */
class RunsThatEndTest {
    private static final Law UNIT = Law.exponential(mean(1));

    private static Experiment patient(Model model) {
        return Experiment.of(model).budget(Duration.ofMinutes(10)).threads(1);
    }

    private static Queueing desk(double rate, int servers, int waiting, Law service) {
        return Queueing.builder()
                .source("a", Arrivals.poisson(rate))
                .station("a", s -> s.servers(servers).waiting(waiting).service(service))
                .build();
    }

    @Test
    void theDefaultWatchLeavesOutWhatPracticallyNeverHappens() {
        for (double load : new double[] {40, 72}) {
            Result result = patient(desk(load, 100, Integer.MAX_VALUE, UNIT)).run();
            assertEquals(Status.CONVERGED, result.status());
            assertEquals(List.of("system.sojourn"), result.watched());
            assertTrue(
                    result.events() < 2e7
                            && result.get("a.wait").notes().toString().contains("not watched"),
                    result::toString);
        }
        assertEquals(
                List.of("a.wait", "system.sojourn"),
                patient(desk(9, 10, Integer.MAX_VALUE, UNIT)).run().watched());
    }

    @Test
    void oneMeasureAlwaysStays() {
        Result result = patient(Known.link("", 100, 40, UNIT).model()).run();
        assertEquals(List.of("calls.blocking"), result.watched());
        Evidence.assertAgrees(Known.erlangB(100, 40), result.get("calls.blocking"));
    }

    @Test
    void aMeanOfZeroStopsEarlyAndASmallOneDoesNot() {
        DoubleFunction<Model> noise = centre -> sim -> {
            Samples values = sim.samples("values");
            Variate draw = sim.variate("draw", Law.uniform(0, 1));
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(() -> {
                        values.add(centre + Math.sin(2 * Math.PI * draw.next()));
                        tick.set();
                    })
                    .set();
            sim.measure("mean", values.mean());
        };
        Result zero = patient(noise.apply(0)).run();
        assertEquals(Status.CONVERGED, zero.status());
        assertTrue(
                zero.events() < 5e6 && zero.get("mean").notes().toString().contains("too close to 0"), zero::toString);
        Evidence.assertAgrees(0, zero.get("mean"));
        Estimate small = patient(noise.apply(0.1)).run().get("mean");
        assertTrue(small.halfWidth() <= 0.01 * small.value());
    }

    @Test
    void aModelWithoutChanceRunsOnce() {
        Model replay = Queueing.builder()
                .source("s", Law.trace(1, 9, 10))
                .station("s", s -> s.service(Law.trace(10, 1, 2)))
                .build();
        Result result = patient(replay).horizon(35).run();
        assertEquals(Status.CONVERGED, result.status());
        assertTrue(result.events() < 50 && result.get("s.wait").isExact(), result::toString);
        assertEquals((0 + 1 + 0 + 1 + 2) / 5.0, result.get("s.wait").value(), 1e-12);
    }

    @Test
    void candidatesThatNeverWaitDoNotHideTheAnswer() {
        SizingResult found = Sizing.over("n", 1, 30)
                .goal(Goal.atMost("a.wait", 0.5))
                .run(n -> patient(desk(0.3, (int) n, Integer.MAX_VALUE, Law.exponential(mean(5))))
                        .horizon(600)
                        .replications(100));
        assertEquals(4, found.value().orElseThrow());
        assertEquals(
                4,
                found.candidates().stream()
                        .filter(each -> each.standing() == SizingResult.Standing.MEETS)
                        .findFirst()
                        .orElseThrow()
                        .value());
    }

    @Test
    void aSearchStartsFromErlangsFormulaAndSpendsLittleWhereNothingIsLost() {
        SizingResult found = Sizing.over("n", 10, 60)
                .goal(Goal.atMost("a.blocking", 0.001))
                .run(n -> patient(desk(10, (int) n, 0, Law.lognormal(mean(1), scv(1))))
                        .horizon(120));
        assertEquals(21, found.value().orElseThrow());
        assertEquals(
                List.of(20.0, 21.0, 60.0),
                found.candidates().stream().map(SizingResult.Candidate::value).toList());
        SizingResult.Candidate largest = found.candidates().get(2);
        assertEquals(SizingResult.Standing.MEETS, largest.standing());
        assertTrue(largest.result().events() < 0.4 * found.result().events());
    }

    /**
     * A bound at 95% may lie under the truth, with nothing seen, in one run of 20. The runs are so long that this one lies just
     * under it, where that chance is greatest. A sound bound fails this test under once in 100 times.
     */
    @ParameterizedTest
    @CsvSource({"0, 14", "12, 6"})
    void theBoundFromTheArrivalsIsSound(int waiting, int servers) {
        double truth = new ErlangModel(4, 1, servers, waiting, Double.POSITIVE_INFINITY).blocking();
        double arrivals = 3.3 * ErlangModel.episode(4.0 / servers, 1) / truth;
        Experiment runs = patient(desk(4, servers, waiting, UNIT))
                .estimator("natural")
                .warmup(50)
                .horizon(50 + arrivals / 8)
                .replications(2);
        assertTrue(LongStream.range(0, 20)
                        .filter(seed -> runs.seed(seed).run().get("a.blocking").value() == 0)
                        .count()
                <= 4);
        Estimate never = patient(desk(4, 40, 0, UNIT))
                .horizon(1000)
                .replications(4)
                .run()
                .get("a.blocking");
        assertTrue(never.high() < 0.002, never::toString);
    }

    @Test
    void erlangsFormulasHaveTheirKnownValues() {
        assertEquals(Known.erlangB(10, 8), new ErlangModel(4, 2, 10, 0, Double.POSITIVE_INFINITY).blocking(), 1e-15);
        assertEquals(
                0.8 * Math.exp(-0.6),
                new ErlangModel(0.8, 1, 1, Integer.MAX_VALUE, Double.POSITIVE_INFINITY).waitAbove(3),
                1e-12);
        assertEquals(Known.erlangA().exact(), new ErlangModel(21, 1, 20, Integer.MAX_VALUE, 2).abandonment(), 1e-12);
    }
}
