package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.LinearLevel;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.Variate;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.Threads;
import dev.sojourn.experiment.internal.part.Workers;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.markov.MarkovChain;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Station;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.Rare;
import dev.sojourn.testing.Results;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Splitting against exact values. Each comparison allows 4.5 standard errors, a false alarm of about 1e-4 with their skew. */
class SplittingTest {
    private static final Law UNIT = Law.exponential(mean(1));

    /** M/M/1 at load 0.25 with room for 10 in all. */
    private static final Model SMALL = desk(Arrivals.poisson(0.25), s -> s.waiting(9));

    private static final double SMALL_BLOCKING = Rare.top(10, n -> 0.25);

    @TempDir
    Path folder;

    private static Queueing desk(Arrivals arrivals, Consumer<Station> more) {
        return Queueing.builder()
                .source("desk", arrivals)
                .station("desk", s -> more.accept(s.service(UNIT)))
                .build();
    }

    private static Experiment watching(Model model, String measure) {
        return Experiment.of(model).watch(measure).precision(0.15).budget(Duration.ofHours(1));
    }

    private static Experiment split(Model model, String measure) {
        return watching(model, measure).estimator("splitting");
    }

    private static void assertFound(double exact, Experiment experiment) {
        Result result = experiment.run();
        Estimate estimate = result.get(experiment.options.watch.get(0));
        assertEquals("splitting", estimate.estimator(), estimate.explanation().toString());
        assertTrue(result.status().isDone(), result.warnings().toString());
        assertEquals(List.of(), estimate.warnings());
        assertAgrees(exact, estimate);
    }

    private static void assertFound(Known known) {
        assertFound(known.exact(), split(known.model(), known.measure()));
    }

