package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.check;
import static dev.sojourn.queueing.Theory.desk;
import static dev.sojourn.queueing.Theory.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Models that simulators often get wrong. */
class CasesTest {
    private static Law fixed(double value) {
        return Law.deterministic(value);
    }

    private static Result until(Queueing.Builder network, double horizon) {
        return Experiment.of(network.build())
                .horizon(horizon)
                .replications(2)
                .threads(1)
                .run();
    }

    private static void is(double exact, Result result, String measure) {
        assertEquals(exact, result.get(measure).value(), 1e-9, measure);
    }

    @Test
    void ties() {
        Arrivals each =
                Arrivals.at(IntStream.rangeClosed(1, 100).asDoubleStream().toArray());
        Result result = until(
                Queueing.builder().source("desk", each).source("desk", each).station("desk", s -> s.servers(2)
                        .service(fixed(0.5))),
                101);
        is(200.0 / 101, result, "desk.throughput");
        is(0, result, "desk.wait");
        is(100.0 / 101, result, "desk.number");
    }

    @Test
    void eventsAtTheHorizonCount() {
        Result result =
                until(Queueing.builder().source("desk", fixed(1)).station("desk", s -> s.service(fixed(1))), 24);
        is(24, result, "system.arrived");
        is(23.0 / 24, result, "desk.throughput");
        is(23.0 / 24, result, "desk.utilization");
        is(1, result, "system.left");
    }

