package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.check;
import static dev.sojourn.queueing.Theory.exp;
import static dev.sojourn.queueing.Theory.state;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Result;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Capacities of classes, speeds fixed at the start, and routes that learn. About 70 comparisons: a false alarm about once in 1,400. */
class StateDependenceTest {
    @Test
    void classesHaveTheirOwnCapacitiesInAGroup() {
        Theory chain = new Theory(
                (s, to) -> {
                    to.accept(s[0] < 2 && s[0] + s[1] < 4 ? 2.0 : 0, state(s[0] + 1, s[1]));
                    to.accept(s[0] + s[1] < 4 ? 1.0 : 0, state(s[0], s[1] + 1));
                    to.accept(1.0 * s[0], state(s[0] - 1, s[1]));
                    to.accept(1.0 * s[1], state(s[0], s[1] - 1));
                },
                0,
                0);
        check(
                Queueing.builder()
                        .openClass("a")
                        .openClass("b")
                        .source("desk", Arrivals.poisson(2).ofClass("a"))
                        .source("desk", Arrivals.poisson(1).ofClass("b"))
                        .station("desk", s -> s.infiniteServers().service(exp(1)))
                        .group("room", 4, Map.of("a", 2), "desk"),
                "desk.a.blocking",
                chain.share(s -> s[0] == 2 || s[0] + s[1] == 4),
                "desk.b.blocking",
                chain.share(s -> s[0] + s[1] == 4),
                "room.number",
                chain.mean(s -> s[0] + s[1]));
    }

    /** The closed class is two machines with one repairer, and the class without a capacity is never refused. */
    @Test
    void oneClassBlocksWhileAnotherDropsAndAThirdIsFree() {
        Result result = check(
                Queueing.builder()
                        .openClass("lost")
                        .openClass("free")
                        .closedClass("held", 2, "home")
                        .source("desk", Arrivals.poisson(1).ofClass("lost"))
                        .source("desk", Arrivals.poisson(1).ofClass("free"))
                        .station(
                                "home", s -> s.infiniteServers().service(exp(1)).next("desk"))
                        .station(
                                "desk", s -> s.infiniteServers().service(exp(1)).forClass("held", c -> c.whenFull(
                                                WhenFull.BLOCK)
                                        .next("home")))
                        .group("room", Integer.MAX_VALUE, Map.of("lost", 1, "held", 1), "desk"),
                "system.lost.blocking",
                0.5,
                "system.held.throughput",
                0.8,
                "home.blocked",
                0.4,
                "desk.free.number",
                1);
        assertTrue(Theory.methods(result, "desk.free.number").contains("indirect"));
        assertEquals(0, result.get("desk.free.blocking").high());
    }

    @Test
    void limitsHoldForTheSumOfTheParts() {
        var crowd = Queueing.builder()
                .closedClass("a", Limits.POPULATION, "desk")
                .closedClass("b", 1, "desk")
                .station("desk", s -> s.service(exp(1)).next("desk"));
        Consumer<Station> failing =
                s -> s.servers(Limits.SERVERS).service(exp(1)).serverBreakdowns(exp(9), exp(1));
        for (Queueing.Builder network : List.of(crowd, Theory.desk(1, failing).station("other", failing))) {
            assertTrue(assertThrows(IllegalArgumentException.class, network::build)
                    .getMessage()
                    .contains("the limit is"));
        }
    }

    /** The state is the number present, and the number at the start of the service. */
    @Test
    void aServiceKeepsTheSpeedWithWhichItStarts() {
        Theory chain = new Theory(
                (s, to) -> {
                    to.accept(s[0] < 5 ? 1.0 : 0, state(s[0] + 1, Math.max(1, s[1])));
                    to.accept(0.5 * Math.min(3, s[1]), state(s[0] - 1, s[0] - 1));
                },
                0,
                0);
        check(
                Theory.desk(1, s -> s.waiting(4).service(exp(2)).speedsAtStart(1, 2, 3)),
                "desk.number",
                chain.mean(s -> s[0]),
                "desk.blocking",
                chain.share(s -> s[0] == 5));
    }

    /** The first takes b and leaves it a mean of 2.5. The mean at a then comes to 3, from sojourns of 1 to 5. */
    @Test
    void theShortestResponseIsTheLeastMeanSoFar() {
        var network = Queueing.builder()
                .source("b", Arrivals.at(0))
                .source(Route.shortestResponse("a", "b"), Arrivals.at(10, 10, 10, 10, 10, 20, 30))
                .station("a", s -> s.service(Law.deterministic(1)))
                .station("b", s -> s.service(Law.deterministic(2.5)));
        assertEquals(List.of(2.5, 11.0, 12.0, 13.0, 14.0, 15.0, 22.5, 32.5), Theory.exits(network, 40));
    }

    @Test
    void aRouteThatLearnsSettlesOnTheQuickerStationAndWarns() {
        Result result = check(
                Queueing.builder()
                        .source(Route.shortestResponse("a", "b"), Arrivals.poisson(0.5))
                        .station("a", s -> s.service(exp(1)))
                        .station("b", s -> s.infiniteServers().service(Law.deterministic(30))),
                "a.number",
                1);
        assertTrue(result.warnings().toString().contains("never forgets"));
    }
}
