package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Goal;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.RunFailure;
import dev.sojourn.experiment.Sizing;
import dev.sojourn.experiment.SizingResult;
import dev.sojourn.experiment.Status;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.random.Law;
import dev.sojourn.random.RandomStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import umontreal.ssj.rng.MRG32k3a;

/** Each mistake gets its cause and remedy, and its sound relatives get nothing. Statistical checks are {@code Evidence}'s. */
class MistakesTest {
    private static final Law UNIT = Law.exponential(mean(1));
    private static final Law HALF = Law.exponential(rate(0.5));

    private static Experiment brief(Model model) {
        return Experiment.of(model).events(100_000).threads(1);
    }

    private static void assertSays(List<String> warnings, String... words) {
        assertTrue(
                warnings.stream().anyMatch(warning -> List.of(words).stream().allMatch(warning::contains)),
                warnings.toString());
    }

    private static void assertQuiet(Result result) {
        assertEquals(List.of(), result.warnings());
        result.estimates().forEach(estimate -> assertEquals(List.of(), estimate.warnings(), estimate.name()));
    }

    /** M/M/1 at load 0.5. The service times are the engine's if none are given. */
    private static Model queue(
            Supplier<Deque<Double>> lines,
            Function<Simulation, DoubleSupplier> services,
            Function<Simulation, Samples> times) {
        return sim -> {
            Deque<Double> line = lines.get();
            DoubleSupplier own = services.apply(sim);
            Clock arrival = sim.clock("arrival", HALF);
            Clock service = sim.clock("service", UNIT);
            Runnable serve = own == null ? service::set : () -> service.setAfter(own.getAsDouble());
            Samples sojourn = times.apply(sim);
            arrival.onFire(() -> {
                        arrival.set();
                        line.add(sim.stamp());
                        if (!service.isSet()) {
                            serve.run();
                        }
                    })
                    .set();
            service.onFire(() -> {
                sojourn.add(sim.stamp() - line.remove());
                if (!line.isEmpty()) {
                    serve.run();
                }
            });
            sim.measure("sojourn", sojourn.mean());
        };
    }

    private static Model queue(Supplier<Deque<Double>> lines) {
        return queue(lines, sim -> null, sim -> sim.samples("sojourn"));
    }

    private static Model servedBy(Function<Simulation, DoubleSupplier> services) {
        return queue(ArrayDeque::new, services, sim -> sim.samples("sojourn"));
    }

    @Test
    void aQueueKeptOutsideIsFoundWithEverySeed() {
        for (int seed = 1; seed <= 10; seed++) {
            Deque<Double> shared = new ArrayDeque<>();
            assertSays(
                    brief(queue(() -> shared)).events(5000).seed(seed).run().warnings(),
                    "outside build",
                    "inside build");
        }
        Deque<Double> shared = new ArrayDeque<>();
        Comparison both = brief(queue(ArrayDeque::new)).compare(queue(() -> shared));
        assertSays(both.differences().warnings(), "model B", "outside build");
        assertQuiet(brief(queue(ArrayDeque::new)).run());
    }

    @Test
    void stateSharedByReplicationsOrByObserversIsFound() {
        double[] total = {0};
        Observer adding = sim -> {
            Samples totals = sim.samples("totals");
            sim.afterEvent(clock -> total[0]++);
            sim.onEnd(() -> totals.add(total[0]));
            sim.measure("totals", totals.mean());
        };
        Experiment day = brief(queue(ArrayDeque::new)).horizon(20).replications(100);
        assertSays(day.observe(adding).run().warnings(), "'totals'", "inside attach");
        // State that is only written does no harm.
        assertEquals(
                List.of(),
                day.observe(sim -> sim.afterEvent(clock -> total[0]++)).run().warnings());
    }

    @Test
    void aFailureThatSharedStateCausesSaysSo() {
        int[] events = {0};
        Model counting = sim -> {
            Level seen = sim.level("seen");
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(() -> {
                        seen.set(events[0]++ % 5);
                        assertNotEquals(10_000, events[0]);
                        tick.set();
                    })
                    .set();
            sim.measure("seen", seen.average());
        };
        assertSays(List.of(assertThrows(RunFailure.class, brief(counting)::run).getMessage()), "outside build");
    }

