package dev.sojourn.queueing;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Questions;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Conditions on routes and laws, mixtures and daily factors. Each agreement fails by chance under once in 2,500 times. */
class ConditionsTest {
    private static final Law UNIT = Law.exponential(mean(1));

    private static Law fixed(double value) {
        return Law.deterministic(value);
    }

    private static Queueing.Builder desk(Arrivals arrivals, Consumer<Station> station) {
        return Queueing.builder().source("desk", arrivals).station("desk", station);
    }

    @Test
    void routesAndLawsAgreeWithTheory() {
        for (Known known : List.of(Questions.unequalWards(), Questions.lawByTheHour())) {
            assertAgrees(known.exact(), known.experiment().precision(0.02).run().get(known.measure()));
        }
        assertEquals(
                24, Questions.lawByTheHour().experiment().outline().period().orElseThrow());
    }

    @Test
    void aLawReadsTheTimeTheEntryAndTheCountsWhenItIsDrawn() {
        Map.of(
                        "time < 1.5",
                        1 + 1 + 10,
                        "entered < 0.5",
                        1 + 10 + 10,
                        "desk.number = 2",
                        10 + 1 + 10,
                        "desk.queue > 0 or desk.servers > 1",
                        10 + 1 + 10)
                .forEach((condition, work) -> {
                    Model model = desk(
                                    Arrivals.at(0, 0.5, 0.7), s -> s.service(Law.when(condition, fixed(1), fixed(10))))
                            .build();
                    assertEquals(
                            work,
                            100
                                    * Experiment.of(model)
                                            .horizon(100)
                                            .run()
                                            .get("desk.utilization")
                                            .value(),
                            1e-9,
                            condition);
                });
    }

    /** The station runs as a plain one or a composed one by its discipline, and both must count alike. */
    @ParameterizedTest
    @CsvSource({
        "desk.number = 2, 1",
        "desk.queue = 2, 1",
        "desk.busy = 0, 3",
        "system.number = 3, 1",
        "time - entered >= 2, 2"
    })
    void aRouteIsChosenAsTheServiceEnds(String condition, double sent) {
        for (Discipline order : List.of(Discipline.FCFS, Discipline.LCFS)) {
            Model model = desk(Arrivals.at(0, 0, 0), s -> s.service(fixed(1))
                            .discipline(order)
                            .next(Route.when(condition, Route.to("other"), Route.exit())))
                    .station("other", s -> s.service(fixed(0.1)))
                    .build();
            assertEquals(
                    sent,
                    Experiment.of(model).horizon(9).run().get("other.arrived").value(),
                    1e-9);
        }
    }

    @Test
    void oneWhoGivesUpIsNoLongerInTheQueue() {
        Model model = desk(Arrivals.at(0, 0), s -> s.service(fixed(5))
                        .patience(fixed(1))
                        .abandonTo(Route.when("desk.queue = 0", Route.to("other"), Route.exit())))
                .station("other", s -> s.service(fixed(1)))
                .build();
        assertEquals(
                1, Experiment.of(model).horizon(9).run().get("other.arrived").value(), 1e-9);
    }

    @Test
    void aConditionOnCountsKeepsTheChainAndOneOnTheTimeDoesNot() {
        Function<String, Experiment> room = condition -> Experiment.of(Queueing.builder()
                        .source(Route.when(condition, Route.to("desk"), Route.exit()), Arrivals.poisson(1))
                        .station("desk", s -> s.service(UNIT))
                        .build())
                .watch("desk.number")
                .events(200_000);
        Result chain = room.apply("desk.number < 4")
                .discreteTime(DiscreteTime.ON)
                .analysis(Analysis.REGENERATIVE)
                .run();
        assertAgrees(2, chain.get("desk.number"));
        Experiment timed = room.apply("desk.number < 4 and (desk.number < 2 or time < 500)");
        assertThrows(IllegalArgumentException.class, () -> timed.discreteTime(DiscreteTime.ON)
                .run());
        assertThrows(IllegalArgumentException.class, () -> timed.analysis(Analysis.REGENERATIVE)
                .run());
        assertAgrees(1, timed.run().get("desk.number"));
        assertTrue(room.apply("desk.number < time / 1000")
                .outline()
                .warnings()
                .toString()
                .contains("may be no steady state"));
    }

    /** No estimator may take a mean from one of the cases. Little's law and the busy time hold whichever they are. */
    @Test
    void everyMethodAgreesWhereLawsHaveConditions() {
        Model model = desk(Arrivals.gaps(Law.when("desk.number > 1", Law.exponential(mean(3)), UNIT)), s -> s.waiting(2)
                        .service(Law.when("desk.queue > 0", Law.uniform(0, 1), UNIT))
                        .setup(Law.when("system.number > 1", fixed(0), fixed(0.1)))
                        .patience(Law.when("desk.queue > 1", UNIT, fixed(9)))
                        .breakdowns(
                                Law.when("desk.busy = 0", Law.exponential(mean(50)), Law.exponential(mean(20))), UNIT))
                .build();
        Result result = Experiment.of(model).estimator("all").events(400_000).run();
        assertEquals(Map.of(), Experiment.of(model).outline().loads());
        for (Estimate estimate : result.estimates()) {
            Estimate natural = result.get(estimate.name(), estimate.estimator().equals("known") ? "known" : "natural");
            assertEquals(
                    natural.value(),
                    estimate.value(),
                    4.5 * (natural.standardError() + estimate.standardError()),
                    estimate::toString);
        }
    }

