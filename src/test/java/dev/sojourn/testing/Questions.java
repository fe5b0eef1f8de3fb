package dev.sojourn.testing;

import static dev.sojourn.random.Param.mean;

import dev.sojourn.engine.Model;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.queueing.Times;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import umontreal.ssj.probdist.PoissonDist;

/** Models with the measures that planners add, whose values are known exactly. */
public final class Questions {
    private static final Law UNIT = Law.exponential(mean(1));

    private Questions() {}

    /** M/M/n+M with 100 calls in half an hour, a mean service of 3 minutes and a mean patience of 1. */
    public record Centre(int agents) {
        private static final double RATE = 100.0 / 30;

        public Queueing.Builder builder() {
            return Queueing.builder().source("desk", Arrivals.poisson(RATE)).station("desk", s -> s.servers(agents)
                    .service(Law.exponential(mean(3)))
                    .patience(UNIT));
        }

        /** The density of the wait that a caller with endless patience would have (Baccelli and Hebuterne), but for a factor. */
        private double density(double x) {
            return RATE * Math.exp(RATE * (1 - Math.exp(-x)) - agents * x / 3);
        }

        /** The mean of a function of that wait, which is 0 for those who find an agent free. */
        public double expect(DoubleUnaryOperator function, double kink) {
            double free = 1 / Known.erlangB(agents - 1, 3 * RATE);
            double[] cuts = DoubleStream.concat(
                            DoubleStream.of(kink), IntStream.rangeClosed(0, 160).mapToDouble(i -> i / 4.0))
                    .sorted()
                    .toArray();
            return (free * function.applyAsDouble(0)
                            + Quadrature.integrate(x -> function.applyAsDouble(x) * density(x), cuts))
                    / (free + Quadrature.integrate(this::density, cuts));
        }

        public double answeredWithin(double time) {
            return expect(x -> x <= time ? Math.exp(-x) : 0, time);
        }

        public double abandonedWithin(double time) {
            return expect(x -> 1 - Math.exp(-Math.min(x, time)), time);
        }
    }

    public static Known serviceLevel() {
        Centre centre = new Centre(10);
        return new Known(
                "Service level, short abandonments left out",
                centre.builder().serviceLevel("level", "desk", 1.0 / 3, 0.1).build(),
                "level",
                centre.answeredWithin(1.0 / 3) / (1 - centre.abandonedWithin(0.1)));
    }

    public static Known waitOfTheServed() {
        Centre centre = new Centre(10);
        return new Known(
                "Wait of those served",
                centre.builder()
                        .mean("answer", Times.of("desk.wait").outcome(Outcome.SERVED))
                        .build(),
                "answer",
                centre.expect(x -> x * Math.exp(-x), 0) / centre.answeredWithin(40));
    }

    private static Queueing.Builder ward() {
        return Queueing.builder().source("ward", Arrivals.poisson(8)).station("ward", s -> s.infiniteServers()
                .service(Law.lognormal(mean(1), Param.scv(1))));
    }

    /** The number in M/G/infinity is Poisson. */
    public static Known fullWard() {
        return new Known(
                "Share of time above 11 in M/G/inf",
                ward().above("full", "ward.number", 11).build(),
                "full",
                PoissonDist.barF(8, 12));
    }

    /** Erlang's formula as a ratio of three shares of time. */
    public static Known chanceOfDelay() {
        Model model = ward().above("full", "ward.number", 9)
                .above("over", "ward.number", 10)
                .formula("delay", "(full - over) / (1 - over)")
                .build();
        return new Known("A ratio of shares of time", model, "delay", Known.erlangB(10, 8));
    }

    private static Queueing.Builder queue(double load) {
        return Queueing.builder().source("desk", Arrivals.poisson(load)).station("desk", s -> s.service(UNIT));
    }

    /** The number in M/M/1 exceeds n with probability load^(n + 1). */
    public static Known quantileOfNumber(double load, double p) {
        return new Known(
                "Quantile " + p + " of the number in M/M/1 at " + load,
                queue(load).quantile("q", "desk.number", p).build(),
                "q",
                Math.ceil(Math.log(1 - p) / Math.log(load) - 1));
    }

