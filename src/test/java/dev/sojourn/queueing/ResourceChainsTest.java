package dev.sojourn.queueing;

import static dev.sojourn.queueing.ServicePiecesTest.two;
import static dev.sojourn.queueing.Theory.desk;
import static dev.sojourn.queueing.Theory.exp;
import static dev.sojourn.queueing.Theory.plus;
import static dev.sojourn.queueing.Theory.state;

import dev.sojourn.engine.Steps;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Resources and pools against formulas and solved chains. Some 400 comparisons at 4.5 standard errors: a false alarm about once in 200. */
class ResourceChainsTest {
    private static final Units NURSE = Units.of("nurses", 1);

    /** With no waiting the counts have a product form, whatever the laws. The chain has exponential ones of the same means. */
    @Test
    void severalResourcesAtOnceAreALossNetwork() {
        Exact.check(
                nurses -> {
                    Predicate<int[]> fits = s -> s[0] <= 2 && 2 * s[0] + s[1] <= nurses;
                    Theory chain = new Theory(
                            (s, to) -> {
                                for (int k = 0; k < 2; k++) {
                                    to.accept(fits.test(plus(s, k, 1)) ? 1.0 : 0.0, plus(s, k, 1));
                                    to.accept((double) s[k], plus(s, k, -1));
                                }
                            },
                            0,
                            0);
                    return new Exact(two(1, 1, 1, s -> s.waiting(0)
                                            .service(Law.erlang(3, Param.mean(1)))
                                            .uses(NURSE)
                                            .forClass(
                                                    "a",
                                                    c -> c.uses(Units.of("surgeons", 1)
                                                            .and("nurses", 2))))
                                    .resource("surgeons", r -> r.units(2))
                                    .resource("nurses", r -> r.units((int) nurses)))
                            .has("desk.a.blocking", chain.share(s -> !fits.test(plus(s, 0, 1))))
                            .has("desk.b.blocking", chain.share(s -> !fits.test(plus(s, 1, 1))))
                            .has("nurses.utilization", chain.mean(s -> 2 * s[0] + s[1]) / nurses)
                            .has("surgeons.busy", chain.mean(s -> s[0]));
                },
                3,
                5);
    }

    /** The state is the numbers of a and b that wait, and whether the specialist and the generalist are busy. */
    @Test
    void alternativesWithPrioritiesAndPatience() {
        UnaryOperator<int[]> start = s -> {
            int[] next = s[0] > 0 && s[2] == 0 ? plus(plus(s, 0, -1), 2, 1) : s;
            int first = next[0] > 0 ? 0 : 1;
            return next[first] > 0 && next[3] == 0 ? plus(plus(next, first, -1), 3, 1) : next;
        };
        Exact.check(
                rate -> {
                    Theory chain = new Theory(
                            (s, to) -> {
                                for (int k = 0; k < 2; k++) {
                                    to.accept(s[k] < 15 ? (k == 0 ? rate : 0.5) : 0.0, start.apply(plus(s, k, 1)));
                                    to.accept(s[k] * 0.5, plus(s, k, -1));
                                    to.accept((double) s[2 + k], start.apply(plus(s, 2 + k, -1)));
                                }
                            },
                            0,
                            0,
                            0,
                            0);
                    Units generalist = Units.of("generalist", 1);
                    return new Exact(two(rate, 0.5, 1, s -> s.service(exp(1))
                                            .patience(exp(2))
                                            .uses(generalist)
                                            .forClass(
                                                    "a",
                                                    c -> c.uses(Units.of("specialist", 1)
                                                            .or(generalist))))
                                    .resource("specialist", r -> {})
                                    .resource("generalist", r -> {}))
                            .has("desk.b.wait", chain.mean(s -> s[1]) / 0.5)
                            .has("desk.a.abandonment", chain.mean(s -> s[0]) * 0.5 / rate)
                            .has("specialist.utilization", chain.mean(s -> s[2]));
                },
                1.2,
                0.4);
    }