    @Test
    void aQueueThatIsOverloadedInEveryCaseIsUnstable() {
        Law service = Law.when("desk.number > 5", UNIT, Law.exponential(mean(2)));
        assertTrue(Experiment.of(
                        desk(Arrivals.poisson(1.1), s -> s.service(service)).build())
                .outline()
                .instability()
                .isPresent());
        assertTrue(Experiment.of(
                        desk(Arrivals.poisson(0.9), s -> s.service(service)).build())
                .outline()
                .instability()
                .isEmpty());
    }

    @Test
    void aCrowdThatSlowsTheServiceIsFound() {
        Model model = desk(Arrivals.poisson(0.5), s -> s.waiting(99)
                        .service(Law.when("desk.number > 25", Law.exponential(mean(4)), UNIT)))
                .build();
        Estimate number = Experiment.of(model)
                .watch("desk.number")
                .events(1_000_000)
                .run()
                .get("desk.number");
        assertTrue(number.high() > 90 && !number.warnings().isEmpty(), number::toString);
    }

    @Test
    void aModelOfOnesOwnReadsItsLevels() {
        Model model = sim -> {
            Clock tick = sim.clock("tick", Law.when("ticks < 2", fixed(1), fixed(10)));
            Level ticks = sim.level("ticks");
            tick.onFire(() -> {
                        ticks.add(1);
                        tick.set();
                    })
                    .set();
            sim.measure("many", ticks.above(2));
        };
        assertEquals(0.4, Experiment.of(model).horizon(20).run().get("many").value(), 1e-12);
    }

    @Test
    void whatNeedsAMeanRefusesConditions() {
        Law law = Law.when("time < 1", UNIT, fixed(1));
        List<Runnable> uses = List.of(
                () -> LossNetwork.builder().calls("c", c -> c.holding(law)),
                () -> desk(Arrivals.poisson(1), s -> s.service(law).discipline(Discipline.SEPT))
                        .build(),
                () -> Law.mixture(new double[] {0.5, 0.5}, List.of(law, UNIT)),
                () -> desk(Arrivals.gaps(Law.when("entered > 1", UNIT, fixed(1))), s -> s.service(UNIT))
                        .build());
        uses.forEach(use -> assertThrows(IllegalArgumentException.class, use::run));
    }

    @Test
    void aMixtureHasItsMomentsQuantilesAndQueue() {
        Law mixture = Law.mixture(
                new double[] {0.25, 0.5, 0.25}, List.of(fixed(0), Law.uniform(1, 2), Law.exponential(mean(1))));
        assertEquals(1, mixture.mean(), 1e-15);
        assertEquals(0, mixture.quantile(0.2));
        assertEquals(0.1, mixture.survival(mixture.quantile(0.9)), 1e-12);
        Known queue = Known.singleServer("", 0.6, mixture);
        assertEquals(0.6 * (0.5 * 7 / 3 + 0.5) / 0.8, queue.exact(), 1e-12);
        for (String estimator : List.of("auto", "natural", "twisted")) {
            assertAgrees(
                    queue.exact(),
                    queue.experiment()
                            .estimator(estimator)
                            .precision(0.02)
                            .run()
                            .get("desk.wait"));
        }
    }

    @Test
    void aDailyFactorIsAControl() {
        Known known = Questions.dailyFactor();
        Estimate blocking = known.experiment().horizon(10).run().get("desk.blocking");
        assertAgrees(known.exact(), blocking);
        assertTrue(blocking.varianceRatio() > 2, blocking::toString);
    }

    /** The square of a day's count has the mean m + m² (1 + v), where the factor has the variance v. */
    @ParameterizedTest
    @CsvSource({"day, day, 0, 0.25", "day, night, 0, 0.125", "day, day, 5, 0.125"})
    void sourcesShareADrawByNameUntilThePeriodEnds(String first, String second, double period, double variance) {
        Function<String, Arrivals> arrivals = name -> {
            Arrivals named = Arrivals.poisson(1)
                    .factor(Law.discrete(new double[] {0.5, 1.5}, new double[] {0.5, 0.5}))
                    .factorName(name);
            return period > 0 ? named.factorPeriod(period) : named;
        };
        Model model = desk(arrivals.apply(first), s -> s.service(fixed(0)))
                .source("desk", arrivals.apply(second))
                .build();
        Observer squares = sim -> {
            double[] count = {0};
            sim.find(Count.class, "system.arrived").onAdd(one -> count[0]++);
            Count square = sim.count("square");
            sim.onEnd(() -> square.add(count[0] * count[0]));
            sim.measure("square", square.perRun());
        };
        assertAgrees(
                20 + 400 * (1 + variance),
                Experiment.of(model)
                        .observe(squares)
                        .watch("square")
                        .horizon(10)
                        .run()
                        .get("square"));
    }

    @Test
    void aFactorNeedsAPeriodForASteadyState() {
        Law factor = Law.uniform(1, 3);
        Consumer<Station> ward = s -> s.infiniteServers().service(UNIT);
        assertTrue(Experiment.of(desk(Arrivals.poisson(2).factor(factor), ward).build())
                .outline()
                .instability()
                .orElseThrow()
                .contains("drawn only once"));
        Result days = Experiment.of(
                        desk(Arrivals.poisson(Steps.startingAt(2).repeating(24)).factor(factor), ward)
                                .build())
                .watch("desk.number")
                .run();
        assertAgrees(4, days.get("desk.number"));
    }
}
