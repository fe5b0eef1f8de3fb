package dev.sojourn.queueing;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.testing.Evidence.assertAgrees;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Samples;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SingleServerMethodsTest {
    private static final Law UNIT = Law.exponential(mean(1));

    private static Queueing.Builder queue(Law service, Law gap) {
        return Queueing.builder().station("desk", s -> s.service(service)).source("desk", gap);
    }

    @Test
    void heavyTrafficAndLittlesLaw() {
        Result result = Experiment.of(queue(UNIT, Law.exponential(rate(0.999))).build())
                .estimator("twisted")
                .run();
        Map.of(
                        "wait",
                        999.0,
                        "sojourn",
                        1000.0,
                        "queue",
                        0.999 * 999,
                        "number",
                        999.0,
                        "utilization",
                        0.999,
                        "throughput",
                        0.999)
                .forEach((what, exact) -> assertAgrees(exact, result.get("system." + what)));
        assertTrue(result.get("desk.wait").notes().contains("corrected diffusion approximation: 999"));
    }

    /** A first trial sees a few dozen idle periods, which are too few to believe the method that is by far the best. */
    @Test
    void theTrialsFindTheBestMethodInHeavyTraffic() {
        Experiment experiment =
                Experiment.of(queue(UNIT, Law.exponential(rate(0.999))).build()).watch("desk.wait");
        for (int seed = 1; seed <= 6; seed++) {
            Estimate wait = experiment.seed(seed).run().get("desk.wait");
            assertEquals("minh-sorli", wait.estimator());
            assertAgrees(999, wait);
        }
    }

    @Test
    void rareWaitsAndSojourns() {
        Queueing queue = queue(UNIT, Law.exponential(rate(0.9)))
                .above("wait", "desk.wait", 275)
                .above("sojourn", "system.sojourn", 275)
                .quantile("p99", "desk.sojourn", 0.99)
                .moment("second", "desk.wait", 2)
                .moment("first", "desk.sojourn", 1)
                .build();
        Result result = Experiment.of(queue).estimator("twisted").run();
        Map.of(
                        "wait",
                        0.9 * Math.exp(-27.5),
                        "sojourn",
                        Math.exp(-27.5),
                        "p99",
                        10 * Math.log(100),
                        "second",
                        180.0,
                        "first",
                        10.0)
                .forEach((name, exact) -> assertAgrees(exact, result.get(name)));
    }

    /**
     * The gain is the exact regenerative variance over the spread of 150 seeds, for equal customers. That spread has a
     * relative error of 12%, so it is off by a factor of 2 less than once in a million.
     */
    @ParameterizedTest
    @CsvSource({
        "true, true, 9, 35901, twisted, 2413",
        "true, false, 4.5, 4350, twisted, 61712",
        "false, true, 4.17865942215, 4573.768, minh-sorli, 51419"
    })
    void theBestMethodHasItsExactGainAndIsChosen(
            boolean poisson, boolean exponential, double wait, double variance, String method, double best) {
        Queueing queue = queue(
                        exponential ? UNIT : Law.deterministic(1),
                        poisson ? Law.exponential(rate(0.9)) : Law.deterministic(1 / 0.9))
                .build();
        Estimate chosen = Experiment.of(queue).estimator("auto").run().get("desk.wait");
        assertAgrees(wait, chosen);
        assertTrue(chosen.isExact() || chosen.estimator().equals(method), chosen.toString());
        Experiment again = Experiment.of(queue)
                .watch("desk.wait")
                .estimator(method)
                .events(200_000)
                .threads(1);
        double cost = LongStream.rangeClosed(1, 150)
                .mapToObj(seed -> again.seed(seed).run())
                .mapToDouble(r -> Math.pow(r.get("desk.wait").value() - wait, 2) * (double) r.events() / 2)
                .average()
                .orElseThrow();
        assertTrue(variance / cost > best / 2 && variance / cost < best * 2, method + " gains " + variance / cost);
    }

    @Test
    void mergesPoissonSourcesAndNamesTheClass() {
        Queueing queue = queue(Law.erlang(2, mean(1)), Law.exponential(rate(0.3)))
                .source("desk", Law.exponential(rate(0.5)))
                .openClass("job")
                .build();
        Result result = Experiment.of(queue).estimator("minh-sorli").run();
        assertAgrees(3, result.get("desk.job.wait"));
        assertEquals(
                Set.of("minh-sorli", "known"),
                result.estimates().stream().map(Estimate::estimator).collect(Collectors.toSet()));
    }

    @Test
    void saysWhyAQueueIsNotGiG1() {
        Law gap = Law.exponential(rate(0.4));
        Map.of(
                        "one steady server",
                                Queueing.builder()
                                        .station("desk", s -> s.servers(2).service(UNIT))
                                        .source("desk", gap),
                        "unlimited room",
                                Queueing.builder()
                                        .station("desk", s -> s.waiting(9).service(UNIT))
                                        .source("desk", gap),
                        "visits once",
                                Queueing.builder()
                                        .station("desk", s -> s.service(UNIT).next(Route.chance(0.1, "desk")))
                                        .source("desk", gap),
                        "single arrivals",
                                Queueing.builder()
                                        .station("desk", s -> s.service(UNIT))
                                        .source("desk", Arrivals.gaps(gap).batch(2)),
                        "from one law", queue(UNIT, gap).source("desk", Law.deterministic(5)),
                        "independent service", queue(Law.trace(1, 2), gap))
                .forEach((reason, builder) -> {
                    Queueing queue = builder.build();
                    for (Runnable action : List.<Runnable>of(
                            Experiment.of(queue).estimator("twisted")::run, queue::startedInSteadyState)) {
                        String message = assertThrows(IllegalArgumentException.class, action::run)
                                .getMessage();
                        assertTrue(message.contains(reason), message);
                    }
                });
    }

    /** The customer after the one at time 0 has the steady-state wait, where an empty start would give less than 1. */
    @ParameterizedTest
    @CsvSource({"true, 9", "false, 4.17865942215"})
    void startsInSteadyState(boolean poisson, double wait) {
        Queueing queue = queue(UNIT, poisson ? Law.exponential(rate(0.9)) : Law.deterministic(1 / 0.9))
                .build()
                .startedInSteadyState();
        Observer next = sim -> {
            Samples first = sim.samples("next");
            sim.find(Samples.class, "desk.wait").onAdd(value -> {
                first.add(value);
                sim.stop();
            });
            sim.measure("next", first.mean());
        };
        assertAgrees(
                wait,
                Experiment.of(queue)
                        .observe(next)
                        .horizon(1e3)
                        .watch("next")
                        .replications(10_000)
                        .run()
                        .get("next"));
        for (String estimator : List.of("natural", "martingale")) {
            Result result =
                    Experiment.of(queue).estimator(estimator).events(1_500_000).run();
            assertAgrees(wait, result.get("desk.wait"));
            assertAgrees(0.9 * (wait + 1), result.get("desk.number"));
        }
    }
}
