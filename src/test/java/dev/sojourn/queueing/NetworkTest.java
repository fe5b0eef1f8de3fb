package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.check;
import static dev.sojourn.queueing.Theory.exp;
import static dev.sojourn.queueing.Theory.state;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Analysis;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.testing.Evidence;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Routes, blocking, groups and closed classes, against formulas and solved chains. */
class NetworkTest {
    private static Queueing.Builder pair(Route route, double rate, Consumer<Station> more) {
        return Queueing.builder()
                .source(route, Arrivals.poisson(rate))
                .station("a", more.andThen(s -> s.service(exp(1))))
                .station("b", more.andThen(s -> s.service(exp(1))));
    }

    @Test
    void jacksonNetworkWithASubnetwork() {
        Queueing.Builder network = Queueing.builder()
                .source("a", Arrivals.poisson(0.4))
                .station("a", s -> s.service(exp(1)).next("b"))
                .station("b", s -> s.service(exp(1.2)).next("c"))
                .station("c", s -> s.servers(2).service(exp(2)).next(Route.chance(0.2, "a")))
                .group("front", "a", "b");
        Result result = check(
                network,
                "system.number",
                2.5 + 4.0 / 3,
                "system.sojourn",
                (2.5 + 4.0 / 3) / 0.4,
                "system.wait",
                (1.4 + 1.0 / 3) / 0.4,
                "b.queue",
                0.9,
                "front.sojourn",
                5,
                "front.number",
                2.5,
                "system.utilization",
                2.1 / 4);
        for (String measure : List.of("b.queue", "front.sojourn", "system.number")) {
            assertTrue(
                    Theory.methods(result, measure)
                            .containsAll(List.of("product", "indirect", "combination", "controls")),
                    measure);
        }
        assertTrue(result.get("system.number", "controls").varianceRatio() > 1.5);
        Evidence.assertAgrees(
                2.5,
                Theory.experiment(network)
                        .analysis(Analysis.REGENERATIVE)
                        .estimator("natural")
                        .run()
                        .get("front.number"));
    }

    @Test
    void closedNetworkAgreesWithMeanValueAnalysis() {
        double[] demands = {1, 0.6 * 1.5};
        double[] number = new double[2];
        double rate = 0;
        for (int n = 1; n <= 6; n++) {
            double[] stay = {demands[0] * (1 + number[0]), demands[1] * (1 + number[1])};
            rate = n / (4 + stay[0] + stay[1]);
            number = new double[] {rate * stay[0], rate * stay[1]};
        }
        Queueing.Builder network = Queueing.builder()
                .closedClass("jobs", 6, "think")
                .station("think", s -> s.infiniteServers().service(exp(4)).next("cpu"))
                .station("cpu", s -> s.discipline(Discipline.PS)
                        .service(exp(1))
                        .next(Route.chance(0.6, "disk").or(0.4, "think")))
                .station("disk", s -> s.service(exp(1.5)).next("think"));
        Result result = check(
                network,
                "system.throughput",
                rate,
                "system.jobs.sojourn",
                6 / rate,
                "cpu.number",
                number[0],
                "disk.sojourn",
                number[1] / (0.6 * rate));
        assertFalse(Theory.methods(result, "cpu.number").contains("indirect"));
        Evidence.assertAgrees(
                number[0],
                Theory.experiment(network)
                        .analysis(Analysis.REGENERATIVE)
                        .estimator("natural")
                        .run()
                        .get("cpu.number"));
    }

    @Test
    void twoWayForkAndJoin() {
        double sojourn = (12 - 0.5) / 8 / 0.5;
        Route fork = Route.fork(List.of(Route.to("a"), Route.to("b")), Route.exit());
        check(
                pair(fork, 0.5, s -> {}),
                "system.sojourn",
                sojourn,
                "system.number",
                0.5 * sojourn,
                "a.number",
                1,
                "system.throughput",
                0.5);
    }

    @Test
    void tasksMayNameTheStationOfTheirJoin() {
        Route fork = Route.fork(List.of(Route.to("a"), Route.to("b")), Route.to("c"));
        check(
                pair(fork, 0.5, s -> s.infiniteServers().next("c"))
                        .station("c", s -> s.infiniteServers().service(exp(2))),
                "system.sojourn",
                3.5,
                "c.number",
                1);
    }

    @Test
    void aLostTaskLosesItsCustomer() {
        Route fork = Route.fork(List.of(Route.to("a"), Route.to("b")), Route.exit());
        check(
                Queueing.builder()
                        .source(fork, Arrivals.poisson(1))
                        .station("a", s -> s.waiting(0).service(exp(1)))
                        .station("b", s -> s.infiniteServers().service(exp(1))),
                "system.blocking",
                0.5,
                "system.throughput",
                0.5,
                "system.sojourn",
                1.25);
    }

    @Test
    void roundRobinGivesErlangGaps() {
        // The root of x = (1.2 / (2.2 - x))^2 in GI/M/1.
        double root = (3.4 - Math.sqrt(3.4 * 3.4 - 4 * 1.44)) / 2;
        check(
                pair(Route.roundRobin("a", "b"), 1.2, s -> {}),
                "a.sojourn",
                1 / (1 - root),
                "b.number",
                0.6 / (1 - root));
    }

