package dev.sojourn.queueing;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Sizing;
import dev.sojourn.experiment.Status;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Coverage;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Questions;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas, shares of time, service levels and times by outcome. Each agreement fails by chance under once in 2,500 times. */
class AddedMeasuresTest {
    private static final Law UNIT = Law.exponential(mean(1));

    static List<Known> known() {
        return List.of(
                Questions.serviceLevel(),
                Questions.waitOfTheServed(),
                Questions.fullWard(),
                Questions.chanceOfDelay(),
                Questions.cost(),
                Questions.across());
    }

    @ParameterizedTest
    @MethodSource("known")
    void agreeWithTheory(Known known) {
        Result result = known.experiment().precision(0.02).run();
        assertEquals(Status.CONVERGED, result.status());
        assertAgrees(known.exact(), result.get(known.measure()));
    }

    @Test
    void aServiceLevelCountsHangUpsAgainstItAndSizesTheCentre() {
        assertEquals(0.71801, new Questions.Centre(10).answeredWithin(1.0 / 3), 5e-6);
        DoubleFunction<Experiment> centre = n -> Experiment.of(new Questions.Centre((int) n)
                        .builder()
                        .serviceLevel("level", "desk", 1.0 / 3)
                        .build())
                .watch("level")
                .threads(1);
        assertAgrees(0.71801, centre.apply(10).run().get("level"));
        assertEquals(
                12,
                Sizing.over("n", 1, 60)
                        .goal(Goal.atLeast("level", 0.8))
                        .run(centre)
                        .value()
                        .orElseThrow());
    }

    @Test
    void theRefusedCountAgainstAServiceLevelButTheBlockedDoNot() {
        Queueing network = Queueing.builder()
                .source("a", Arrivals.at(0, 0, 0))
                .station("a", s -> s.waiting(1).service(Law.deterministic(1)).next("b"))
                .station("b", s -> s.waiting(0).whenFull(WhenFull.BLOCK).service(Law.deterministic(5)))
                .serviceLevel("at a", "a", 0.5)
                .serviceLevel("at b", "b", 0)
                .serviceLevel("in all", "system", 1)
                .formula("lost", "a.lost + 10 * b.lost + 100 * system.lost + 1000 * b.arrived")
                .build();
        Result result = Experiment.of(network).horizon(20).run();
        assertEquals(1.0 / 3, result.get("at a").value(), 1e-12);
        assertEquals(1, result.get("at b").value());
        assertEquals(2.0 / 3, result.get("in all").value(), 1e-12);
        assertEquals(2101, result.get("lost").value(), 1e-9);
    }