    private static void assertRefused(Experiment experiment, String reason) {
        String message =
                assertThrows(IllegalArgumentException.class, experiment::run).getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void autoTurnsToItForTheOverflowOfARoom() {
        Known room = Rare.room();
        Result result = watching(room.model(), room.measure()).run();
        assertEquals(Status.CONVERGED, result.status());
        assertEquals("splitting", result.get("desk.blocking").estimator());
        assertAgrees(room.exact(), result.get("desk.blocking"));
        // A measure with the same rare event comes from the same run, and the others from the plain one.
        assertAgrees(room.exact(), result.get("system.blocking"));
        assertNotEquals("splitting", result.get("desk.queue").estimator());
        assertTrue(result.events() < 5e7);
    }

    @Test
    void autoLeavesOtherMeasuresToThePlainRun() {
        Result result = Experiment.of(SMALL)
                .watch("desk.blocking", "desk.sojourn")
                .precision(0.15)
                .run();
        assertEquals(List.of("desk.blocking", "desk.sojourn"), result.watched());
        assertEquals("splitting", result.get("desk.blocking").estimator());
        assertNotEquals("splitting", result.get("desk.sojourn").estimator());
        Estimate common = watching(desk(Arrivals.poisson(0.25), s -> s.waiting(3)), "desk.blocking")
                .run()
                .get("desk.blocking");
        assertFalse(common.explanation().toString().contains("splitting"));
    }

    @Test
    void twoLinksCanEachBeTheCause() {
        assertFound(Rare.twoLinks());
    }

    @Test
    void aLinkForgetsTheLawOfItsHoldingTimes() {
        assertFound(Known.link("", 14, 2, Law.lognormal(mean(1), scv(2))));
        assertFound(Known.link("", 10, 1.5, Law.deterministic(1)));
    }

    /** Calls that overflow to a second link see one link of both sizes. */
    @Test
    void allRoutesMustBeShut() {
        Model model = LossNetwork.builder()
                .link("direct", link -> link.circuits(6))
                .link("spare", link -> link.circuits(9))
                .calls("calls", c -> c.rate(3).holding(UNIT).route("direct").route("spare"))
                .build();
        assertFound(Known.erlangB(15, 3), watching(model, "calls.blocking"));
    }

    @Test
    void aCrowdCanGatherUpstream() {
        Model model = Queueing.builder()
                .source("a", Arrivals.poisson(1))
                .station("a", s -> s.service(Law.exponential(mean(0.5))).next("b"))
                .station("b", s -> s.service(Law.exponential(mean(0.3))))
                .above("crowded", "b.number", 11)
                .build();
        assertFound(Math.pow(0.3, 12), split(model, "crowded"));
    }

    /** Erlang's delay formula, over the rate at which the queue drains. */
    @Test
    void theMeanWaitWhereHardlyAnybodyWaits() {
        double b = Known.erlangB(14, 2);
        assertFound(
                14 * b / (14 - 2 * (1 - b)) / 12, split(desk(Arrivals.poisson(2), s -> s.servers(14)), "desk.wait"));
    }

    /** In M/M/s the wait of those who wait is exponential. In a row of single servers, so is each stay, independently. */
    @Test
    void theTailOfAWaitAndOfASojourn() {
        Model desk = Queueing.builder()
                .source("desk", Arrivals.poisson(1))
                .station("desk", s -> s.servers(3).service(UNIT))
                .above("late", "desk.wait", 5)
                .build();
        double b = Known.erlangB(3, 1);
        assertFound(3 * b / (3 - (1 - b)) * Math.exp(-2 * 5), split(desk, "late"));
        assertFound(Rare.sojourn(0.4, 0.3, 9));
    }

    /** The order of service does not change the blocking of M/M/1 with a room. */
    @Test
    void aQueueMayBeOrderedByWhatAMapHolds() {
        Model model = sim -> {
            Map<Integer, Double> due = new HashMap<>();
            PriorityQueue<Integer> jobs = new PriorityQueue<>(Comparator.comparingDouble(due::get));
            Clock arrival = sim.clock("arrival", Law.exponential(mean(4)));
            Clock service = sim.clock("service", UNIT);
            Variate slack = sim.variate("slack", UNIT);
            Level present = sim.level("present");
            int[] next = {0};
            arrival.onFire(() -> {
                        if (jobs.size() < 10) {
                            due.put(next[0], slack.next());
                            jobs.add(next[0]++);
                            present.add(1);
                            if (!service.isSet()) {
                                service.set();
                            }
                        }
                        arrival.set();
                    })
                    .set();
            service.onFire(() -> {
                due.remove(jobs.remove());
                present.add(-1);
                if (!jobs.isEmpty()) {
                    service.set();
                }
            });
            sim.measure("full", present.above(9)).share();
        };
        assertFound(SMALL_BLOCKING, split(model, "full").precision(0.3));
    }

    @Test
    void aUsersLevelNeedsNoImportanceFunction() {
        Known known = Rare.unavailability();
        assertFound(known.exact(), watching(known.model(), known.measure()));
    }

    @Test
    void aMissionFailsInEitherOfTwoWays() {
        Known known = Rare.mission();
        assertFound(known.exact(), watching(known.model(), known.measure()).horizon(Rare.MISSION));
    }

    /** The gambler's ruin: from 1, the chance to reach 20 before 0. */
    @Test
    void aRunThatStopsItself() {
        Model ruin = sim -> {
            Clock step = sim.clock("step", Law.deterministic(1));
            var up = sim.choice("up", 0.75, 0.25);
            var wins = sim.count("wins");
            int[] fortune = {1};
            step.onFire(() -> {
                        fortune[0] += 2 * up.pick() - 1;
                        if (fortune[0] % 20 == 0) {
                            sim.stop();
                        }
                        step.set();
                    })
                    .set();
            sim.onEnd(() -> wins.add(fortune[0] == 20 ? 1 : 0));
            sim.knows().importance("fortune", () -> fortune[0]);
            sim.measure("win", wins.perRun()).share();
        };
        assertFound(2 / (Math.pow(3, 20) - 1), split(ruin, "win").untilStopped());
    }

    /** From empty, the number in M/M/infinity at time t is Poisson with the mean 2 (1 - exp(-t)). */
    @Test
    void aQueueToAHorizon() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(2))
                .station("desk", s -> s.infiniteServers().service(UNIT))
                .above("crowded", "desk.number", 9)
                .build();
        double exact = IntStream.range(0, 2000)
                .mapToDouble(i -> Rare.poissonAbove(9, -2 * Math.expm1(-(i + 0.5) / 1000)))
                .average()
                .orElseThrow();
        assertFound(exact, split(model, "crowded").horizon(2));
    }

    /** The same in a steady state over periods, where the mean follows m' = rate - m. */
    @Test
    void aRateThatRepeats() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(Steps.startingAt(3).then(1, 0).repeating(2)))
                .station("desk", s -> s.infiniteServers().service(UNIT))
                .above("crowded", "desk.number", 11)
                .build();
        double peak = 3 / (1 + Math.exp(-1));
        double exact = IntStream.range(0, 1000)
                .mapToDouble(i -> peak * Math.exp(-(i + 0.5) / 1000))
                .map(falling -> (Rare.poissonAbove(11, falling) + Rare.poissonAbove(11, 3 - falling)) / 2)
                .average()
                .orElseThrow();
        assertFound(exact, split(model, "crowded"));
    }

    /** The work in M/M/1 exceeds x with the chance load times exp(-(1 - load) x). */
    @Test
    void aLevelThatIsNoCount() {
        Model model = sim -> {
            Clock arrival = sim.clock("arrival", Law.exponential(mean(2)));
            Variate size = sim.variate("size", UNIT);
            LinearLevel work = sim.linearLevel("work").within(0, Double.POSITIVE_INFINITY);
            work.slope(-1);
            arrival.onFire(() -> {
                        work.add(size.next());
                        arrival.set();
                    })
                    .set();
            sim.measure("over", work.above(30)).share();
        };
        assertFound(0.5 * Math.exp(-15), split(model, "over"));
    }

    @Test
    void aChainClimbsAlongItsLikeliestPath() {
        double[][] jumps = new double[9][9];
        double[] top = new double[9];
        top[8] = 1;
        for (int i = 0; i < 9; i++) {
            jumps[i][Math.min(8, i + 1)] += 0.05;
            jumps[i][Math.max(0, i - 1)] += 0.95;
        }
        String[] states = IntStream.range(0, 9).mapToObj(i -> "s" + i).toArray(String[]::new);
        Model discrete = MarkovChain.builder()
                .states(states)
                .probabilities(jumps)
                .reward("top", top)
                .build();
        assertFound(Rare.top(8, n -> 0.05 / 0.95), split(discrete, "top.mean"));
    }

    @Test
    void fixedWorkIsAboutKept() {
        Result result = split(SMALL, "desk.blocking").events(1_000_000).run();
        assertEquals(Status.COMPLETED, result.status());
        assertEquals(1e6, (double) result.events(), 2e5);
        assertAgrees(SMALL_BLOCKING, result.get("desk.blocking"));
    }

    private static Part shipped(Part part) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(part);
            }
            return (Part) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void threadsCheckpointsAndShippingChangeNothing() {
        Known link = Rare.multirate();
        for (Experiment experiment : List.of(split(SMALL, "desk.blocking"), watching(link.model(), link.measure()))) {
            String alone = Results.digits(experiment.threads(1).run());
            assertEquals(alone, Results.digits(experiment.threads(3).run()));
            assertNotEquals(alone, Results.digits(experiment.seed(2).run()));
            AtomicInteger computed = new AtomicInteger();
            Workers far = (parts, cancelled, take) -> new Threads(2)
                    .run(parts.stream().map(SplittingTest::shipped).toList(), cancelled, (part, outcome) -> {
                        computed.incrementAndGet();
                        return take.test(part, outcome);
                    });
            Experiment kept = new Experiment(experiment.model, experiment.options.with(o -> o.workers = far))
                    .checkpoint(folder.resolve(experiment.options.watch.get(0)));
            assertEquals(alone, Results.digits(kept.run()));
            assertTrue(computed.getAndSet(0) > 0);
            assertEquals(alone, Results.digits(kept.run()));
            assertEquals(0, computed.get());
        }
    }

    /** A failure once in 1e9 events would give a hundred times the blocking of the full link, and no threshold leads to it. */
    @Test
    void aSeldomBreakdownIsNotPassedOver() {
        Model model = LossNetwork.builder()
                .link("trunk", link -> link.circuits(15).breakdowns(Law.exponential(mean(3e8)), UNIT))
                .calls("calls", c -> c.rate(1.5).holding(UNIT).route("trunk"))
                .build();
        Estimate estimate =
                split(model, "calls.blocking").events(2_000_000).run().get("calls.blocking");
        assertTrue(
                estimate.warnings().toString().contains("trunk.failure"),
                estimate.warnings().toString());
    }

    /** One customer in ten million is of a second class, with its own mean service time. */
    private static Model withSeldomClass(double service) {
        return Queueing.builder()
                .openClass("usual")
                .openClass("seldom")
                .source("desk", Arrivals.poisson(0.1).ofClass("usual"))
                .source("desk", Arrivals.poisson(1e-8).ofClass("seldom"))
                .station("desk", s -> s.waiting(13)
                        .service(UNIT)
                        .forClass("seldom", t -> t.service(Law.exponential(mean(service)))))
                .build();
    }

    /** The room fills in one of 16,000 long services, too seldom for a probe that does not split. That is most of the blocking. */
    @Test
    void aSeldomEventThatOnlyMakesTheClimbEasierIsNotPassedOver() {
        List<String> warnings = split(withSeldomClass(10), "desk.blocking")
                .events(2_000_000)
                .run()
                .get("desk.blocking")
                .warnings();
        assertTrue(warnings.toString().contains("'seldom.arrival' has never fired"), warnings.toString());
    }

    @Test
    void aHarmlessSeldomEventGetsNoWarning() {
        assertFound(
                Rare.top(14, n -> 0.1),
                split(withSeldomClass(1), "desk.blocking").precision(0.3));
    }

    @Test
    void aRareTermThatNothingLeadsToGetsAWarning() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(0.25))
                .station("desk", s -> s.service(UNIT).waiting(9).patience(Law.deterministic(100)))
                .formula("lost", "desk.blocking + desk.abandonment")
                .build();
        List<String> warnings = split(model, "lost").events(500_000).run().warnings();
        assertTrue(
                warnings.toString().contains("'desk.abandoned', which splitting never came to"), warnings.toString());
    }

    /** A walk that drifts down to 0. */
    private static Model climber(Consumer<Level> atEachStep) {
        return sim -> {
            Clock step = sim.clock("step", UNIT);
            var up = sim.choice("up", 0.8, 0.2);
            Level height = sim.level("height");
            step.onFire(() -> {
                        height.set(Math.max(0, height.value() + 2 * up.pick() - 1));
                        atEachStep.accept(height);
                        step.set();
                    })
                    .set();
            sim.measure("high", height.above(13)).share();
        };
    }

    @Test
    void aFailureInACopyCanBeReplayed() {
        Experiment experiment = split(
                climber(height -> {
                    if (height.value() == 12) {
                        throw new ArithmeticException("too high");
                    }
                }),
                "high");
        RunFailure failure = assertThrows(RunFailure.class, experiment::run);
        assertEquals(
                "too high",
                assertThrows(ArithmeticException.class, () -> experiment.replay(failure))
                        .getMessage());
    }

    @Test
    void whatItCannotServeIsRefusedWithTheReason() {
        Experiment small = split(SMALL, "desk.blocking");
        assertRefused(small.watch("desk.utilization"), "no importance function is known for desk.utilization");
        assertRefused(small.antithetic(), "antithetic");
        assertRefused(small.analysis(Analysis.REGENERATIVE), "not cycles");
        assertRefused(small.horizon(10).curve(2), "no curve");
        assertRefused(small.horizon(10).drain(), "do not drain");
        assertRefused(small.gradient("rate", 0.25, x -> desk(Arrivals.poisson(x), s -> s.waiting(9))), "a gradient");
        assertTrue(assertThrows(IllegalArgumentException.class, () -> small.compare(SMALL))
                .getMessage()
                .contains("cannot keep in step"));
        assertRefused(small.estimator("importance-sampling"), "loss network");
    }

    @Test
    void autoFallsBackAndSaysWhy() {
        Law bursts = Law.mmpp(new double[] {0.1, 0.3}, new double[][] {{0, 1}, {1, 0}});
        Model model = desk(Arrivals.gaps(bursts), s -> s.waiting(20));
        assertRefused(split(model, "desk.blocking"), "depend on each other");
        Estimate estimate = Experiment.of(model)
                .watch("desk.blocking")
                .budget(Duration.ofHours(1))
                .run()
                .get("desk.blocking");
        assertEquals("natural", estimate.estimator());
        assertTrue(estimate.explanation().toString().contains("splitting: not used: the draws of"));
    }
}
