package dev.sojourn.experiment;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Known;
import dev.sojourn.testing.LargeNetworks;
import dev.sojourn.testing.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Controls from value functions leave values right and cut the variance. Each check of a value fails by chance once in 2,500. */
class ValueControlsTest {
    private static final LargeNetworks.RingFacts NOTHING = (facts, present, rates) -> {};

    static Stream<Known> models() {
        return Stream.of(
                LargeNetworks.mesh10(),
                LargeNetworks.closed(),
                LargeNetworks.severalServers(),
                LargeNetworks.rooms(),
                LargeNetworks.trunks(Law.exponential(mean(1))),
                LargeNetworks.trunks(Law.hyperexponential(mean(1), scv(4))),
                LargeNetworks.trunks(Law.erlang(2, mean(1))),
                LargeNetworks.usersRing(NOTHING));
    }

    private static String remark(Result result) {
        return result.explanation().stream()
                .filter(line -> line.startsWith("value functions"))
                .findFirst()
                .orElse("");
    }

    private static Result check(Known known, Experiment experiment, double leastGain) {
        Result result = experiment.run();
        Estimate estimate = result.get(known.measure());
        assertAgrees(known.exact(), estimate);
        assertTrue(
                estimate.varianceRatio() > leastGain,
                known.name() + " gains " + estimate.varianceRatio() + "; " + remark(result));
        return result;
    }

    @ParameterizedTest
    @MethodSource("models")
    void agreeWithTheoryAndGain(Known known) {
        Result result = check(known, known.experiment().precision(0.1), 8);
        assertTrue(remark(result).endsWith("times the work"), remark(result));
    }

    @Test
    void theJumpChainHasThemToo() {
        Known mesh = LargeNetworks.mesh10();
        check(mesh, mesh.experiment().precision(0.1).discreteTime(DiscreteTime.ON), 8);
    }

    @Test
    void eachWatchedMeasureHasItsOwn() {
        Known ring = LargeNetworks.severalServers();
        Experiment experiment = ring.experiment().precision(0.1);
        Result all = experiment.watch("s0.wait", "s5.queue", "s7.sojourn").run();
        Result one = experiment.watch("s5.queue").run();
        for (String measure : List.of("s0.wait", "s7.sojourn")) {
            double own = all.get(measure).varianceRatio();
            assertTrue(
                    own > 2 * one.get(measure).varianceRatio(),
                    measure + " gains " + own + " against " + one.get(measure).varianceRatio());
        }
    }