    @Test
    void timesAreToldApartByOutcomeAndPlace() {
        Queueing network = Queueing.builder()
                .source("a", Arrivals.at(0, 1, 2))
                .station("a", s -> s.service(Law.deterministic(4))
                        .patience(Law.deterministic(5))
                        .next("b"))
                .station("b", s -> s.service(Law.deterministic(10)))
                .mean("served", Times.of("a.wait").outcome(Outcome.SERVED))
                .mean("gone", Times.of("a.sojourn").outcome(Outcome.ABANDONED))
                .mean("whole", Times.of("system.sojourn").outcome(Outcome.SERVED))
                .mean("at a", Times.of("system.sojourn").across("a"))
                .above("late at b", Times.of("system.wait").across("b"), 5)
                .quantile("median", Times.of("system.wait").across("a", "b"), 0.5)
                .build();
        Result result = Experiment.of(network).horizon(100).run();
        Map.of(
                        "served",
                        1.5,
                        "gone",
                        5.0,
                        "whole",
                        18.5,
                        "at a",
                        16.0 / 3,
                        "late at b",
                        0.5,
                        "median",
                        5.0,
                        "a.completed",
                        2.0,
                        "a.lost",
                        1.0)
                .forEach((name, value) -> assertEquals(value, result.get(name).value(), 1e-9, name));
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.4", "0.8, 0.95", "0.95, 0.9"})
    void aQuantileOfACountIsAWholeNumber(double load, double p) {
        Known known = Questions.quantileOfNumber(load, p);
        Result result = known.experiment().precision(0.05).run();
        Estimate quantile = result.get("q");
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(Math.rint(quantile.value()), quantile.value());
        assertTrue(Math.abs(quantile.value() - known.exact()) <= 2 * quantile.halfWidth(), quantile::toString);
    }

    /** A first moment over time is summed by other code than the mean, from the same path. */
    @Test
    void everyCountHasTheDistributionBehindItsMean() {
        Queueing.Builder builder = Queueing.builder()
                .openClass("x", 1)
                .openClass("y")
                .closedClass("z", 2, "b")
                .resource("beds", r -> r.units(3))
                .source("a", Arrivals.poisson(0.4).ofClass("x"))
                .source("a", Arrivals.poisson(0.3).ofClass("y"))
                .station("a", s -> s.waiting(2).retry(UNIT).service(UNIT).next("b"))
                .station("b", s -> s.uses(Units.of("beds", 1)).service(UNIT).forClass("z", t -> t.next("b")))
                .group("g", "a");
        List<String> counts = List.of(
                "a.number",
                "a.x.queue",
                "a.orbit",
                "b.z.number",
                "beds.busy",
                "g.number",
                "system.number",
                "system.queue",
                "system.y.number",
                "system.x.queue",
                "system.z.number");
        counts.forEach(count -> builder.moment("mean of " + count, count, 1));
        Result result = Experiment.of(builder.build())
                .estimator("natural")
                .events(20_000)
                .run();
        counts.forEach(count -> assertEquals(
                result.get(count).value(), result.get("mean of " + count).value(), 1e-9, count));
    }

    @Test
    void anOccupancyHasSharesQuantilesAndFormulas() {
        Model link = LossNetwork.builder()
                .link("trunk", l -> l.circuits(10))
                .calls("calls", c -> c.rate(8).holding(UNIT).route("trunk"))
                .above("full", "trunk.occupancy", 9)
                .quantile("median", "trunk.occupancy", 0.5)
                .formula("profit", "3 * calls.carried - 40 * calls.blocking")
                .build();
        Result result = Experiment.of(link).run();
        double blocking = Known.erlangB(10, 8);
        assertAgrees(blocking, result.get("full"));
        assertEquals(7, result.get("median").value());
        assertAgrees(24 * (1 - blocking) - 40 * blocking, result.get("profit"));
    }

    @Test
    void aFormulaHasControlsAndAGradient() {
        DoubleFunction<Model> desk = work -> Queueing.builder()
                .source("desk", Arrivals.poisson(1))
                .station("desk", s -> s.service(Law.exponential(mean(work))))
                .formula("cost", "1 / " + work + " + 2 * desk.number")
                .build();
        Result result = Experiment.of(desk.apply(0.5))
                .watch("cost")
                .gradient("work", 0.5, desk)
                .precision(0.05)
                .run();
        assertAgrees(4, result.get("cost"));
        assertTrue(result.get("cost").varianceRatio() > 10);
        assertAgrees(-4 + 8, result.get("d(cost)/d(work)"));
    }

    @Test
    void aFormulaThatReadsAnInfiniteMeasureHasNoValue() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(0.5))
                .station("desk", s -> s.service(Law.pareto(1.5, mean(1))))
                .formula("cost", "1 + desk.queue")
                .formula("a day", "desk.completed")
                .build();
        Result result = Experiment.of(model).events(10_000).run();
        assertTrue(Double.isNaN(result.get("cost").value()));
        assertTrue(result.warnings()
                .toString()
                .contains("'a day' is left out, as 'desk.completed' needs a run with a horizon"));
    }

    /** Without the allowance for the corner, half of these intervals would be a point at 20. Chance fails this once in 1,000 times. */
    @Test
    void anIntervalCoversAtACorner() {
        Known known = Questions.penalty("20 + 1000 * max(0, desk.wait - 0.995)", 25);
        Coverage tally = Coverage.of(0, 60, 25, "cost", seed -> known.experiment()
                .estimator("natural")
                .events(20_000)
                .seed(seed)
                .run());
        assertTrue(tally.covered() >= 51, tally::toString);
    }

    @Test
    void anObserverKeepsANameThatAStandardMeasureHasSinceTaken() {
        Observer own = sim -> {
            Count arrivals = sim.count("desk.arrivals");
            arrivals.add(7);
            sim.measure("desk.completed", arrivals.perRun());
        };
        assertEquals(
                7,
                Known.filling()
                        .experiment()
                        .observe(own)
                        .horizon(1)
                        .replications(2)
                        .run()
                        .get("desk.completed")
                        .value());
    }

    /** M/M/22 at rate 8 misses about one wait in 120,000, which a short run does not see. */
    @ParameterizedTest
    @ValueSource(strings = {"level", "cost"})
    void aServiceLevelAllowsForMissesThatWereNeverSeen(String measure) {
        Queueing model = Queueing.builder()
                .source("desk", Arrivals.poisson(8))
                .station("desk", s -> s.servers(22).service(UNIT))
                .serviceLevel("level", "desk", 0.1)
                .formula("cost", "desk.number + 1e6 * (1 - level)")
                .build();
        double b = Known.erlangB(22, 8);
        double delayed = b / (1 - 8.0 / 22 * (1 - b));
        double missed = delayed * Math.exp(-1.4);
        double exact = measure.equals("level") ? 1 - missed : 8 + delayed * 8 / 14 + 1e6 * missed;
        for (int seed = 1; seed <= 8; seed++) {
            Estimate found = Experiment.of(model)
                    .seed(seed)
                    .watch(measure)
                    .events(100_000)
                    .run()
                    .get(measure);
            assertTrue(found.low() <= exact && exact <= found.high(), found::toString);
        }
    }

    @Test
    void aPenaltyThatIsClearOfItsCornerIsZero() {
        Result result = Experiment.of(
                        Questions.penalty("max(0, desk.wait - 5)", 0).model())
                .watch("cost")
                .run();
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(
                List.of(0.0, 0.0),
                List.of(result.get("cost").low(), result.get("cost").high()));
        assertTrue(result.events() < 5_000_000);
    }

    @Test
    void thoseWhoAreOnlyBlockedAreNotLostWhereOthersAre() {
        Queueing model = Queueing.builder()
                .source("a", Arrivals.poisson(0.5))
                .source("b", Arrivals.poisson(0.05))
                .station("a", s -> s.service(Law.exponential(mean(0.1))).next("b"))
                .station("b", s -> s.service(UNIT).waiting(0).whenFull(WhenFull.BLOCK))
                .build();
        Result result = Experiment.of(model)
                .horizon(100)
                .drain()
                .replications(50)
                .estimator("natural")
                .run();
        assertTrue(result.get("b.lost").value() > 1);
        assertEquals(result.get("system.lost").value(), result.get("b.lost").value(), 1e-9);
    }

    @Test
    void aWayThatNoCustomerTookIsNamed() {
        for (int limit : new int[] {5, 25}) {
            Queueing model = Queueing.builder()
                    .source(
                            Route.when("desk.number > " + limit, Route.to("slow"), Route.to("desk")),
                            Arrivals.poisson(5))
                    .station("desk", s -> s.infiniteServers().service(UNIT))
                    .station("slow", s -> s.infiniteServers().service(Law.deterministic(10)))
                    .build();
            Result result =
                    Experiment.of(model).horizon(20).drain().replications(50).run();
            assertEquals(
                    limit == 25,
                    result.warnings().toString().contains("never went where 'desk.number > "),
                    result::toString);
        }
    }

    @Test
    void aRunThatDrainsWarnsOfAHeavyTail() {
        Queueing model = Queueing.builder()
                .source("desk", Arrivals.poisson(1))
                .station("desk", s -> s.infiniteServers().service(Law.pareto(1.2, mean(1))))
                .build();
        Estimate stay =
                Experiment.of(model).horizon(10).drain().replications(300).run().get("system.sojourn");
        assertTrue(stay.warnings().toString().contains("infinite variance"), stay::toString);
    }
}