    /** M/G/1, whose mean queue is that of Pollaczek and Khinchine. */
    public static Known cost() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(0.8))
                .station("desk", s -> s.service(Law.uniform(0, 2)))
                .formula("cost", "2 + 5 * desk.queue + 3 * desk.wait * desk.utilization")
                .build();
        double wait = 0.8 * (4.0 / 3) / (2 * 0.2);
        return new Known("A cost in M/G/1", model, "cost", 2 + 5 * 0.8 * wait + 3 * wait * 0.8);
    }

    /** The mean wait of 1 lies just above the target. */
    public static Known penalty(String formula, double exact) {
        return new Known(
                "A penalty near its corner", queue(0.5).formula("cost", formula).build(), "cost", exact);
    }

    /** Three M/M/1 stations, with feedback. The time at two of them follows from Little's law. */
    public static Known across() {
        Model model = Queueing.builder()
                .source("a", Arrivals.poisson(0.56))
                .station("a", s -> s.service(UNIT).next("b"))
                .station("b", s -> s.service(UNIT).next("c"))
                .station("c", s -> s.service(Law.exponential(mean(0.5))).next(Route.chance(0.2, "a")))
                .mean("ends", Times.of("system.sojourn").across("a", "c"))
                .build();
        return new Known("Time across two stations", model, "ends", (0.7 / 0.3 + 0.35 / 0.65) / 0.56);
    }

    /** The mean number in M/M/1 at load 1.2, averaged over a stretch of time from empty, by small steps of its forward equations. */
    public static double meanNumber(double from, double to) {
        double[] p = new double[120];
        p[0] = 1;
        double area = 0;
        double h = 1e-4;
        for (long step = 0; step < Math.round(to / h); step++) {
            double[] flow = new double[p.length];
            for (int n = 0; n + 1 < p.length; n++) {
                flow[n] = h * (1.2 * p[n] - p[n + 1]);
                area += step >= Math.round(from / h) ? h * (n * p[n] + flow[n] / 2) : 0;
            }
            for (int n = 0; n + 1 < p.length; n++) {
                p[n] -= flow[n];
                p[n + 1] += flow[n];
            }
        }
        return area / (to - from);
    }

    /** To be drained at time 20. Each arrival waits one mean service for each customer that it finds. */
    public static Known closingDay() {
        return new Known("An overloaded day that drains", queue(1.2).build(), "desk.wait", meanNumber(0, 20));
    }

    /** To time 10. One server without a waiting room, whose rate of 2 is multiplied by a uniform draw. */
    public static Known dailyFactor() {
        Model model = Queueing.builder()
                .source("desk", Arrivals.poisson(2).factor(Law.uniform(0.25, 1.75)))
                .station("desk", s -> s.waiting(0).service(UNIT))
                .build();
        double lost = Quadrature.integrate(
                rate -> rate * rate / (rate + 1) * (10 + Math.expm1(-10 * (rate + 1)) / (rate + 1)) / 3, 0.5, 2, 3.5);
        return new Known("A daily factor", model, "desk.blocking", lost / 20);
    }

    /** Wards of 2 and 8 beds, chosen by those present less the beds. The value is from the chain on the two numbers. */
    public static Known unequalWards() {
        Route route = Route.when(
                "a.number - 2 < b.number - 8",
                Route.to("a"),
                Route.when(
                        "a.number - 2 > b.number - 8",
                        Route.to("b"),
                        Route.chance(0.5, "a").or(0.5, "b")));
        Model model = Queueing.builder()
                .source(route, Arrivals.poisson(8))
                .station("a", s -> s.servers(2).service(UNIT))
                .station("b", s -> s.servers(8).service(UNIT))
                .build();
        return new Known("Routes by conditions", model, "system.wait", 0.25455);
    }

    /** Those who find ten present go elsewhere, at the rate that Erlang's formula gives for any law of the stay. */
    public static Known overflow() {
        Model model = Queueing.builder()
                .source(Route.when("ward.number < 10", Route.to("ward"), Route.to("elsewhere")), Arrivals.poisson(8))
                .station("ward", s -> s.infiniteServers().service(Law.lognormal(mean(1), Param.scv(1))))
                .station("elsewhere", s -> s.infiniteServers().service(UNIT))
                .build();
        return new Known("An overflow by a condition", model, "elsewhere.number", 8 * Known.erlangB(10, 8));
    }

    /** M/G/infinity whose stays are longer by night. In the long run the number is the rate times the mean stay. */
    public static Known lawByTheHour() {
        Law stay = Law.when("mod(time, 24) < 6", Law.uniform(0, 8), UNIT);
        Model model = Queueing.builder()
                .source("ward", Arrivals.poisson(2))
                .station("ward", s -> s.infiniteServers().service(stay))
                .build();
        return new Known("A law by the hour", model, "ward.number", 2 * (4 * 0.25 + 0.75));
    }
}
