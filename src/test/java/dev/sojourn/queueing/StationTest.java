package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.check;
import static dev.sojourn.queueing.Theory.desk;
import static dev.sojourn.queueing.Theory.exp;
import static dev.sojourn.queueing.Theory.state;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Steps;
import dev.sojourn.experiment.Result;
import dev.sojourn.experiment.Slice;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.testing.Evidence;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** One station with one class, against formulas and solved chains. */
class StationTest {
    private static final Law GAMMA = Law.gamma(Param.mean(1), Param.scv(0.5));

    @Test
    void severalServersWithAWaitingRoom() {
        Theory chain = Theory.birthDeath(7, n -> 3.2, n -> Math.min(n, 3));
        double lost = chain.share(s -> s[0] == 7);
        Result result = check(
                desk(3.2, s -> s.servers(3).waiting(4).service(exp(1))),
                "desk.blocking",
                lost,
                "system.blocking",
                lost,
                "desk.number",
                chain.mean(s -> s[0]),
                "desk.wait",
                chain.mean(s -> Math.max(0, s[0] - 3)) / (3.2 * (1 - lost)),
                "desk.utilization",
                3.2 * (1 - lost) / 3);
        assertTrue(Theory.methods(result, "desk.blocking")
                .containsAll(List.of(
                        "natural",
                        "simple",
                        "indirect",
                        "time-congestion",
                        "combination",
                        "linear-natural",
                        "linear-indirect",
                        "grand-combination",
                        "modified-indirect",
                        "modified-combination",
                        "controls")));
        assertTrue(result.get("desk.blocking", "combination").varianceRatio() > 2);
        assertTrue(
                result.get("desk.blocking", "modified-combination").varianceRatio() < 1.2, "sample rates give no gain");
    }

    @Test
    void timeCongestionNeedsPoissonArrivals() {
        // An Erlang-2 gap is lost if the service outlasts it.
        Result result = check(
                Queueing.builder().source("desk", Law.erlang(2, Param.mean(1))).station("desk", s -> s.waiting(0)
                        .service(exp(1))),
                "desk.blocking",
                4.0 / 9);
        assertTrue(Theory.methods(result, "desk.blocking").contains("combination"));
        assertFalse(Theory.methods(result, "desk.blocking").contains("time-congestion"));
    }

    @Test
    void ordersThatIgnoreTheWorkKeepTheMeanWaitAndChangeItsSquare() {
        double wait = 0.6 * GAMMA.moment(2) / 0.8;
        double square = 2 * wait * wait + 0.6 * GAMMA.moment(3) / 1.2;
        Map.of(Discipline.FCFS, square, Discipline.LCFS, square / 0.4, Discipline.SIRO, square / 0.7)
                .forEach((order, exact) -> check(
                        desk(0.6, s -> s.service(GAMMA).discipline(order)).moment("square", "desk.wait", 2),
                        "desk.wait",
                        wait,
                        "square",
                        exact));
    }

    @Test
    void sharingAndPreemptiveLcfsAreInsensitive() {
        for (Discipline order : List.of(Discipline.PS, Discipline.LCFS_PR)) {
            check(
                    desk(0.6, s -> s.service(Law.uniform(0, 2)).discipline(order)),
                    "desk.sojourn",
                    2.5,
                    "desk.number",
                    1.5,
                    "desk.utilization",
                    0.6);
        }
    }

    @Test
    void sharingOfSeveralServersWithALimitIsInsensitive() {
        Theory chain = Theory.birthDeath(5, n -> 1.8, n -> Math.min(n, 2));
        check(
                desk(1.8, s -> s.servers(2).waiting(3).service(GAMMA).discipline(Discipline.PS)),
                "desk.number",
                chain.mean(s -> s[0]),
                "desk.blocking",
                chain.share(s -> s[0] == 5));
    }

    @Test
    void exponentialSharingHasTheSojournVarianceOfCoffmanMuntzAndTrotter() {
        check(
                desk(0.5, s -> s.service(exp(1)).discipline(Discipline.PS)).moment("square", "desk.sojourn", 2),
                "square",
                4 + 4 * 2.5 / 1.5);
    }

    @Test
    void shortestJobAndShortestRemainingTime() {
        // The integrals of Phipps, and of Schrage and Miller, for service uniform on (0, 2) at rate 0.7.
        double sjf = 0;
        double srpt = 0;
        double residence = 0;
        for (double x = 0.00005, dx = 0.0001; x < 2; x += dx) {
            double idle = 1 - 0.7 * x * x / 4;
            sjf += 0.7 * (4.0 / 3) / 2 / (idle * idle) * dx / 2;
            residence += dx / idle;
            srpt += (0.7 * (x * x * x / 6 + x * x * (1 - x / 2)) / 2 / (idle * idle) + residence - dx / idle / 2)
                    * dx
                    / 2;
        }
        Law work = Law.uniform(0, 2);
        check(desk(0.7, s -> s.service(work).discipline(Discipline.SJF)), "desk.wait", sjf);
        check(desk(0.7, s -> s.service(work).discipline((situation, size) -> size)), "desk.wait", sjf);
        check(desk(0.7, s -> s.service(work).discipline(Discipline.SRPT)), "desk.sojourn", srpt);
    }