    @Test
    void shortestQueueBuiltInAndAsAUsersRule() {
        Theory chain = new Theory(
                (s, to) -> {
                    double first = s[0] == s[1] ? 0.5 : s[0] < s[1] ? 1 : 0;
                    to.accept(s[0] < 4 ? 1.6 * first : 0, state(s[0] + 1, s[1]));
                    to.accept(s[1] < 4 ? 1.6 * (1 - first) : 0, state(s[0], s[1] + 1));
                    to.accept(s[0] > 0 ? 1.0 : 0, state(s[0] - 1, s[1]));
                    to.accept(s[1] > 0 ? 1.0 : 0, state(s[0], s[1] - 1));
                },
                0,
                0);
        Router rule = at -> at.number("a") + at.uniform() < at.number("b") + 0.5 ? "a" : "b";
        for (Route route : List.of(Route.shortestQueue("a", "b"), Route.by(rule, "a", "b"))) {
            Result result = check(
                    pair(route, 1.6, s -> s.waiting(3)),
                    "a.number",
                    chain.mean(s -> s[0]),
                    "system.blocking",
                    chain.share(s -> s[0] + s[1] == 8));
            assertFalse(Theory.methods(result, "a.blocking").contains("indirect"));
        }
    }

    @Test
    void blockingAfterService() {
        // The second count is 3 while the first server is blocked.
        Theory chain = new Theory(
                (s, to) -> {
                    to.accept(s[0] + s[1] / 3 < 4 ? 0.9 : 0, state(s[0] + 1, s[1]));
                    to.accept(s[0] > 0 && s[1] < 3 ? 1.0 : 0, state(s[0] - 1, s[1] + 1));
                    to.accept(s[1] > 0 ? 1.0 : 0, state(s[0], s[1] - 1));
                },
                0,
                0);
        double lost = chain.share(s -> s[0] + s[1] / 3 == 4);
        check(
                Queueing.builder()
                        .source("a", Arrivals.poisson(0.9))
                        .station("a", s -> s.waiting(3).service(exp(1)).next("b"))
                        .station("b", s -> s.waiting(1).whenFull(WhenFull.BLOCK).service(exp(1))),
                "a.blocking",
                lost,
                "a.blocked",
                chain.share(s -> s[1] == 3),
                "a.utilization",
                0.9 * (1 - lost),
                "b.blocking",
                chain.share(s -> s[0] > 0 && s[1] == 2) / (0.9 * (1 - lost)),
                "system.sojourn",
                chain.mean(s -> s[0] + s[1]) / (0.9 * (1 - lost)));
    }

    @Test
    void aDeadlockNamesItsCycle() {
        Consumer<Station> tight = s -> s.waiting(0).whenFull(WhenFull.BLOCK).service(exp(1));
        Result result = Theory.experiment(Queueing.builder()
                        .source("door", Arrivals.poisson(0.5))
                        .station("door", s -> s.service(exp(0.1)).next("a"))
                        .station("a", tight.andThen(s -> s.next("b")))
                        .station("b", tight.andThen(s -> s.next(Route.chance(0.3, "a")))))
                .run();
        assertEquals(Status.DEADLOCK, result.status());
        assertTrue(
                result.warnings().toString().matches(".*cycle (a -> b -> a|b -> a -> b):.*"),
                result.warnings().toString());
    }

    @Test
    void aClosedClassLargerThanItsFirstStationBlocksWithoutDeadlock() {
        // With its blocked customer counted at the next station, a holds from 0 to 3 with equal probability.
        Consumer<Station> tight = s -> s.waiting(1).whenFull(WhenFull.BLOCK).service(exp(1));
        check(
                Queueing.builder()
                        .closedClass("jobs", 3, "a")
                        .station("a", tight.andThen(s -> s.next("b")))
                        .station("b", tight.andThen(s -> s.next("a"))),
                "system.throughput",
                0.75,
                "a.blocked",
                0.25,
                "a.number",
                1.5);
    }

    @Test
    void aGroupSharesItsCapacity() {
        Theory chain = new Theory(
                (s, to) -> {
                    to.accept(s[0] + s[1] < 4 ? 0.9 : 0, state(s[0] + 1, s[1]));
                    to.accept(s[0] > 0 ? 1.0 : 0, state(s[0] - 1, s[1] + 1));
                    to.accept(s[1] > 0 ? 2.0 : 0, state(s[0], s[1] - 1));
                },
                0,
                0);
        check(
                Queueing.builder()
                        .source("a", Arrivals.poisson(0.9))
                        .station("a", s -> s.service(exp(1)).next("b"))
                        .station("b", s -> s.service(exp(0.5)))
                        .group("both", 4, "a", "b"),
                "a.blocking",
                chain.share(s -> s[0] + s[1] == 4),
                "both.number",
                chain.mean(s -> s[0] + s[1]),
                "b.blocking",
                0);
    }

    @Test
    void thoseWhoGiveUpCanGoOn() {
        // Patience as long as service makes the first station behave as infinite servers.
        double gone = Math.exp(-1);
        check(
                Queueing.builder()
                        .source("a", Arrivals.poisson(1))
                        .station("a", s -> s.service(exp(1)).patience(exp(1)).abandonTo(Route.chance(0.5, "b")))
                        .station("b", s -> s.infiniteServers().service(exp(2))),
                "a.abandonment",
                gone,
                "b.number",
                gone,
                "system.abandonment",
                gone / 2,
                "system.throughput",
                1 - gone / 2,
                "system.sojourn",
                1 + gone);
    }
}