    @Test
    void outsideRandomNumbersAreFound() {
        assertSays(brief(servedBy(sim -> Math::random)).run().warnings(), "Math.random()", "sim.variate");
        List<Supplier<DoubleSupplier>> seeded = List.of(
                () -> new Random(42)::nextDouble,
                () -> new SplittableRandom(42)::nextDouble,
                () -> new org.apache.commons.math3.random.Well19937c(42)::nextDouble,
                () -> RandomStream.of(42, 0, "own")::uniform,
                () -> {
                    MRG32k3a ssj = new MRG32k3a();
                    ssj.setSeed(new long[] {1, 2, 3, 4, 5, 6});
                    return ssj::nextDouble;
                });
        for (Supplier<DoubleSupplier> generator : seeded) {
            Experiment experiment = brief(servedBy(sim -> generator.get()));
            assertSays(experiment.run().warnings(), "fixed seed", "sim.variate");
            assertSays(experiment.horizon(50).run().warnings(), "fixed seed");
        }
        Model byHand = servedBy(sim -> {
            long[] state = {42};
            return () -> (state[0] = state[0] * 48271 % 2147483647) / 2147483647.0;
        });
        assertSays(brief(byHand).run().warnings(), "clock 'service'", "whatever the seed");
    }

    @Test
    void aGeneratorThatLaysOutTheModelOrIsSeededByTheEngineIsNoMistake() {
        assertQuiet(brief(servedBy(sim -> {
                    Random layout = new Random(42);
                    double time = layout.nextDouble();
                    return () -> layout == null ? 0 : time;
                }))
                .run());
        assertQuiet(brief(servedBy(sim -> new Random(
                        (long) sim.variate("seed", Law.uniform(0, 1e15)).next())::nextDouble))
                .run());
    }

    private static final LossNetwork LINK = LossNetwork.builder()
            .link("trunk", l -> l.circuits(2))
            .calls("calls", c -> c.rate(1).holding(UNIT).route("trunk"))
            .build();

    @Test
    void aSecondTransitionIsNamed() {
        Experiment replaced = brief(LINK)
                .observe(sim -> sim.find(Clocks.class, "calls.holding").onFire(subject -> {}));
        assertSays(replaced.run().warnings(), "onFire was called twice for 'calls.holding'", "afterEvent");
        assertSays(replaced.outline().warnings(), "onFire");
    }

    /** Customers come at rate 1 and stay for a mean of 1, unless the next arrival sends them away. */
    private static Model visitors(BiConsumer<Clocks, Integer> begin, int subjects) {
        return sim -> {
            Clock arrival = sim.clock("arrival", UNIT);
            Count stayed = sim.count("stayed");
            Clocks stay = sim.clocks("stay", UNIT).onFire(customer -> stayed.add());
            int[] last = {0};
            arrival.onFire(() -> {
                        arrival.set();
                        stay.clock(last[0]).cancel();
                        last[0] = (last[0] + 1) % subjects;
                        begin.accept(stay, last[0]);
                    })
                    .set();
            sim.measure("stayed", stayed.rate());
        };
    }

    @Test
    void aStartedClockIsNotTheLastingOne() {
        for (Experiment wrong : List.of(
                brief(visitors(Clocks::start, 2)),
                brief(visitors(Clocks::start, 99)).horizon(3))) {
            assertSays(wrong.run().warnings(), "'stay'", "clock(i).set() in place of start(i)");
        }
        Result right = brief(visitors((stay, i) -> stay.clock(i).set(), 2)).run();
        assertQuiet(right);
        assertAgrees(0.5, right.get("stayed"));
        Model ranked = visitors((stay, i) -> stay.clock(i).priority(i).set(), 2);
        assertSays(brief(ranked).run().warnings(), "'stay' share one priority");
    }

    @Test
    void clocksThatAreNeverReleasedAreNotCalledUnstable() {
        Experiment endless = brief(visitors((stay, i) -> stay.clock(i).set(), Integer.MAX_VALUE))
                .horizon(600_000)
                .replications(2);
        assertSays(List.of(assertThrows(RunFailure.class, endless::run).getMessage()), "'stay'", "numbers of departed");
        Model huge = visitors((stay, i) -> stay.clock(Integer.MAX_VALUE - i).set(), 2);
        assertEquals(Status.COMPLETED, brief(huge).run().status());
    }