    @Test
    void aUsersDriftIsUsed() {
        Known ring = LargeNetworks.usersRing((facts, present, rates) -> facts.drift(present, x -> {
            double[] drift = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                double flow = rates[i] * x[i] / (1 + x[i]);
                drift[i] += 0.3 - flow;
                drift[(i + 1) % x.length] += 0.4 * flow;
                drift[(i + 3) % x.length] += 0.3 * flow;
            }
            return drift;
        }));
        assertTrue(remark(check(ring, ring.experiment().precision(0.1), 8)).contains("the model's drift"));
    }

    @Test
    void aRoughValueFunctionGainsLessAndAddsNoBias() {
        Known ring = LargeNetworks.usersRing((facts, present, rates) -> facts.valueFunction(
                present,
                x -> IntStream.range(0, x.length)
                                .mapToDouble(i -> x[i] * x[i] / (rates[i] - 1))
                                .sum()
                        + Math.pow(Arrays.stream(x).sum(), 2)));
        assertTrue(remark(check(ring, ring.experiment().precision(0.1), 3)).contains("the model's own function"));
    }

    @Test
    void aUselessValueFunctionIsNotKept() {
        Known ring = LargeNetworks.usersRing((facts, present, rates) -> facts.valueFunction(present, x -> x[0] - x[1]));
        Result result = ring.experiment().precision(0.1).run();
        assertAgrees(ring.exact(), result.get(ring.measure()));
        assertTrue(remark(result).endsWith("they are not kept"), remark(result));
    }

    @Test
    void aFaultyDriftIsNamed() {
        Map<String, LargeNetworks.RingFacts> faults = Map.of(
                "one number for each of its 16 levels",
                        (facts, present, rates) -> facts.drift(present, x -> new double[2]),
                "the value function is not a finite number",
                        (facts, present, rates) -> facts.valueFunction(present, x -> Math.log(-x[0])),
                "one drift or one value function",
                        (facts, present, rates) -> facts.drift(present, x -> x).drift(present, x -> x),
                "different levels", (facts, present, rates) -> facts.drift(List.of(), x -> x));
        faults.forEach((words, facts) -> {
            String refusal =
                    Queues.refusal(LargeNetworks.usersRing(facts).experiment().precision(0.1));
            assertTrue(refusal.contains(words), refusal);
        });
    }

    @Test
    void aFailureKeepsTheFittedControlsInTheRunning() {
        Queueing.Builder builder = Queueing.builder().source("s0", Arrivals.poisson(0.7));
        for (int i = 0; i < 12; i++) {
            Route next = i < 11 ? Route.to("s" + (i + 1)) : Route.exit();
            boolean fails = i == 5;
            builder.station("s" + i, s -> {
                s.service(Law.exponential(mean(1))).next(next);
                if (fails) {
                    s.breakdowns(Law.exponential(mean(3000)), Law.exponential(mean(1)));
                }
            });
        }
        Result result =
                Experiment.of(builder.build()).threads(1).events(6_000_000).run();
        assertTrue(
                result.explanation().stream().anyMatch(line -> line.contains("had both kinds")),
                result.explanation()::toString);
    }

    @Test
    void abandonmentIsServed() {
        Queueing.Builder builder = Queueing.builder();
        double quitting = 0;
        for (int i = 0; i < 12; i++) {
            double rate = 0.8 + i / 40.0;
            builder.source("s" + i, Arrivals.poisson(rate))
                    .station("s" + i, s -> s.service(Law.exponential(mean(1))).patience(Law.exponential(mean(20))));
            double weight = 1;
            double total = 1;
            for (int n = 1; n < 200; n++) {
                weight *= rate / (1 + (n - 1) / 20.0);
                total += weight;
            }
            quitting += rate - (1 - 1 / total);
        }
        Known queues = new Known("Impatient", builder.build(), "system.abandonment", quitting / (12 * 0.8 + 66 / 40.0));
        assertTrue(remark(check(queues, queues.experiment().precision(0.01), 4)).endsWith("times the work"));
    }

    @Test
    void whatIsLearntDoesNotDependOnUnits() {
        List<String> remarks = new ArrayList<>();
        for (double unit : new double[] {1, 0x1p30}) {
            Model line = sim -> {
                Runnable next = () -> {};
                Quantity all = sim.constant(0);
                for (int i = 0; i < 16; i++) {
                    Level present = sim.level("present " + i);
                    Clock service = sim.clock("service " + i, Law.exponential(mean(0.7 * unit)));
                    Runnable onward = next;
                    service.speed(unit);
                    service.onFire(() -> {
                        present.add(-1 / unit);
                        if (present.value() > 0) {
                            service.set();
                        }
                        onward.run();
                    });
                    next = () -> {
                        present.add(1 / unit);
                        if (!service.isSet()) {
                            service.set();
                        }
                    };
                    all = all.plus(present.average().times(unit));
                }
                Clock arrival = sim.clock("arrival", Law.exponential(mean(1)));
                Runnable first = next;
                arrival.onFire(() -> {
                            arrival.set();
                            first.run();
                        })
                        .set();
                sim.measure("present", all);
            };
            Known known = new Known("A line in units of " + unit, line, "present", 16 * 0.7 / 0.3);
            remarks.add(remark(check(known, known.experiment().precision(0.02), 4)));
        }
        remarks.forEach(remark -> assertTrue(remark.endsWith("times the work"), remark));
    }

    @Test
    void threadsChangeNothing() {
        for (Known known : List.of(LargeNetworks.closed(), LargeNetworks.trunks(Law.exponential(mean(1))))) {
            Experiment experiment = known.experiment().precision(0.1);
            assertEquals(
                    Results.digits(experiment.run()),
                    Results.digits(experiment.threads(3).run()));
        }
    }

    @Test
    void aShortRunSkipsTheSetUp() {
        Result result = LargeNetworks.mesh10().experiment().events(150_000).run();
        assertTrue(remark(result).contains("too short"), remark(result));
        assertEquals(150_000, result.events());
    }

    @Test
    void theTrialCountsInFixedWork() {
        Result result = LargeNetworks.closed().experiment().events(1_000_000).run();
        assertTrue(remark(result).contains("in a trial"), remark(result));
        assertEquals(1e6, (double) result.events(), 1000);
    }

    @Test
    void aLongRunWeighsBothKinds() {
        Known closed = LargeNetworks.closed();
        Result result = check(closed, closed.experiment().precision(0.0001), 8);
        assertTrue(
                result.explanation().stream().anyMatch(line -> line.endsWith("keeps only those from value functions")),
                result.explanation()::toString);
    }
}
