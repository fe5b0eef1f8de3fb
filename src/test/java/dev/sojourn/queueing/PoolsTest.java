package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.check;
import static dev.sojourn.queueing.Theory.desk;
import static dev.sojourn.queueing.Theory.exp;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Status;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Servers that differ. About 100 comparisons at 4.5 standard errors: a false alarm about once in 1,000. */
class PoolsTest {
    private static Law fixed(double time) {
        return Law.deterministic(time);
    }

    private static Queueing.Builder two(double rate, Consumer<Station> station) {
        return Queueing.builder()
                .openClass("a")
                .openClass("b")
                .source("desk", Arrivals.poisson(rate).ofClass("a"))
                .source("desk", Arrivals.poisson(rate).ofClass("b"))
                .station("desk", station);
    }

    /** The state is whether each server is busy, the queue, and the pool that is tried first. */
    @ParameterizedTest
    @EnumSource(PoolOrder.class)
    void aFastAndASlowServer(PoolOrder order) {
        Theory chain = new Theory(
                (s, to) -> {
                    int pool = s[s[3]] == 0 ? s[3] : 1 - s[3];
                    int[] next = s.clone();
                    if (s[pool] == 0) {
                        next[pool] = 1;
                        next[3] = order == PoolOrder.FIXED ? 0 : 1 - pool;
                    } else {
                        next[2]++;
                    }
                    to.accept(s[2] < 3 ? 1.0 : 0, next);
                    for (int done = 0; done < 2; done++) {
                        int[] after = s.clone();
                        if (s[2] > 0) {
                            after[2]--;
                            after[3] = order == PoolOrder.FIXED ? 0 : 1 - done;
                        } else {
                            after[done] = 0;
                        }
                        to.accept(s[done] * (done == 0 ? 2 : 0.25), after);
                    }
                },
                0,
                0,
                0,
                0);
        check(
                desk(1, s -> s.waiting(3)
                        .poolOrder(order)
                        .pool("fast", p -> p.service(exp(0.5)))
                        .pool("slow", p -> p.service(exp(4)))),
                "desk.number",
                chain.mean(s -> s[0] + s[1] + s[2]),
                "desk.blocking",
                chain.share(s -> s[2] == 3),
                "desk.slow.utilization",
                chain.mean(s -> s[1]),
                "desk.fast.throughput",
                2 * chain.mean(s -> s[0]));
    }

    @Test
    void poolsWithoutACommonClassAreSeparateQueues() {
        check(
                two(0.5, s -> s.pool("x", p -> p.serves("a", exp(1))).pool("y", p -> p.serves("b", fixed(1)))),
                "desk.a.wait",
                1,
                "desk.b.wait",
                0.5,
                "system.utilization",
                0.5);
    }

    @Test
    void aCustomerWhoTakesTwoOfThreeServersHasASingleServerQueue() {
        check(
                Queueing.builder()
                        .openClass("a")
                        .source("desk", Arrivals.poisson(0.5))
                        .station("desk", s -> s.pool("x", p -> p.servers(3).service(exp(1)))
                                .forClass("a", c -> c.servers(2))),
                "desk.number",
                1,
                "desk.wait",
                1,
                "desk.utilization",
                1.0 / 3,
                "system.a.utilization",
                1.0 / 3,
                "desk.x.utilization",
                1.0 / 3);
    }

    @Test
    void patienceRunsWhileNoAbleServerIsFree() {
        check(
                desk(1, s -> s.pool("x", p -> p.service(exp(1))).patience(exp(1))),
                "desk.number",
                1,
                "desk.abandonment",
                Math.exp(-1));
    }

    @Test
    void theFirstWhoFitsStartsAndSeveralPoolsAverageTheirTimes() {
        var network = Queueing.builder()
                .openClass("one")
                .openClass("both")
                .source("desk", Arrivals.at(0, 2).ofClass("one"))
                .source("desk", Arrivals.at(1).ofClass("both"))
                .station("desk", s -> s.pool("x", p -> p.service(fixed(4)))
                        .pool("y", p -> p.service(fixed(6)))
                        .forClass("both", c -> c.servers(2)));
        assertEquals(List.of(4.0, 13.0, 8.0), Theory.exits(network, 20));
    }

    @Test
    void eachOrderPicksItsOwnPools() {
        Function<PoolOrder, List<Double>> exits = order -> Theory.exits(
                Queueing.builder().source("desk", Arrivals.at(0, 0, 10, 20)).station("desk", s -> s.poolOrder(order)
                        .pool("x", p -> p.servers(2).service(fixed(1)))
                        .pool("y", p -> p.servers(2).service(fixed(2)))),
                30);
        assertEquals(List.of(1.0, 1.0, 11.0, 21.0), exits.apply(PoolOrder.FIXED));
        assertEquals(List.of(1.0, 2.0, 11.0, 22.0), exits.apply(PoolOrder.IN_TURN));
        assertEquals(List.of(1.0, 1.0, 12.0, 22.0), exits.apply(PoolOrder.UNTIL_FULL));
    }

    @Test
    void anOverloadOfSomePoolsIsFoundWithoutARun() {
        Result result = Theory.experiment(two(1, s -> s.pool("x", p -> p.serves("a", exp(1)))
                        .pool("y", p -> p.servers(9).serves("b", exp(1)))))
                .run();
        assertEquals(Status.UNSTABLE, result.status());
        assertTrue(
                result.warnings().toString().contains("[x]"), result.warnings().toString());
    }

    @Test
    void whatPoolsCannotDoIsRefused() {
        Consumer<Station> pooled = s -> s.pool("x", p -> p.service(exp(1)));
        Map<String, Consumer<Station>> cases = Map.of(
                "Remove the station's 'servers'",
                pooled.andThen(s -> s.servers(2)),
                "Move 'service'",
                pooled.andThen(s -> s.service(exp(1))),
                "sharing does not go with pools",
                pooled.andThen(s -> s.discipline(Discipline.PS)),
                "pools does not go with setup",
                pooled.andThen(s -> s.setup(exp(1))),
                "'a' needs 2",
                pooled.andThen(s -> s.forClass("a", c -> c.servers(2))),
                "'b' needs 1",
                s -> s.pool("x", p -> p.serves("a", exp(1))),
                "both named 'a'",
                s -> s.pool("a", p -> p.service(exp(1))),
                "serves nobody",
                s -> s.pool("x", p -> {}),
                "the limit is",
                pooled.andThen(s -> s.pool("y", p -> p.servers(Limits.SERVERS).service(exp(1)))),
                "only from pools",
                s -> s.service(exp(1)).servers(2).forClass("a", c -> c.servers(2)));
        cases.forEach((words, station) -> {
            String message = assertThrows(IllegalArgumentException.class, () -> two(0.1, station)
                            .build())
                    .getMessage();
            assertTrue(message.contains(words), message);
        });
    }
}