    /** The mean of a function of each sojourn time, which is exponential with mean 2. */
    private static Model ofSojourn(DoubleUnaryOperator function) {
        return sim -> {
            Deque<Double> line = new ArrayDeque<>();
            Clock arrival = sim.clock("arrival", HALF);
            Clock service = sim.clock("service", UNIT);
            Samples values = sim.samples("value");
            arrival.onFire(() -> {
                        arrival.set();
                        line.add(sim.stamp());
                        if (!service.isSet()) {
                            service.set();
                        }
                    })
                    .set();
            service.onFire(() -> {
                values.add(function.applyAsDouble(sim.stamp() - line.remove()));
                if (!line.isEmpty()) {
                    service.set();
                }
            });
            sim.measure("value", values.mean());
        };
    }

    @Test
    void stampsThatAreMoreThanSummedStayOffTheJumpChain() {
        Map<DoubleUnaryOperator, Double> exact =
                Map.of(t -> t > 4 ? 1 : 0, Math.exp(-2), t -> t * t, 8.0, t -> Math.min(t, 2), 2 - 2 * Math.exp(-1));
        exact.forEach((function, value) -> {
            Result result = brief(ofSojourn(function)).events(1_000_000).run();
            assertAgrees(value, result.get("value"));
            assertSays(result.explanation(), "'value' depends on stamp()", "now()");
        });
        Experiment farTail = brief(ofSojourn(t -> t > 60 ? 1 : 0)).discreteTime(DiscreteTime.ON);
        assertSays(
                List.of(assertThrows(IllegalArgumentException.class, farTail::run)
                        .getMessage()),
                "stamp()");
        Result linear = brief(ofSojourn(t -> t > 0 ? 3 * t + 1 : 0)).run();
        assertSays(linear.explanation(), "runs as its jump chain");
        assertAgrees(7, linear.get("value"));
    }

    @Test
    void aRangeThatTheValueIsOutsideIsNamedAndCutsNothing() {
        for (double scale : new double[] {1.5, -1}) {
            Observer share = sim -> sim.measure(
                            "share",
                            sim.find(Measure.class, "sojourn").quantity().times(scale))
                    .share();
            Estimate estimate =
                    brief(queue(ArrayDeque::new)).observe(share).run().get("share");
            assertEquals(2 * scale, estimate.value(), 4.5 * estimate.standardError());
            assertSays(estimate.warnings(), "declared to lie from 0 to 1", "share()");
        }
    }

    /** The time of one event of mean 1, recorded in the way given. */
    private static Model passage(boolean stops, Function<Simulation, Runnable> recorder) {
        return sim -> {
            Runnable record = recorder.apply(sim);
            sim.clock("hit", UNIT)
                    .onFire(() -> {
                        record.run();
                        if (stops) {
                            sim.stop();
                        }
                    })
                    .set();
        };
    }

    private static Runnable atHit(Simulation sim) {
        Samples time = sim.samples("time");
        sim.measure("time", time.mean());
        return () -> time.add(sim.now());
    }

    private static Runnable inHours(Simulation sim) {
        Samples time = sim.samples("time");
        sim.measure("time", time.mean().times(60));
        return () -> time.add(sim.now() / 60);
    }

    private static Runnable atEnd(Simulation sim) {
        sim.onEnd(atHit(sim));
        return () -> {};
    }

    private static Runnable asArea(Simulation sim) {
        Level alive = sim.level("time");
        alive.set(1);
        sim.measure("time", alive.perRun());
        return () -> {};
    }

    private static final List<Model> PASSAGES = List.of(
            passage(true, MistakesTest::atHit),
            passage(false, MistakesTest::atHit),
            passage(false, MistakesTest::inHours),
            passage(true, MistakesTest::atEnd),
            passage(true, MistakesTest::asArea));

    @Test
    void replicationsThatTheHorizonCutsOffAreCounted() {
        Model chance = passage(true, sim -> {
            Count hits = sim.count("hits");
            sim.measure("hits", hits.perRun());
            return hits::add;
        });
        Result hits =
                brief(chance).horizon(1).replications(1000).estimator("natural").run();
        assertQuiet(hits);
        long missed = 1000 - Math.round(1000 * hits.get("hits").value());
        for (Model model : PASSAGES) {
            Estimate time = brief(model).horizon(1).replications(1000).run().get("time");
            assertSays(time.warnings(), missed + " of 1000 replications reached the horizon", "untilStopped()");
            assertQuiet(brief(model).horizon(100).replications(1000).run());
        }
    }

