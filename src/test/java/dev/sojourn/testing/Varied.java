package dev.sojourn.testing;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.GradientMethod;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Route;
import dev.sojourn.random.Law;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Models with one parameter, and one measure that is known exactly as a function of it. */
public record Varied(String name, DoubleFunction<Model> models, double at, String measure, DoubleUnaryOperator exact) {
    /** The name of the measure's derivative. */
    public String derivative() {
        return "d(" + measure + ")/d(p)";
    }

    /** The derivative of the exact formula, to about nine digits. */
    public double slope() {
        double h = 1e-5 * at;
        return (exact.applyAsDouble(at + h) - exact.applyAsDouble(at - h)) / (2 * h);
    }

    public Experiment experiment(double value) {
        return new Known(name, models.apply(value), measure, Double.NaN).experiment();
    }

    public Experiment gradient(GradientMethod method) {
        return experiment(at).gradient("p", at, models).gradientMethod(method);
    }

    private static Varied of(String name, double at, DoubleFunction<Known> known) {
        return new Varied(name, p -> known.apply(p).model(), at, known.apply(at).measure(), p -> known.apply(p)
                .exact());
    }

    public static Varied mm1ByService(double load) {
        return of(
                "M/M/1 at " + load + ", in the mean service",
                1,
                p -> Known.singleServer("", load, Law.exponential(mean(p))));
    }

    public static Varied mm1ByRate(double load) {
        return of("M/M/1 at " + load + ", in the arrival rate", load, Known::mm1);
    }

    public static Varied mg1ByMean() {
        return of(
                "M/gamma/1 at 0.7, in the mean service",
                1,
                p -> Known.singleServer("", 0.7, Law.gamma(mean(p), scv(0.4))));
    }

    public static Varied mg1ByShape() {
        return of(
                "M/lognormal/1 at 0.5, in the scv",
                0.5,
                p -> Known.singleServer("", 0.5, Law.lognormal(mean(1), scv(p))));
    }

    public static Varied erlangB() {
        return of("Erlang B, 10 circuits, in the load", 8, p -> Known.link("", 10, p, Law.exponential(mean(1))));
    }

    /** Two stations in a row, of which the first has the given mean service time. */
    public static Varied tandem() {
        return new Varied(
                "Jackson tandem, in a mean service",
                p -> Queueing.builder()
                        .source("a", Arrivals.poisson(0.6))
                        .station("a", s -> s.service(Law.exponential(mean(p))).next("b"))
                        .station("b", s -> s.service(Law.exponential(mean(0.8))))
                        .build(),
                1,
                "system.number",
                p -> number(0.6 * p) + number(0.48));
    }

    /** The same stations, with the given share of customers fed back. */
    public static Varied feedback() {
        return new Varied(
                "Jackson network, in a routing probability",
                p -> Queueing.builder()
                        .source("a", Arrivals.poisson(0.4))
                        .station("a", s -> s.service(Law.exponential(mean(1))).next("b"))
                        .station("b", s -> s.service(Law.exponential(mean(0.8))).next(Route.chance(p, "a")))
                        .build(),
                0.3,
                "system.number",
                p -> number(0.4 / (1 - p)) + number(0.32 / (1 - p)));
    }

    /** The mean number in M/M/infinity over the first 5 units of time, from empty, in the mean service time. */
    public static Varied filling() {
        return new Varied(
                "M/M/inf to time 5, in the mean service",
                p -> Queueing.builder()
                        .source("desk", Arrivals.poisson(3))
                        .station("desk", s -> s.infiniteServers().service(Law.exponential(mean(p))))
                        .build(),
                1,
                "desk.number",
                p -> 3 * p * (1 + p * Math.expm1(-5 / p) / 5));
    }

    /** The blocking of a link at this load, in its circuits. */
    public static Varied circuits(double load) {
        return of("Erlang B at load " + load, 1, n -> Known.link("", (int) n, load, Law.exponential(mean(1))));
    }

    /** The wait in M/M/c at this load, in its servers. */
    public static Varied servers(double load) {
        return new Varied(
                "Erlang C at load " + load,
                n -> Known.mmc((int) n, load).model(),
                1,
                "desk.wait",
                n -> n <= load
                        ? Double.POSITIVE_INFINITY
                        : (Known.mmc((int) n, load).exact() - load) / load);
    }

    /** The smallest whole value at which the measure is at most the limit. */
    public int smallest(double limit) {
        return IntStream.iterate(1, n -> n + 1)
                .filter(n -> exact.applyAsDouble(n) <= limit)
                .findFirst()
                .orElseThrow();
    }

    private static double number(double load) {
        return load / (1 - load);
    }
}
