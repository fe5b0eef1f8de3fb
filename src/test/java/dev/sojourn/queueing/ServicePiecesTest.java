package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.desk;
import static dev.sojourn.queueing.Theory.exp;
import static dev.sojourn.queueing.Theory.plus;
import static dev.sojourn.queueing.Theory.state;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Polling, set-up, bulk, quanta, displacement, quorums and orders against formulas and solved chains. Some 400 comparisons
 * at 4.5 standard errors: a false alarm about once in 200.
 */
class ServicePiecesTest {
    /** Class "a" at one rate and "b" at another. Where there is a priority, "a" has it. */
    static Queueing.Builder two(double a, double b, int priority, Consumer<Station> station) {
        return Queueing.builder()
                .openClass("a", priority)
                .openClass("b")
                .source("desk", Arrivals.poisson(a).ofClass("a"))
                .source("desk", Arrivals.poisson(b).ofClass("b"))
                .station("desk", station);
    }

    private static Polling rule(String name) {
        return name.equals("gated")
                ? Polling.gated()
                : name.equals("limited") ? Polling.limited(1) : Polling.exhaustive();
    }

    /**
     * The pseudo-conservation law for two queues, each with its rate and exponential service, and switchovers of total mean
     * r and variance v. Returns the weight of each queue's wait, and what the weighted waits add up to.
     */
    private static double[] conserved(String rule, double[] rates, double[] means, double r, double v) {
        double[] loads = {rates[0] * means[0], rates[1] * means[1]};
        double load = loads[0] + loads[1];
        double squares = loads[0] * loads[0] + loads[1] * loads[1];
        double total = load * (loads[0] * means[0] + loads[1] * means[1]) / (1 - load)
                + load * (v + r * r) / (2 * r)
                + r * (load * load - squares) / (2 * (1 - load))
                + (rule.equals("exhaustive") ? 0 : r * squares / (1 - load));
        double share = rule.equals("limited") ? r / (1 - load) : 0;
        return new double[] {loads[0] * (1 - rates[0] * share), loads[1] * (1 - rates[1] * share), total};
    }

    @ParameterizedTest
    @ValueSource(strings = {"exhaustive", "gated", "limited"})
    void symmetricPollingHasTheWaitOfThePseudoConservationLaw(String rule) {
        Exact.check(
                r -> {
                    double[] law = conserved(rule, new double[] {0.25, 0.25}, new double[] {1, 1}, r, r * r / 2);
                    return new Exact(two(0.25, 0.25, 1, s -> s.service(exp(1))
                                    .polling(rule(rule).switchover(exp(r / 2)))))
                            .has("desk.wait", law[2] / (law[0] + law[1]))
                            .has("desk.b.wait", law[2] / (law[0] + law[1]))
                            .has("desk.utilization", 0.5);
                },
                0.8,
                0.2);
    }

    /** The error of the weighted sum is at most the weighted sum of the errors. */
    @ParameterizedTest
    @ValueSource(strings = {"exhaustive", "gated", "limited"})
    void unequalPollingKeepsThePseudoConservationLaw(String rule) {
        double[] law = conserved(rule, new double[] {0.4, 0.2}, new double[] {0.5, 1.5}, 0.6, 0.04);
        Result result = Theory.experiment(two(0.4, 0.2, 0, s -> s.forClass(
                                "a", c -> c.service(exp(0.5)).polling(rule(rule).switchover(exp(0.2))))
                        .forClass(
                                "b", c -> c.service(exp(1.5)).polling(rule(rule).switchover(Law.deterministic(0.4))))))
                .watch("desk.a.wait", "desk.b.wait")
                .run();
        Estimate a = result.get("desk.a.wait");
        Estimate b = result.get("desk.b.wait");
        assertEquals(
                law[2],
                law[0] * a.value() + law[1] * b.value(),
                4.5 * (law[0] * a.standardError() + law[1] * b.standardError()));
    }

    /** The state is the numbers of a and b, the class that is visited, and whether the server is moving on from it. */
    @Test
    void exhaustivePollingWithPatienceAndLimitedRoom() {
        Exact.check(
                patience -> {
                    Theory chain = new Theory(
                            (s, to) -> {
                                for (int k = 0; k < 2; k++) {
                                    boolean served = s[2] == k && s[3] == 0;
                                    to.accept(s[0] + s[1] < 4 ? 0.4 : 0.0, plus(s, k, 1));
                                    to.accept((s[k] - (served ? 1 : 0)) / patience, plus(s, k, -1));
                                    to.accept(served ? 1.0 : 0.0, plus(plus(s, k, -1), 3, s[k] == 1 ? 1 : 0));
                                }
                                to.accept(2.0 * s[3], state(s[0], s[1], 1 - s[2], s[1 - s[2]] == 0 ? 1 : 0));
                            },
                            0,
                            0,
                            0,
                            1);
                    return new Exact(two(0.4, 0.4, 1, s -> s.waiting(3)
                                    .service(exp(1))
                                    .patience(exp(patience))
                                    .polling(Polling.exhaustive().switchover(exp(0.5)))))
                            .has("desk.number", chain.mean(s -> s[0] + s[1]))
                            .has("desk.blocking", chain.share(s -> s[0] + s[1] == 4))
                            .has("desk.abandonment", chain.mean(s -> s[0] + s[1] - 1 + s[3]) / patience / 0.8);
                },
                4,
                1);
    }

