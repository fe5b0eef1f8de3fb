package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Station;
import dev.sojourn.queueing.Units;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Questions;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs that drain, and the warning of those that do not. Each agreement fails by chance under once in 2,500 times. */
class DrainTest {
    private static final Law ONE = Law.deterministic(1);

    private static Experiment clockwork(int servers) {
        return Experiment.of(Queueing.builder()
                        .source("s", ONE)
                        .station("s", s -> s.servers(servers).service(Law.deterministic(2)))
                        .above("late", "s.wait", 50)
                        .quantile("median", "s.wait", 0.5)
                        .build())
                .horizon(100);
    }

    @Test
    void everyCustomerCountsAndTimeAveragesEndAtTheHorizon() {
        Result result = clockwork(1).drain().run();
        // The k-th customer comes at k, and waits k - 1.
        Map.of(
                        "late",
                        0.49,
                        "median",
                        49.0,
                        "s.wait",
                        49.5,
                        "s.completed",
                        100.0,
                        "system.left",
                        0.0,
                        "system.overrun",
                        101.0,
                        "s.utilization",
                        0.99)
                .forEach((name, value) -> assertEquals(value, result.get(name).value(), 1e-9, name));
        assertEquals(
                clockwork(1).run().get("s.queue").value(), result.get("s.queue").value());
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void aHorizonWarnsOfThoseLeftInsideWhereTheyMatter() {
        Sizing sizing = Sizing.over("n", 1, 3).goal(Goal.atMost("late", 0.1));
        SizingResult cut = sizing.run(n -> clockwork((int) n));
        assertEquals(1, cut.value().orElseThrow());
        assertTrue(cut.result().warnings().toString().contains("late from 0 to about 0.49"), cut::toString);
        assertEquals(2, sizing.run(n -> clockwork((int) n).drain()).value().orElseThrow());
        assertEquals(List.of(), clockwork(2).run().warnings());
        assertEquals(List.of(), clockwork(1).watch("s.queue").run().warnings());
        assertTrue(Questions.closingDay()
                .experiment()
                .horizon(20)
                .run()
                .warnings()
                .toString()
                .contains("--drain"));
        assertTrue(clockwork(1)
                .compare(clockwork(2).model())
                .differences()
                .warnings()
                .toString()
                .contains("--drain"));
        assertEquals(
                List.of(),
                Known.mm1(0.5).experiment().horizon(5000).replications(50).run().warnings());
    }

    @Test
    void aCustomerCountsInTheSliceOfItsArrival() {
        Model lunch = Queueing.builder()
                .source("s", Arrivals.poisson(Steps.startingAt(1).then(120, 0).repeating(180)))
                .station("s", s -> s.servers(
                                Steps.startingAt(200).then(60, 0).then(120, 200).repeating(180))
                        .service(ONE))
                .above("late", "s.wait", 15)
                .quantile("median", "s.wait", 0.5)
                .build();
        Result result =
                Experiment.of(lunch).horizon(180).curve(3).drain().watch("late").run();
        assertEquals(0, result.get("late@0").value());
        assertAgrees(0.75, result.get("late@60"));
        assertAgrees(60, result.get("s.completed@60"));
        assertTrue(Double.isNaN(result.get("late@120").value()));
        assertAgrees(0.375, result.get("late"));
        assertTrue(
                result.get("median@60").low() <= 31 && result.get("median@60").high() >= 29);
    }

    @Test
    void anOverloadedDayAgreesWithItsForwardEquations() {
        Experiment day = Questions.closingDay().experiment().horizon(20).drain().precision(0.02);
        double late = Questions.meanNumber(10, 20);
        assertAgrees(Questions.closingDay().exact(), day.run().get("desk.wait"));
        assertAgrees(late, day.curve(2).run().get("desk.wait@10"));
        assertAgrees(late, day.curve(2).antithetic().run().get("desk.wait@10"));
        assertAgrees(late, day.warmup(10).run().get("desk.wait"));
    }

    @ParameterizedTest
    @EnumSource(GradientMethod.class)
    void aGradientCountsThoseWhoStayLate(GradientMethod method) {
        DoubleFunction<Model> ward = stay -> Queueing.builder()
                .source("ward", Arrivals.poisson(2))
                .station("ward", s -> s.infiniteServers().service(Law.exponential(mean(stay))))
                .build();
        Result result = Experiment.of(ward.apply(5))
                .horizon(2)
                .drain()
                .gradient("stay", 5, ward)
                .gradientMethod(method)
                .replications(20_000)
                .run();
        assertAgrees(1, result.get("d(system.sojourn)/d(stay)"));
    }

    @Test
    void aNetworkThatCannotEmptySaysWhy() {
        Map<String, Consumer<Station>> stuck = Map.of(
                "nobody is on duty any more", s -> s.servers(Steps.startingAt(1).then(3, 0)),
                "a batch needs 4", s -> s.bulk(4, 4).breakdowns(ONE, ONE),
                "'nurses' has nobody on duty", s -> s.uses(Units.of("nurses", 1)),
                "every route leads to the exit", s -> s.next("s"));
        stuck.forEach((why, station) -> {
            Experiment day = Experiment.of(Queueing.builder()
                            .resource("nurses", r -> r.units(Steps.startingAt(1).then(3, 0)))
                            .source("s", ONE)
                            .station("s", s -> station.accept(s.service(ONE)))
                            .build())
                    .horizon(5.5);
            Result result = day.drain().run();
            assertEquals(Status.STALLED, result.status());
            assertTrue(result.warnings().toString().contains(why), result::toString);
        });
        Map.of(
                        "closed class",
                        Known.closed(),
                        "loss network",
                        Known.link("", 2, 1, ONE),
                        "untilStopped",
                        Known.repairShop())
                .forEach((why, known) -> assertTrue(assertThrows(
                                IllegalArgumentException.class,
                                () -> known.experiment().horizon(1).drain().run())
                        .getMessage()
                        .contains(why)));
        assertThrows(
                IllegalArgumentException.class,
                () -> Known.mm1(0.5).experiment().drain().run());
    }
}