    /** The state is those who wait for one of two beds, those in the first step, and those at the single server of the second. */
    @Test
    void aBedIsHeldOverTwoSteps() {
        UnaryOperator<int[]> start = s -> s[0] > 0 && s[1] + s[2] < 2 ? state(s[0] - 1, s[1] + 1, s[2]) : s;
        Exact.check(
                rate -> {
                    Theory chain = new Theory(
                            (s, to) -> {
                                to.accept(s[0] < 20 ? rate : 0.0, start.apply(plus(s, 0, 1)));
                                to.accept(s[0] * 0.25, plus(s, 0, -1));
                                to.accept((double) s[1], state(s[0], s[1] - 1, s[2] + 1));
                                to.accept(s[2] > 0 ? 1.0 : 0.0, start.apply(plus(s, 2, -1)));
                            },
                            0,
                            0,
                            0);
                    return new Exact(desk(rate, s -> s.takes(Units.of("beds", 1))
                                            .service(exp(1))
                                            .patience(exp(4))
                                            .next("care"))
                                    .station("care", s -> s.service(exp(1))
                                            .givesBack("beds")
                                            .next("papers"))
                                    .station("papers", s -> s.infiniteServers().service(exp(3)))
                                    .resource("beds", r -> r.units(2)))
                            .has("desk.wait", chain.mean(s -> s[0]) / rate)
                            .has("beds.busy", chain.mean(s -> s[1] + s[2]))
                            .has("care.queue", chain.share(s -> s[2] == 2))
                            .has("system.number", chain.mean(s -> s[0] + s[1] + s[2]) + 3 * chain.share(s -> s[2] > 0));
                },
                0.7,
                0.4);
    }

    /** One nurse for two stations is M/G/1 with two priorities, whose waits are known with preemption and without. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aNurseIsSharedBetweenStations(boolean preempts) {
        Law urgent = Law.uniform(0, 2);
        Law routine = Law.erlang(2, Param.mean(1.5));
        Exact.check(
                rate -> {
                    double inHand = (rate * urgent.moment(2) + 0.2 * routine.moment(2)) / 2;
                    double behind = inHand / (1 - rate) / (0.7 - rate);
                    return new Exact(Queueing.builder()
                                    .openClass("a", 1)
                                    .openClass("b")
                                    .source("triage", Arrivals.poisson(rate).ofClass("a"))
                                    .source("ward", Arrivals.poisson(0.2).ofClass("b"))
                                    .resource(
                                            "nurses", r -> r.preemption(preempts ? Preemption.RESUME : Preemption.NONE))
                                    .station("triage", s -> s.uses(NURSE).service(urgent))
                                    .station("ward", s -> s.uses(NURSE).service(routine)))
                            .has("ward.sojourn", behind + 1.5 / (preempts ? 1 - rate : 1))
                            .has("ward.wait", behind)
                            .has("triage.wait", (preempts ? rate * urgent.moment(2) / 2 : inHand) / (1 - rate))
                            .has("nurses.utilization", rate + 0.3);
                },
                0.35,
                0.1);
    }

    /** The state is the number present and each machine's condition: 0 up, 1 in repair, 2 waiting for the repairer. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoMachinesShareARepairer(boolean pools) {
        Exact.check(
                repair -> {
                    Theory chain = new Theory(
                            (s, to) -> {
                                to.accept(s[0] < 60 ? 0.8 : 0.0, plus(s, 0, 1));
                                to.accept(
                                        (double) Math.min(s[0], (s[1] == 0 ? 1 : 0) + (s[2] == 0 ? 1 : 0)),
                                        plus(s, 0, -1));
                                for (int m = 1; m <= 2; m++) {
                                    to.accept(s[m] == 0 ? 0.2 : 0.0, plus(s, m, s[3 - m] == 0 ? 1 : 2));
                                    to.accept(
                                            s[m] == 1 ? 1 / repair : 0.0,
                                            plus(plus(s, m, -1), 3 - m, s[3 - m] == 2 ? -1 : 0));
                                }
                            },
                            0,
                            0,
                            0);
                    Breakdowns failures = Breakdowns.of(exp(5), exp(repair)).repairUses(Units.of("repairer", 1), 0);
                    Queueing.Builder network = pools
                            ? desk(0.8, s -> s.pool("x", p -> p.service(exp(1)).breakdowns(failures))
                                    .pool("y", p -> p.service(exp(1)).breakdowns(failures)))
                            : desk(0.8, s -> s.uses(Units.of("machines", 1)).service(exp(1)))
                                    .resource("machines", r -> r.units(2).breakdowns(failures.eachUnit()));
                    return new Exact(network.resource("repairer", r -> {}))
                            .has("desk.number", chain.mean(s -> s[0]))
                            .has("desk.sojourn", chain.mean(s -> s[0]) / 0.8)
                            .has("repairer.utilization", chain.share(s -> s[1] + s[2] > 0))
                            .has(
                                    pools ? "desk.down" : "machines.down",
                                    chain.mean(s -> Math.min(1, s[1]) + Math.min(1, s[2])) / 2);
                },
                1.5,
                0.5);
    }

    /**
     * Two units for 3 units of time and one for 3, with service and patience at rate 1. All who are present then leave at rate
     * 1, but for those who were suspended; so units finish in overtime, and the number is Poisson as in M/M/∞.
     */
    @Test
    void shiftsWithPatienceAsLongAsServiceLeaveAPoissonNumber() {
        Steps shifts = Steps.startingAt(2).then(3, 1).repeating(6);
        Exact.check(
                rate -> new Exact(two(rate, 0.5, 1, s -> s.uses(NURSE)
                                        .service(exp(1))
                                        .patience(exp(1)))
                                .resource("nurses", r -> r.units(shifts)))
                        .has("desk.number", rate + 0.5)
                        .has("desk.b.sojourn", 1),
                1.5,
                0.5);
    }