    /** The wait of M/G/1, and (2 E U + λ E U²) / (2 + 2 λ E U) more for a set-up U. */
    @Test
    void aSetUpAddsToTheWaitOfMG1() {
        Exact.check(
                u -> {
                    Law service = Law.erlang(2, Param.mean(1));
                    Law setup = Law.uniform(0, 2 * u);
                    double wait = 0.6 * service.moment(2) / 0.8 + (2 * u + 0.6 * setup.moment(2)) / (2 + 1.2 * u);
                    return new Exact(desk(0.6, s -> s.service(service).setup(setup)))
                            .has("desk.wait", wait)
                            .has("desk.number", 0.6 * (wait + 1))
                            .has("desk.utilization", 0.6)
                            .has("desk.setup", 0.4 * 0.6 * u / (1 + 0.6 * u));
                },
                2,
                0.5);
    }

    /** A set-up is for one customer, and is lost if that one gives up. */
    @Test
    void aSetUpWithPriorities() {
        Exact.check(
                u -> {
                    // The state is the numbers of a and b that wait, and what the server does: nothing, a set-up for a
                    // or b, or a service.
                    Theory chain = new Theory(
                            (s, to) -> {
                                for (int k = 0; k < 2; k++) {
                                    int[] joined = s[2] == 0 ? state(0, 0, 1 + k) : plus(s, k, 1);
                                    to.accept(s[0] + s[1] < 3 ? 0.4 : 0, joined);
                                }
                                to.accept(s[1] * 0.5, plus(s, 1, -1));
                                int[] afterB = s[0] > 0
                                        ? state(s[0] - 1, s[1], 1)
                                        : s[1] > 0 ? state(0, s[1] - 1, 2) : state(0, 0, 0);
                                to.accept(s[2] == 2 ? 0.5 : 0, afterB);
                                to.accept(s[2] == 1 || s[2] == 2 ? 1 / u : 0.0, state(s[0], s[1], 3));
                                to.accept(s[2] == 3 ? 1.0 : 0.0, state(afterB[0], afterB[1], afterB[2] == 0 ? 0 : 3));
                            },
                            0,
                            0,
                            0);
                    return new Exact(two(0.4, 0.4, 1, s -> s.waiting(3)
                                    .service(exp(1))
                                    .setup(exp(u))
                                    .forClass("b", c -> c.patience(exp(2)))))
                            .has("desk.a.queue", chain.mean(s -> s[0] + (s[2] == 1 ? 1 : 0)))
                            .has("desk.b.abandonment", chain.mean(s -> s[1] + (s[2] == 2 ? 1 : 0)) * 0.5 / 0.4)
                            .has("desk.blocking", chain.share(s -> s[0] + s[1] == 3));
                },
                2,
                0.5);
    }

    /** The state is the numbers of a and b that wait, and the size of the batch in service. */
    @Test
    void theBulkQueueWithPrioritiesAndPatience() {
        Exact.check(
                mean -> {
                    Theory chain = new Theory(
                            (s, to) -> {
                                for (int k = 0; k < 2; k++) {
                                    to.accept(s[0] + s[1] < 6 ? 0.5 : 0.0, load(plus(s, k, 1)));
                                }
                                to.accept(s[1] * 0.2, plus(s, 1, -1));
                                to.accept(s[2] > 0 ? 1 / mean : 0.0, load(state(s[0], s[1], 0)));
                            },
                            0,
                            0,
                            0);
                    return new Exact(two(0.5, 0.5, 1, s -> s.bulk(2, 3)
                                    .waiting(6)
                                    .service(exp(mean))
                                    .forClass("b", c -> c.patience(exp(5)))))
                            .has("desk.number", chain.mean(s -> s[0] + s[1] + s[2]))
                            .has("desk.a.wait", chain.mean(s -> s[0]) / 0.5 / chain.share(s -> s[0] + s[1] < 6))
                            .has("desk.throughput", chain.mean(s -> s[2]) / mean)
                            .has("desk.utilization", chain.share(s -> s[2] > 0));
                },
                2.5,
                1.5);
    }

    private static int[] load(int[] s) {
        int size = s[2] > 0 || s[0] + s[1] < 2 ? 0 : Math.min(3, s[0] + s[1]);
        int first = Math.min(s[0], size);
        return state(s[0] - first, s[1] - (size - first), s[2] + size);
    }

