package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scale;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.random.Param.shape;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.estimators.internal.guard.HeavyTail;
import dev.sojourn.markov.MarkovChain;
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
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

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
    void aSeldomEventBehindAnotherIsFound() {
        Experiment day = Deceptive.nearMisses().experiment().horizon(1);
        assertSays(
                "which can lead to outcome 1 of choice 'fate'",
                day.replications(600).run().get("cost"));
        assertSays("choice 'fate' has never been drawn", day.run().get("cost"));
        assertSays(
                "choice 'fate'",
                Experiment.of(Deceptive.nearMisses(1e-2, 1e-4)).run().get("cost"));
    }

    /** Sixteen repairs mostly miss the long kind, which is nearly all of the time down: 0.4% of the calls, where 10.9% are lost anyway. */
    @Test
    void aSeldomFailureIsNotJudgedByItsUsualRepair() {
        Model link = Deceptive.file("""
                kind: loss
                links:
                  a:
                    circuits: 20
                    breakdowns:
                      up: {dist: exponential, mean: 50000}
                      repair: {dist: hyperexponential, probabilities: [0.98, 0.02], rates: [0.25, 0.0001]}
                classes: {c: {rate: 18, holding: {dist: exponential, mean: 1}, routes: [[a]]}}
                """);
        double usual = Known.erlangB(20, 18);
        for (int seed = 1; seed <= 4; seed++) {
            Estimate blocking =
                    Experiment.of(link).events(150_000).seed(seed).run().get("c.blocking");
            if (!blocking.warnings().toString().contains("clock 'a.failure'")) {
                assertHolds(usual + (1 - usual) * 203.92 / 50_203.92, blocking);
            }
        }
    }

    /** Its growth swings too much for a verdict from fixed work, but no run may pass it in silence. */
    @Test
    void aNetworkThatIsUnstableWithEveryLoadUnderOneIsDoubted() {
        for (int seed = 1; seed <= 8; seed++) {
            Result result = Experiment.of(Deceptive.virtualStation())
                    .events(1_000_000)
                    .seed(seed)
                    .run();
            String said = result.warnings() + " " + result.get("system.sojourn").warnings();
            assertTrue(said.matches(".*(forgets its start|still rising|still correlated).*"), said);
        }
    }

    @Test
    void aShortcutDoesNotMissARareBranch() {
        for (Known known : List.of(Deceptive.rareLull(), Deceptive.rareLongService())) {
            assertHolds(known.exact(), known.experiment().run().get(known.measure()));
        }
        assertSays(
                "rare, huge values",
                Deceptive.rareLull()
                        .experiment()
                        .estimator("minh-sorli")
                        .events(50_000)
                        .run()
                        .get("d.wait"));
    }

    /** With interruptions at rate r, an exponential job of mean 1 has the moments below 1 / r. A mean wait needs the fourth. */
    @ParameterizedTest
    @CsvSource({"1, 0.3, restart, true", "1, 0.2, restart, false", "4, 0.3, restart, false", "1, 0.3, resample, false"})
    void workThatRestartsCanHaveAHeavyTail(int servers, double rate, String rule, boolean heavy) {
        Model desk = Deceptive.file("""
                kind: queueing
                classes: {high: {priority: 1}, low: {}}
                sources: [{to: d, class: low, rate: 0.1}, {to: d, class: high, rate: %s}]
                stations: {d: {servers: %s, preemption: %s, service: {dist: exponential, mean: 1}}}
                """.formatted(rate, servers, rule));
        Estimate sojourn = Experiment.of(desk).events(100_000).run().get("d.low.sojourn");
        assertEquals(heavy, sojourn.warnings().toString().contains("restarts"), sojourn.warnings()::toString);
    }

    @Test
    void soCanWorkThatFailuresRestart() {
        assertSays(
                "a job that restarts at 'd'",
                Deceptive.restarts().experiment().events(100_000).run().get("d.wait"));
    }

    /** A job that is longer than any time up or on duty never ends. A mild lognormal never gets so far as to restart twice. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    1   | breakdowns: {up: {dist: uniform, min: 10, max: 14}, repair: {dist: exponential, mean: 1}} | true
                    1   | servers: {period: 24, steps: [[0, 1], [8, 0]]}, shift-end: suspend                        | true
                    0.1 | breakdowns: {up: {dist: exponential, mean: 500}, repair: {dist: exponential, mean: 1}}    | false
                    """)
    void restartsAreJudgedByTheJobsThatARunCanDraw(double scv, String keys, boolean heavy) {
        Model desk = Deceptive.file("""
                kind: queueing
                sources: [{to: d, rate: 0.1}]
                stations: {d: {preemption: restart, service: {dist: lognormal, mean: 1, scv: %s}, %s}}
                """.formatted(scv, keys));
        Estimate sojourn = Experiment.of(desk).events(20_000).run().get("d.sojourn");
        assertEquals(heavy, sojourn.warnings().toString().contains("restarts"), sojourn.warnings()::toString);
    }

    /** Those who give up come back with ten times the work, so a long queue keeps itself long. */
    @Test
    void customersWhoGiveUpAndReturnCanMakeASecondRegime() {
        Model desk = Deceptive.file("""
                kind: queueing
                classes: {new: {}, angry: {}}
                sources: [{to: d, class: new, rate: 0.5}]
                stations:
                  d:
                    by-class:
                      new:
                        service: {dist: exponential, mean: 1}
                        patience: {dist: deterministic, value: 30}
                        abandon-to: [{to: d, class: angry, probability: 1}]
                      angry: {service: {dist: exponential, mean: 10}}
                """);
        Estimate number =
                Experiment.of(desk).watch("d.number").events(1_000_000).run().get("d.number");
        assertTrue(number.value() > 100 && !number.warnings().isEmpty(), () -> number + " " + number.warnings());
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

    /** Each switch moves the mean by far less than a probe's noise, but the price stays high for half of all time. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSmallButLastingChangeIsWaitedFor(boolean byClock) {
        Model model = sim -> {
            Count cost = sim.count("cost");
            Variate price = sim.variate("price", UNIT);
            Choice switches = sim.choice("switches", 1 - 1e-5, 1e-5);
            Clock job = sim.clock("job", UNIT);
            Clock change = sim.clock("change", Law.exponential(rate(1e-5)));
            boolean[] dear = {false};
            job.onFire(() -> {
                        dear[0] ^= !byClock && switches.pick() == 1;
                        cost.add(price.next() + (dear[0] ? 0.04 : 0));
                        job.set();
                    })
                    .set();
            change.onFire(() -> {
                dear[0] = !dear[0];
                change.set();
            });
            if (byClock) {
                change.set();
            }
            sim.measure("cost", cost.rate());
        };
        assertHolds(1.02, Experiment.of(model).run().get("cost"));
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

    /** Jobs at rate 10 cost 1 each. The further declarations may add to that cost. */
    private static Experiment jobsWith(BiConsumer<Simulation, Count> more) {
        return Experiment.of(sim -> {
                    Count cost = sim.count("cost");
                    Clock job = sim.clock("job", Law.exponential(rate(10)));
                    job.onFire(() -> {
                                cost.add();
                                job.set();
                            })
                            .set();
                    more.accept(sim, cost);
                    sim.measure("cost", cost.rate());
                })
                .threads(1);
    }

    @Test
    void aClockThatIsPausedWhenThePathEndsIsCounted() {
        Experiment experiment = jobsWith((sim, cost) -> {
            Clock wear = sim.clock("wear", Law.exponential(rate(1e-8)));
            wear.onFire(() -> {
                        cost.add(1e9);
                        wear.set();
                    })
                    .set();
            wear.speed(0);
            Clock use = sim.clock("use", UNIT);
            Clock rest = sim.clock("rest", Law.exponential(mean(0.1)));
            use.onFire(() -> {
                        wear.speed(1);
                        rest.set();
                    })
                    .set();
            rest.onFire(() -> {
                wear.speed(0);
                use.set();
            });
        });
        assertSays(
                "clock 'wear' has never fired", experiment.events(60_000).run().get("cost"));
        Experiment closing = jobsWith((sim, cost) -> {
            Clock wear = sim.clock("wear", Law.exponential(rate(1e-8)));
            wear.onFire(() -> cost.add(1e9)).set();
            sim.clock("closing").onFire(() -> wear.speed(0)).setAt(0.5);
        });
        assertSays(
                "clock 'wear' has never fired",
                closing.horizon(1).replications(600).run().get("cost"));
    }

    @Test
    void theLawSaysWhetherAClockCanFireBeforeTheHorizon() {
        Function<Law, Estimate> costWith = life -> jobsWith((sim, cost) ->
                        sim.clock("life", life).onFire(() -> cost.add(1e7)).set())
                .horizon(1)
                .replications(600)
                .run()
                .get("cost");
        // The chances are 4e-6 and 1e-10, although the first is six standard deviations away and the second only three.
        assertSays("clock 'life' has never fired", costWith.apply(Law.weibull(shape(9), scale(4))));
        assertEquals(
                List.of(), costWith.apply(Law.lognormal(mean(4.2), scv(0.05))).warnings());
    }

    @Test
    void anEventOfKnownChanceMayBeTooUnlikelyToMatter() {
        DoubleFunction<Estimate> costWith =
                loss -> jobsWith((sim, cost) -> sim.clock("fire", Law.exponential(rate(1e-8)))
                                .onFire(() -> cost.add(loss))
                                .set())
                        .horizon(1)
                        .replications(600)
                        .estimator("natural")
                        .run()
                        .get("cost");
        assertEquals(List.of(), costWith.apply(1e3).warnings());
        assertSays("clock 'fire' has never fired", costWith.apply(1e8));
    }

    @Test
    void aClockWithoutALawIsNoTimetableUnlessItFiresInEachPeriod() {
        Experiment experiment = jobsWith((sim, cost) -> {
            sim.knows().period(24);
            Variate gap = sim.variate("gap", Law.exponential(rate(1e-8)));
            Clock accident = sim.clock("accident");
            accident.onFire(() -> {
                        cost.add(1e9);
                        accident.setAfter(gap.next());
                    })
                    .setAfter(gap.next());
        });
        assertSays(
                "clock 'accident' has never fired",
                experiment.events(60_000).run().get("cost"));
    }

    @Test
    void aClockThatFiresOnceAndChangesTheModelForGoodIsNamed() {
        Experiment experiment = jobsWith((sim, cost) -> {
            Clock job = sim.find(Clock.class, "job");
            sim.clock("merger", Law.exponential(rate(1e-8)))
                    .onFire(() -> job.speed(2))
                    .set();
        });
        assertSays(
                "clock 'merger' has never fired",
                experiment.events(60_000).run().get("cost"));
    }

    /** The server is down for 2% of the time, and nearly all who arrive then are lost, whatever the room. */
    @Test
    void aBoundOnWhatWasNeverSeenWaitsToo() {
        DoubleFunction<Experiment> rooms = room -> Experiment.of(Queueing.builder()
                        .station("desk", s -> s.service(UNIT)
                                .waiting((int) room)
                                .breakdowns(Law.exponential(mean(1e7)), Law.exponential(mean(2e5))))
                        .source("desk", Law.exponential(rate(0.3)))
                        .build())
                .watch("desk.blocking")
                .events(200_000);
        assertSays("far more than its interval", rooms.apply(20).run().get("desk.blocking"));
        assertTrue(Sizing.among("room", 8, 20)
                .goal(Goal.atMost("desk.blocking", 0.01))
                .run(rooms)
                .value()
                .isEmpty());
    }

    /** The branch holds 8% of the second moment, and so of the wait. */
    @Test
    void aRareBranchOfALawIsWaitedFor() {
        Law service = Law.hyperexponential(new double[] {1 - 1e-6, 1e-6}, new double[] {1, 1 / 300.0});
        Experiment experiment = Experiment.of(Queueing.builder()
                        .station("desk", s -> s.service(service))
                        .source("desk", Law.exponential(rate(0.5)))
                        .build())
                .watch("desk.wait")
                .events(600_000);
        for (String estimator : List.of("martingale", "internal-control")) {
            assertSays(
                    "rare, huge values", experiment.estimator(estimator).run().get("desk.wait"));
        }
        for (Law smooth :
                List.of(Law.lognormal(mean(1), scv(30)), Law.pareto(3.05, mean(1)), Law.gamma(mean(1), scv(50)))) {
            assertEquals(0, HeavyTail.drawsForBranch(smooth), smooth::toString);
        }
        // A branch of chance p is missed for about 1 / p draws, whether or not it makes the law very skewed.
        for (double mean : new double[] {60, 6000}) {
            Law branched = Law.hyperexponential(new double[] {1 - 1e-5, 1e-5}, new double[] {1, 1 / mean});
            double branches = 1e-5 * HeavyTail.drawsForBranch(branched);
            assertTrue(branches >= 8 && branches <= 64, mean + ": " + branches);
        }
    }

    @Test
    void aValueThatFollowsFromTheModelIsNotDoubted() {
        double[] usual = {0.5, 0.5 - 1e-7, 1e-7};
        Estimate cost = Experiment.of(MarkovChain.builder()
                        .states("a", "b", "c")
                        .probabilities(new double[][] {usual, usual, usual})
                        .reward("cost", 0, 2, 1e8)
                        .build())
                .run()
                .get("cost.mean");
        assertEquals(11, cost.value(), 1e-5);
        assertEquals(List.of(), cost.warnings());
    }

    @Test
    void aProbeThatWasCutShortClaimsNothing() {
        AtomicBoolean stop = new AtomicBoolean();
        Estimate cost = jobsWith((sim, count) -> sim.clock("harmless", Law.exponential(rate(1e-9)))
                        .onFire(() -> {})
                        .set())
                .estimator("natural")
                .events(2_000_000)
                .onProgress(progress -> stop.set(progress.events() > 500_000))
                .cancelWhen(stop::get)
                .run()
                .get("cost");
        assertSays("before a trial could show", cost);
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