    /** The mean number of M/M/s with s = 2 and 1 by turns, from the forward equations run until they repeat. */
    private static double onShifts(double rate) {
        double[] p = new double[60];
        p[0] = 1;
        double area = 0;
        for (int period = 0; period < 60; period++) {
            area = 0;
            for (int step = 0; step < 6000; step++) {
                double[] next = p.clone();
                for (int n = 0; n + 1 < p.length; n++) {
                    double flow = 0.001 * (rate * p[n] - Math.min(n + 1, step < 3000 ? 2 : 1) * p[n + 1]);
                    next[n] -= flow;
                    next[n + 1] += flow;
                    area += n * p[n] / 6000;
                }
                p = next;
            }
        }
        return area;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shiftsThatSuspend(boolean pools) {
        Steps second = Steps.startingAt(1).then(3, 0).repeating(6);
        Exact.check(
                rate -> {
                    Queueing.Builder network = pools
                            ? two(rate / 2, rate / 2, 1, s -> s.shiftEnd(ShiftEnd.SUSPEND)
                                    .preemption(Preemption.RESUME)
                                    .pool("day", p -> p.servers(second).service(exp(1)))
                                    .pool("all", p -> p.service(exp(1))))
                            : two(rate / 2, rate / 2, 1, s -> s.uses(NURSE).service(exp(1)))
                                    .resource("nurses", r -> r.units(Steps.startingAt(2)
                                                    .then(3, 1)
                                                    .repeating(6))
                                            .shiftEnd(ShiftEnd.SUSPEND));
                    double number = onShifts(rate);
                    return new Exact(network)
                            .has("desk.number", number)
                            .has("desk.sojourn", number / rate)
                            .has(pools ? "desk.utilization" : "nurses.utilization", rate / 1.5);
                },
                0.9,
                0.5);
    }
}