    /** With exponential work and no overhead, the numbers are those of M/M/1 however the turns go. */
    @Test
    void aQuantumLeavesTheNumberOfMM1() {
        Exact.check(
                rate -> new Exact(two(
                                rate / 2, rate / 2, 1, s -> s.service(exp(1)).quantum(0.7, 0)))
                        .has("desk.number", rate / (1 - rate))
                        .has("desk.sojourn", 1 / (1 - rate)),
                0.6,
                0.3);
    }

    /**
     * With exponential work the number of turns is geometric and the order does not change the number present, which is that
     * of M/G/1 with the overheads h added: S + h N, where N = 1 + floor(S / q) and the rest of S is independent of N.
     */
    @Test
    void aQuantumWithOverheadIsAnMG1Queue() {
        Exact.check(
                h -> {
                    double more = Math.exp(-1);
                    double turns = 1 / (1 - more);
                    double variance = 1 + (2 * h + h * h) * more / Math.pow(1 - more, 2);
                    double mean = 1 + h * turns;
                    double load = 0.4 * mean;
                    return new Exact(desk(0.4, s -> s.service(exp(1)).quantum(1, h)))
                            .has("desk.sojourn", mean + 0.4 * (variance + mean * mean) / (2 * (1 - load)))
                            .has("desk.utilization", load);
                },
                0.3,
                0.1);
    }

    /** The state is the numbers of a and b present. With preemption, "a" has an M/M/1/3 queue to itself. */
    @Test
    void displacementWithPreemptionAndPatience() {
        Exact.check(
                rate -> {
                    Theory chain = new Theory(
                            (s, to) -> {
                                to.accept(s[0] < 3 ? rate : 0.0, state(s[0] + 1, Math.min(s[1], 2 - s[0])));
                                to.accept(s[0] + s[1] < 3 ? 0.7 : 0.0, state(s[0], s[1] + 1));
                                to.accept(s[0] > 0 ? 1 + 0.5 * (s[0] - 1) : 0.0, state(s[0] - 1, s[1]));
                                to.accept(s[0] == 0 && s[1] > 0 ? 1.0 : 0.0, state(0, s[1] - 1));
                            },
                            0,
                            0);
                    return new Exact(two(rate, 0.7, 1, s -> s.waiting(2)
                                    .whenFull(WhenFull.DISPLACE)
                                    .preemption(Preemption.RESUME)
                                    .service(exp(1))
                                    .forClass("a", c -> c.patience(exp(2)))))
                            .has("desk.b.displaced", rate * chain.share(s -> s[0] + s[1] == 3 && s[1] > 0) / 0.7)
                            .has("desk.a.blocking", chain.share(s -> s[0] == 3))
                            .has("desk.b.blocking", chain.share(s -> s[0] + s[1] == 3))
                            .has("desk.b.sojourn", chain.mean(s -> s[1]) / 0.7 / chain.share(s -> s[0] + s[1] < 3));
                },
                0.8,
                0.3);
    }

    /** The k-th of three exponential times of mean 1 has the mean 1/3 + ... + 1/(4 - k). All three tasks run to their end. */
    @Test
    void aQuorumWaitsForAnOrderStatistic() {
        Exact.check(
                k -> {
                    Route task = Route.to("desk");
                    double time = k == 1 ? 1 / 3.0 : 1 / 3.0 + 1 / 2.0;
                    return new Exact(Queueing.builder()
                                    .source(
                                            Route.fork(List.of(task, task, task), Route.exit(), (int) k),
                                            Arrivals.poisson(2))
                                    .station("desk", s -> s.infiniteServers().service(exp(1))))
                            .has("system.sojourn", time)
                            .has("system.number", 2 * time)
                            .has("desk.number", 6);
                },
                2,
                1);
    }

    /** With a fixed time for each class, each of these orders is a priority, and Cobham's formula gives the waits. */
    @ParameterizedTest
    @EnumSource(names = {"LJF", "SEPT", "LEPT"})
    void anOrderByLengthIsAPriority(Discipline order) {
        Exact.check(
                rate -> {
                    Law brief = order == Discipline.LJF ? Law.deterministic(0.5) : exp(0.5);
                    Law lengthy = order == Discipline.LJF ? Law.deterministic(2) : exp(2);
                    double inHand = (0.5 * brief.moment(2) + rate * lengthy.moment(2)) / 2;
                    double first = inHand / (1 - (order == Discipline.SEPT ? 0.25 : 2 * rate));
                    double second = first / (0.75 - 2 * rate);
                    return new Exact(two(0.5, rate, 0, s -> s.discipline(order)
                                    .forClass("a", c -> c.service(brief))
                                    .forClass("b", c -> c.service(lengthy))))
                            .has("desk.a.wait", order == Discipline.SEPT ? first : second)
                            .has("desk.b.wait", order == Discipline.SEPT ? second : first);
                },
                0.2,
                0.05);
    }
}