    @Test
    void erlangA() {
        Theory chain = Theory.birthDeath(80, n -> 5, n -> Math.min(n, 4) + 0.5 * Math.max(0, n - 4));
        double queue = chain.mean(s -> Math.max(0, s[0] - 4));
        check(
                desk(5, s -> s.servers(4).service(exp(1)).patience(exp(2))),
                "desk.abandonment",
                0.5 * queue / 5,
                "desk.wait",
                queue / 5,
                "desk.sojourn",
                chain.mean(s -> s[0]) / 5,
                "system.throughput",
                5 - 0.5 * queue);
    }

    @Test
    void balkingAdmissionAndSpeeds() {
        double[] balk = {0, 0.2, 0.5};
        double[] speed = {1, 1, 1.5, 2};
        Theory chain = Theory.birthDeath(
                5, n -> 3 * (1 - balk[Math.min(n, 2)]), n -> Math.min(n, 2) * speed[Math.min(n, 3)] / 2);
        for (Discipline order : List.of(Discipline.FCFS, Discipline.PS)) {
            check(
                    desk(3, s -> s.servers(2)
                            .service(exp(2))
                            .discipline(order)
                            .balking(balk)
                            .speeds(1, 1.5, 2)
                            .admission(at -> at.number("desk") < 5)),
                    "desk.number",
                    chain.mean(s -> s[0]),
                    "desk.balking",
                    chain.mean(s -> balk[Math.min(s[0], 2)]),
                    "desk.blocking",
                    chain.share(s -> s[0] == 5) * 0.5);
        }
    }

    @Test
    void retrialQueue() {
        double orbit = 0.6 * (0.6 + 0.6 / 2) / 0.4;
        check(
                desk(0.6, s -> s.waiting(0).service(exp(1)).retry(exp(0.5))),
                "desk.orbit",
                orbit,
                "system.number",
                orbit + 0.6,
                "system.sojourn",
                orbit / 0.6 + 1,
                "desk.throughput",
                0.6);
    }

    @Test
    void breakdownsOfTheStationAndOfEachServer() {
        for (boolean each : List.of(false, true)) {
            int units = each ? 2 : 1;
            Theory chain = new Theory(
                    (s, to) -> {
                        to.accept(s[0] < 8 ? 1.2 : 0, state(s[0] + 1, s[1]));
                        to.accept((double) Math.min(s[0], s[1] * 2 / units), state(s[0] - 1, s[1]));
                        to.accept(s[1] / 6.0, state(s[0], s[1] - 1));
                        to.accept((units - s[1]) / 2.0, state(s[0], s[1] + 1));
                    },
                    0,
                    units);
            Consumer<Station> failing =
                    each ? s -> s.serverBreakdowns(exp(6), exp(2)) : s -> s.breakdowns(exp(6), exp(2));
            check(
                    desk(1.2, failing.andThen(s -> s.servers(2).waiting(6).service(exp(1)))),
                    "desk.number",
                    chain.mean(s -> s[0]),
                    "desk.blocking",
                    chain.share(s -> s[0] == 8),
                    "desk.down",
                    0.25);
        }
    }

    @Test
    void batchesAndPhaseTypeService() {
        // The work that a batch finds, and then that of those ahead in the batch.
        Law service = Law.phaseType(new double[] {1, 0}, new double[][] {{-2, 1}, {0, -1}});
        Law size = Law.discrete(new double[] {1, 3}, new double[] {0.5, 0.5});
        double found = 0.3 * (2 * service.variance() + 5) / (2 * 0.4);
        check(
                Queueing.builder()
                        .source("desk", Arrivals.poisson(0.3).batch(size))
                        .station("desk", s -> s.service(service)),
                "desk.wait",
                found + (5 - 2) / 4.0,
                "desk.throughput",
                0.6);
    }

    @Test
    void modulatedArrivals() {
        double[] rates = {0.2, 2};
        Theory chain = new Theory(
                (s, to) -> {
                    to.accept(s[0] < 4 ? rates[s[1]] : 0, state(s[0] + 1, s[1]));
                    to.accept(s[0] > 0 ? 1.0 : 0, state(s[0] - 1, s[1]));
                    to.accept(0.3, state(s[0], 1 - s[1]));
                },
                0,
                0);
        check(
                Queueing.builder()
                        .source("desk", Law.mmpp(rates, new double[][] {{0, 0.3}, {0.3, 0}}))
                        .station("desk", s -> s.waiting(3).service(exp(1))),
                "desk.number",
                chain.mean(s -> s[0]),
                "desk.blocking",
                chain.mean(s -> s[0] == 4 ? rates[s[1]] : 0) / 1.1);
    }

    @Test
    void aPeriodicRateHasASteadyStateForEachStep() {
        // With infinite servers the mean follows m' = rate - m, from a at the start of a period to b at time 2.
        double a = (6 * -Math.expm1(-2) * Math.exp(-3) - Math.expm1(-3)) / -Math.expm1(-5);
        double first = 6 + (a - 6) * -Math.expm1(-2) / 2;
        Result result = check(
                Queueing.builder()
                        .source(
                                "desk",
                                Arrivals.poisson(Steps.startingAt(6).then(2, 1).repeating(5)))
                        .station("desk", s -> s.infiniteServers().service(exp(1))),
                "desk.number",
                3,
                "desk.sojourn",
                1);
        List<Slice> steps = result.curve("desk.number");
        assertEquals(2, steps.size());
        Evidence.assertAgrees(first, steps.get(0).estimate());
        Evidence.assertAgrees((15 - 2 * first) / 3, steps.get(1).estimate());
    }
}
