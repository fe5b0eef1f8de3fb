package dev.sojourn.queueing;

import static dev.sojourn.queueing.Theory.check;
import static dev.sojourn.queueing.Theory.exp;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.experiment.Result;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.testing.Known;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Priorities, preemption, weights and changes of class. */
class ClassesTest {
    private static final Law SHORT = Law.erlang(2, Param.mean(0.5));
    private static final Law LONG = Law.uniform(0, 2);

    private static Queueing.Builder two(Law high, Law low, Consumer<Station> more) {
        return Queueing.builder()
                .openClass("high", 1)
                .openClass("low")
                .source("desk", Arrivals.poisson(0.4).ofClass("high"))
                .source("desk", Arrivals.poisson(0.4).ofClass("low"))
                .station("desk", more.andThen(s -> s.service(low).forClass("high", c -> c.service(high))));
    }

    @Test
    void cobhamsFormulas() {
        double residual = 0.2 * (SHORT.moment(2) + LONG.moment(2));
        check(
                two(SHORT, LONG, s -> {}),
                "desk.high.wait",
                residual / 0.8,
                "desk.low.wait",
                residual / (0.8 * 0.4),
                "system.low.number",
                0.4 * (1 + residual / 0.32),
                "desk.wait",
                (residual / 0.8 + residual / 0.32) / 2);
    }

    @Test
    void preemptiveResume() {
        double residual = 0.2 * (SHORT.moment(2) + LONG.moment(2));
        check(
                two(SHORT, LONG, s -> s.preemption(Preemption.RESUME)),
                "desk.high.sojourn",
                0.5 + 0.2 * SHORT.moment(2) / 0.8,
                "desk.low.wait",
                residual / 0.32,
                "desk.low.sojourn",
                1 / 0.8 + residual / 0.32,
                "desk.low.queue",
                0.4 * (0.25 + residual / 0.32));
    }

    @Test
    void restartAndResampleWasteWork() {
        // A service S survives interruptions at rate 0.4 with probability exp(-0.4 S).
        double survives = Math.exp(LONG.cumulant(-0.4));
        check(
                two(SHORT, LONG, s -> s.preemption(Preemption.RESTART)),
                "desk.low.utilization",
                Math.exp(LONG.cumulant(0.4)) - 1);
        check(
                two(SHORT, LONG, s -> s.preemption(Preemption.RESAMPLE)),
                "desk.low.utilization",
                (1 - survives) / survives);
    }

    @Test
    void weightedSharingAgreesWithFayolleMitraniAndIasnogorodski() {
        double d = 2 * 3 * (1 - 0.2) + 1 * (1 - 0.4);
        // Two phases with one rate are exponential too, but run in virtual time.
        Law disguised = Law.phaseType(new double[] {0.5, 0.5}, new double[][] {{-1, 0}, {0, -1}});
        for (Law low : List.of(exp(1), disguised)) {
            check(
                    two(exp(0.5), low, s -> s.discipline(Discipline.PS).forClass("high", c -> c.weight(3))),
                    "desk.high.sojourn",
                    0.5 / 0.4 * (1 + 2 * 0.4 * (1 - 3) / d),
                    "desk.low.sojourn",
                    1 / 0.4 * (1 + 0.2 * (3 - 1) / d),
                    "desk.high.utilization",
                    0.2);
        }
    }

    @Test
    void classesWithDifferentMeansShareErlangsBlocking() {
        double blocking = Known.erlangB(2, 1.4);
        Result result = check(
                two(SHORT, Law.uniform(0, 6), s -> s.servers(2).waiting(0)),
                "desk.blocking",
                blocking,
                "desk.high.blocking",
                blocking,
                "system.low.blocking",
                blocking);
        assertTrue(Theory.methods(result, "desk.high.blocking").contains("indirect"));
    }

    @Test
    void aChangeOfClassInAProductFormNetwork() {
        // The load is 0.4 + 0.2 * 1.5, and each class has its share of the number 0.7 / 0.3.
        check(
                Queueing.builder()
                        .openClass("new")
                        .openClass("again")
                        .source("cpu", Arrivals.poisson(0.4).ofClass("new"))
                        .station("cpu", s -> s.discipline(Discipline.PS)
                                .forClass("new", c -> c.service(LONG)
                                        .next(Route.chance(0.5, Route.to("cpu").as("again"))))
                                .forClass("again", c -> c.service(Law.deterministic(1.5)))),
                "cpu.new.number",
                0.4 / 0.3,
                "cpu.again.sojourn",
                1.5 / 0.3,
                "system.new.sojourn",
                0.7 / 0.3 / 0.4);
    }

    @Test
    void openAndClosedClassesMix() {
        // The open load of 0.3 slows the shared server for the one closed job, which then adds to the open queue.
        double stay = 1 / 0.7;
        double there = stay / (2 + stay);
        check(
                Queueing.builder()
                        .openClass("open")
                        .closedClass("job", 1, "think")
                        .source("cpu", Arrivals.poisson(0.3).ofClass("open"))
                        .station("think", s -> s.infiniteServers()
                                .service(Law.deterministic(2))
                                .next("cpu"))
                        .station(
                                "cpu",
                                s -> s.discipline(Discipline.PS).service(LONG).forClass("job", c -> c.next("think"))),
                "system.job.sojourn",
                2 + stay,
                "cpu.open.number",
                0.3 / 0.7 * (1 + there),
                "system.number",
                1 + 0.3 / 0.7 * (1 + there));
    }
}