    @Test
    void aRunUntilItStopsHasTheWholePassage() {
        for (Model model : PASSAGES) {
            Experiment whole = brief(model).untilStopped().replications(4000);
            Result result = whole.estimator("natural").run();
            assertQuiet(result);
            assertAgrees(1, result.get("time"));
            assertAgrees(1, whole.antithetic().run().get("time"));
        }
        Experiment filling = Experiment.of(untilFull(1)).untilStopped().replications(40_000);
        assertAgrees(3, filling.run().get("time"));
        assertAgrees(3 - 1.25, filling.compare(untilFull(2)).differences().get("time"));
        for (GradientMethod method : List.of(GradientMethod.LIKELIHOOD_RATIO, GradientMethod.FINITE_DIFFERENCE)) {
            Result slope = filling.gradient("rate", 1, MistakesTest::untilFull)
                    .gradientMethod(method)
                    .run();
            assertAgrees(-4, slope.get("d(time)/d(rate)"));
        }
        assertThrows(IllegalArgumentException.class, filling.curve(4)::run);
    }

    /** The time until M/M/∞ with service rate 1 first holds two: 2 / rate + 1 / rate². */
    private static Model untilFull(double arrivals) {
        return sim -> {
            Clock arrival = sim.clock("arrival", Law.exponential(rate(arrivals)));
            Clocks stay = sim.clocks("stay", UNIT).onFire(customer -> {});
            arrival.onFire(() -> {
                        arrival.set();
                        stay.start();
                        if (stay.running() == 2) {
                            sim.stop();
                        }
                    })
                    .set();
            atEnd(sim);
        };
    }

    /** Its arrival clock is not set again. */
    private static Model oneArrival(boolean ticks) {
        return sim -> {
            Level number = sim.level("number");
            Clocks stay = sim.clocks("stay", UNIT).onFire(customer -> number.add(-1));
            sim.clock("door", UNIT)
                    .onFire(() -> {
                        number.add(1);
                        stay.start();
                    })
                    .set();
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(tick::set);
            if (ticks) {
                tick.set();
            }
            sim.measure("number", number.average());
        };
    }

    @Test
    void anArrivalClockThatIsNotSetAgainIsNamed() {
        Result stalled = brief(oneArrival(false)).run();
        assertEquals(Status.STALLED, stalled.status());
        assertSays(stalled.warnings(), "not set again after firing: 'door'.", "set()");
        assertSays(brief(oneArrival(true)).run().warnings(), "clock 'door' fires once", "set()");
        assertSays(brief(oneArrival(false)).horizon(100).replications(100).run().warnings(), "clock 'door' fires once");
    }

    private static void assertGivenUpAtOnce(Experiment experiment, String measure, String... words) {
        Result result = experiment.run();
        assertEquals(Status.BUDGET, result.status());
        assertTrue(result.events() < 10_000_000, () -> result.events() + " events");
        assertSays(result.get(measure).warnings(), words);
    }

    @Test
    void aMeasureWithoutAValueDoesNotSpendTheBudget() {
        Experiment broken = Experiment.of(ofSojourn(t -> Math.sqrt(t - 0.01)));
        assertGivenUpAtOnce(broken, "value", "'value' was given NaN");
        assertGivenUpAtOnce(broken.horizon(10), "value", "'value' was given NaN");
        Observer tail =
                sim -> sim.measure("tail", sim.find(Samples.class, "value").above(1));
        assertSays(broken.observe(tail).watch("tail").run().get("tail").warnings(), "was given NaN");
        assertSays(broken.compare(ofSojourn(t -> t)).differences().warnings(), "was given NaN");
        SizingResult sized =
                Sizing.over("n", 1, 3).goal(Goal.atMost("value", 1)).run(n -> broken);
        assertTrue(sized.candidates().stream().allMatch(row -> row.result().events() < 10_000_000));

        Experiment link = Experiment.of(LINK).watch("time");
        assertGivenUpAtOnce(link.observe(MistakesTest::asArea), "time", "perRun()", "Give a horizon");
        assertGivenUpAtOnce(link.observe(MistakesTest::atEnd), "time", "'time' is filled in onEnd", "Give a horizon");
        assertEquals(
                Status.CONVERGED,
                Experiment.of(LINK).observe(MistakesTest::asArea).run().status());
    }
}
