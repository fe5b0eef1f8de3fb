package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Station;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Deceptive;
import dev.sojourn.testing.Deceptive.Failure;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Results;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a run has hardly met is waited for or named, in every kind of experiment; and what does not matter costs little. */
class SeldomEventsTest {
    private static final Law UNIT = Law.exponential(mean(1));

    private static void assertSays(String words, Estimate estimate) {
        assertTrue(estimate.warnings().toString().contains(words), () -> estimate + " " + estimate.warnings());
    }

    /** Queues behind long repairs are very skewed, so the check is on twice the interval. */
    private static void assertHolds(double exact, Estimate estimate) {
        double value = estimate.value();
        assertTrue(
                value - 2 * (value - estimate.low()) <= exact && exact <= value + 2 * (estimate.high() - value),
                () -> estimate + " misses " + exact);
    }

    @ParameterizedTest
    @EnumSource
    void aSeldomClockIsWaitedForOrNamed(Failure how) {
        Experiment experiment = Experiment.of(Deceptive.failing(how, 2e-5, 100)).threads(1);
        assertSays("clock 'failure' has", experiment.events(60_000).run().get("number"));
        Result result = experiment.precision(0.2).run();
        assertEquals(Status.CONVERGED, result.status());
        assertEquals(List.of(), result.get("number").warnings());
        assertHolds(Deceptive.numberWithFailures(how, 2e-5, 100), result.get("number"));
    }

    @Test
    void soItIsUpToAHorizon() {
        for (Known known : List.of(Deceptive.accidents(), Deceptive.badDay())) {
            Experiment experiment = known.experiment().horizon(1);
            assertSays(
                    "far more than its interval",
                    experiment.replications(600).run().get("cost"));
            assertHolds(known.exact(), experiment.precision(0.2).run().get("cost"));
        }
    }

    @Test
    void aSeldomOutcomeIsNamedAndOneOutOfReachEndsTheRun() {
        assertSays(
                "outcome 0 of choice",
                Deceptive.rareClass().experiment().events(60_000).run().get("d.wait"));
        Model model = sim -> {
            Count cost = sim.count("cost");
            Level heat = sim.level("heat");
            Choice fate = sim.choice("fate", 2, outcome -> outcome == 0 ? 1 : 1e-12 * heat.value());
            Clock job = sim.clock("job", UNIT);
            job.onFire(() -> {
                        heat.set(1 - heat.value());
                        cost.add(fate.pick() == 0 ? 1 : 1e13);
                        job.set();
                    })
                    .set();
            sim.measure("cost", cost.rate());
        };
        Result result = Experiment.of(model).run();
        assertSays("outcome 1 of choice 'fate' has never been drawn", result.get("cost"));
        assertTrue(result.events() < 1e6, result::toString);
    }

    @Test
    void theCauseIsNamedAmongHarmlessEvents() {
        Observer bystanders = sim -> {
            for (int i = 0; i < 3; i++) {
                sim.clock("bystander " + i, Law.exponential(rate(1e-9)))
                        .onFire(() -> {})
                        .set();
            }
        };
        Estimate number = Deceptive.seldomFailure(Failure.ALWAYS)
                .experiment()
                .observe(bystanders)
                .events(60_000)
                .run()
                .get("number");
        assertSays("'failure'", number);
        assertFalse(number.warnings().toString().contains("bystander"), number.warnings()::toString);
    }

    @Test
    void aTimetableIsWaitedFor() {
        Model model = sim -> {
            Count cost = sim.count("cost");
            Clock job = sim.clock("job", UNIT);
            Clock overhaul = sim.clock("overhaul");
            job.onFire(() -> {
                        cost.add();
                        job.set();
                    })
                    .set();
            overhaul.onFire(() -> {
                        cost.add(50_000);
                        overhaul.setAfter(100_000);
                    })
                    .setAfter(100_000);
            sim.measure("cost", cost.rate());
        };
        assertHolds(1.5, Experiment.of(model).precision(0.1).run().get("cost"));
    }

    @Test
    void differencesGradientsAndSizingWaitToo() {
        DoubleFunction<Model> failing = rate -> Deceptive.failing(Failure.ALWAYS, rate, 200);
        Experiment brief = Experiment.of(failing.apply(1e-7)).events(150_000);
        assertSays("clock 'failure'", brief.compare(failing.apply(2e-7)).difference("number", 0, 1));
        for (GradientMethod method :
                List.of(GradientMethod.FINITE_DIFFERENCE, GradientMethod.LIKELIHOOD_RATIO, GradientMethod.IPA)) {
            assertSays(
                    "clock 'failure'",
                    brief.gradient("rate", 1e-7, failing)
                            .gradientMethod(method)
                            .run()
                            .get("d(number)/d(rate)"));
        }
        // The costs are 120 and 102.
        SizingResult found = Sizing.among("care", 1, 10)
                .goal(Goal.atMost("cost", 118))
                .run(care -> Experiment.of(Deceptive.accidents(care == 1 ? 1e-2 : 5e-4))
                        .horizon(1));
        assertEquals(10, found.value().orElseThrow());
        assertEquals(SizingResult.Standing.FAILS, found.candidates().get(0).standing());
    }

    @Test
    void anUnseenPenaltyIsWaitedFor() {
        for (boolean inFormula : List.of(true, false)) {
            Known known = Deceptive.penalty(15, 20_000, inFormula);
            assertSays("'lost' was", known.experiment().events(30_000).run().get("cost"));
            assertHolds(known.exact(), known.experiment().precision(0.1).run().get("cost"));
        }
    }

    @Test
    void whatIsHarmlessCostsLittleAndSaysNothing() {
        Experiment plain = desk(station -> {});
        long events = plain.run().events();
        for (Experiment experiment : List.of(
                desk(station -> station.patience(Law.deterministic(1000))),
                desk(station -> station.patience(Law.exponential(mean(1e9)))),
                desk(station -> station.waiting(200)))) {
            Result result = experiment.run();
            assertEquals(Status.CONVERGED, result.status());
            assertEquals(List.of(), result.get("desk.wait").warnings());
            assertTrue(result.events() <= 3 * events, () -> result + " against " + events);
        }
    }

    private static Experiment desk(Consumer<Station> more) {
        return Experiment.of(Queueing.builder()
                        .source("desk", Arrivals.poisson(2.1))
                        .station(
                                "desk",
                                station -> more.accept(station.servers(3).service(UNIT)))
                        .build())
                .watch("desk.wait");
    }

    @Test
    void aClockBeyondTheHorizonIsNoCause() {
        Observer closing = sim -> {
            Count cost = sim.find(Count.class, "cost");
            sim.clock("closing").onFire(() -> cost.add(1e6)).setAt(2);
            sim.clock("wear", Law.uniform(1.5, 100)).onFire(() -> cost.add(1e6)).set();
        };
        Result result = Experiment.of(Deceptive.accidents(1))
                .observe(closing)
                .horizon(1)
                .precision(0.1)
                .run();
        assertEquals(List.of(), result.get("cost").warnings());
        assertTrue(result.events() < 1e6, result::toString);
    }

    @Test
    void threadsAndCheckpointsChangeNothing(@TempDir Path folder) {
        Experiment experiment =
                Deceptive.seldomFailure(Failure.WHILE_BUSY).experiment().events(400_000);
        String alone = Results.digits(experiment.run());
        assertTrue(alone.contains("clock 'failure'"), alone);
        Experiment stored = experiment.checkpoint(folder.resolve("run.checkpoint"));
        for (Experiment other : List.of(experiment.threads(3), stored, stored)) {
            assertEquals(alone, Results.digits(other.run()));
        }
    }
}