    @Test
    void timeThatDoesNotAdvance() {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Arrivals.gaps(fixed(0)))
                .getMessage()
                .contains("time does not advance"));
        Result result = Experiment.of(Queueing.builder()
                        .closedClass("job", 1, "a")
                        .station("a", s -> s.service(fixed(0)).next("a"))
                        .build())
                .threads(1)
                .run();
        assertEquals(Status.STALLED, result.status());
    }

    @Test
    void zeroService() {
        check(
                desk(0.5, s -> s.service(fixed(0)).next("b")).station("b", s -> s.service(exp(1))),
                "desk.sojourn",
                0,
                "desk.throughput",
                0.5,
                "b.number",
                1);
    }

    @Test
    void preemption() {
        Map.of(
                        Preemption.RESUME,
                        List.of(14.0, 11.0),
                        Preemption.RESTART,
                        List.of(15.0, 11.0),
                        Preemption.NONE,
                        List.of(4.0, 14.0))
                .forEach((rule, exits) -> assertEquals(
                        exits,
                        Theory.exits(
                                Queueing.builder()
                                        .openClass("low")
                                        .openClass("high", 1)
                                        .source("desk", Arrivals.at(0).ofClass("low"))
                                        .source("desk", Arrivals.at(1).ofClass("high"))
                                        .station("desk", s -> s.preemption(rule)
                                                .service(fixed(4))
                                                .forClass("high", c -> c.service(fixed(10)))),
                                30)));
    }

    @Test
    void shiftEnds() {
        Map.of(ShiftEnd.FINISH, List.of(6.0, 6.0, 8.0), ShiftEnd.SUSPEND, List.of(6.0, 8.0, 10.0))
                .forEach((rule, exits) -> assertEquals(
                        exits,
                        Theory.exits(
                                Queueing.builder()
                                        .source("desk", Arrivals.at(0, 0, 1))
                                        .station("desk", s -> s.servers(
                                                        Steps.startingAt(2).then(4, 1))
                                                .shiftEnd(rule)
                                                .service(Law.trace(6, 6, 2))),
                                30)));
    }

    @Test
    void aServiceThatEndsWithItsShiftIsNeitherSuspendedNorFollowed() {
        for (ShiftEnd rule : ShiftEnd.values()) {
            assertEquals(
                    List.of(4.0, 14.0),
                    Theory.exits(
                            Queueing.builder().source("desk", Arrivals.at(0, 1)).station("desk", s -> s.servers(
                                            Steps.startingAt(1).then(4, 0).repeating(10))
                                    .shiftEnd(rule)
                                    .service(fixed(4))),
                            30));
        }
        assertEquals(
                List.of(4.0, 4.0),
                Theory.exits(
                        Queueing.builder().source("desk", Arrivals.at(0, 0)).station("desk", s -> s.servers(
                                        Steps.startingAt(1).then(4, 0).repeating(10))
                                .discipline(Discipline.PS)
                                .service(fixed(2))),
                        30));
    }

    @Test
    void nobodyOnDuty() {
        Result result = until(
                Queueing.builder().source("desk", Arrivals.at(0)).station("desk", s -> s.servers(
                                Steps.startingAt(1).then(10, 0).then(20, 1))
                        .service(fixed(12))),
                20);
        is(1, result, "desk.utilization");
        is(2, result, "desk.overtime");
        assertTrue(result.estimates().stream().noneMatch(estimate -> Double.isNaN(estimate.value())));
        is(
                0,
                until(
                        Queueing.builder().source("desk", Arrivals.at(0)).station("desk", s -> s.servers(
                                        Steps.startingAt(0).then(20, 1))
                                .service(fixed(12))),
                        10),
                "desk.utilization");
    }

    @Test
    void aLongRunReusesItsCustomers() {
        NetworkState[] network = new NetworkState[1];
        NetworkAnalysis plan = new NetworkAnalysis(new NetworkSpec(
                "",
                List.of(new ClassSpec("", 0, 0, null)),
                List.of(new SourceSpec(new RouteSpec.To("desk"), Arrivals.poisson(0.5).process)),
                List.of(new Station().service(exp(1)).spec("desk")),
                List.of(),
                List.of(),
                List.of(),
                Timekeeping.NONE));
        Model model = sim -> {
            network[0] = new NetworkState(plan, sim);
            network[0].start();
        };
        new PathRun(model, EngineSetup.PLAIN, 1, 0, true).toEvents(4_000_000);
        // More than 56 at once has a chance of 2e6 / 2^56.
        assertTrue(network[0].customers.made() <= 56);
    }

    @Test
    void overload() {
        Queueing.Builder network = Queueing.builder()
                .source("desk", Arrivals.at(0))
                .source("desk", fixed(1))
                .station("desk", s -> s.service(fixed(2)));
        Result day = until(network, 100.5);
        is(101, day, "system.arrived");
        is(50 / 100.5, day, "system.throughput");
        is(51, day, "system.left");
        Result ever = Experiment.of(network.build()).threads(1).run();
        assertEquals(Status.UNSTABLE, ever.status());
        assertTrue(ever.estimates().stream().allMatch(estimate -> Double.isNaN(estimate.high())));
    }

    @Test
    void aNormalLawIsTruncatedForEveryEstimator() {
        check(
                desk(1, s -> s.infiniteServers().service(Law.normal(Param.mean(1), Param.sd(1)))),
                "desk.number",
                1.2875999709391783,
                "desk.sojourn",
                1.2875999709391783);
    }

    @Test
    void roundedProbabilities() {
        List<Route> nine =
                IntStream.range(0, 9).mapToObj(i -> Route.to("s" + i)).toList();
        for (double ninth : new double[] {0.111, 0.1111111, 0.11112}) {
            double[] probabilities = new double[9];
            Arrays.fill(probabilities, ninth);
            Queueing.Builder network =
                    Queueing.builder().source(Route.random(probabilities, nine), Arrivals.poisson(4.5));
            IntStream.range(0, 9).forEach(i -> network.station("s" + i, s -> s.service(exp(1))));
            assertTrue(network.build().arcs().stream()
                    .noneMatch(arc -> arc.from() == null && arc.to().equals("exit")));
            if (ninth == 0.111) {
                check(network, "system.number", 9);
            }
        }
        assertEquals(
                0.001, Route.chance(0.999, "a").spec.probabilities()[1], 1e-12, "a single probability is no rounding");
    }

    @Test
    void decimalTimeLosesNobody() {
        Consumer<Station> tight = s -> s.waiting(0).service(fixed(0.3));
        Queueing.Builder line = Queueing.builder()
                .source("a", fixed(0.3))
                .station("a", tight.andThen(s -> s.next("b")))
                .station("b", tight);
        is(0, until(line, 30_000), "system.blocking");
    }

    @Test
    void threadsDoNotChangeTheResult() {
        Experiment experiment =
                Theory.experiment(desk(3, s -> s.servers(3).service(exp(1)).patience(Law.uniform(0, 4))));
        assertEquals(
                experiment.threads(1).run().get("desk.wait").value(),
                experiment.threads(2).run().get("desk.wait").value());
    }

    @Test
    void aLossNeverSeenIsNotZeroPlusOrMinusZero() {
        Estimate blocking = Theory.experiment(
                        desk(20, s -> s.servers(100).waiting(0).service(exp(1))))
                .estimator("natural")
                .run()
                .get("desk.blocking");
        assertTrue(blocking.high() > 0 && !blocking.isExact(), blocking.toString());
    }

    @Test
    void alwaysFull() {
        Result result = Theory.experiment(
                        desk(140, s -> s.servers(100).waiting(100).service(exp(1))))
                .estimator("all")
                .run();
        for (String method : List.of("indirect", "combination", "grand-combination")) {
            assertEquals(2.0 / 7, result.get("desk.blocking", method).value(), 1e-6, method);
            assertTrue(Double.isFinite(result.get("desk.blocking", method).standardError()), method);
        }
    }

    @Test
    void heavyTail() {
        Law pareto = Law.pareto(1.8, Param.mean(1));
        Result result = Theory.experiment(desk(0.5, s -> s.service(pareto))).run();
        assertFalse(Double.isFinite(result.get("desk.wait").value()));
        assertTrue(result.get("desk.wait").warnings().toString().contains("infinite"));
        Estimate shared = Theory.experiment(desk(0.5, s -> s.service(pareto).discipline(Discipline.PS)))
                .run()
                .get("desk.sojourn");
        assertTrue(
                Double.isFinite(shared.value()) && shared.warnings().toString().contains("infinite variance"),
                shared.toString());
    }
}
