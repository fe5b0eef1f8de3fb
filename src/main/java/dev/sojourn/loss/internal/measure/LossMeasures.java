package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Dimension;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.internal.NumberText;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.loss.internal.spec.LinkSpec;
import dev.sojourn.loss.internal.spec.OccupancySpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.numeric.Quadrature;
import dev.sojourn.random.internal.numeric.Roots;
import dev.sojourn.stats.internal.ErlangModel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares the measures of a loss network, and the warm-up that they need. */
public final class LossMeasures {
    /** The share by which the mean number of calls may fall short after the warm-up: 5 means, if exponential. */
    private static final double SHORTFALL = Math.exp(-5);

    /** In mean holding times. The rule asks for more only when the variance is infinite, which has its own warning. */
    private static final double LONGEST_WARMUP = 1e4;

    /** With more classes than this, the total blocking is watched. So are the commoner classes, unless a topology made them. */
    private static final int MANY_CLASSES = 20;

    private final Simulation sim;
    private final boolean steady;

    private LossMeasures(Simulation sim, boolean steady) {
        this.sim = sim;
        this.steady = steady;
    }

    /** Declares the standard measures. A network is mapped if it has a topology. */
    public static void declare(Simulation sim, LossNetworkState network, boolean mapped) {
        LossMeasures measures = new LossMeasures(sim, network.steady);
        boolean many = network.streams.size() > MANY_CLASSES;
        CallFlows total = network.streams.stream()
                .map(stream -> measures.declare(stream, many, mapped))
                .reduce(CallFlows::plus)
                .orElseThrow();
        for (LinkState link : network.links.values()) {
            String name = link.spec.name();
            sim.measure(name + ".occupancy", measures.average(link.busy))
                    .range(0, link.spec.circuits())
                    .means(Dimension.NUMBER, "The mean number of circuits in use.");
            if ((mapped || many) && link.spec.circuits() > 0) {
                Measure used = sim.measure(
                                name + ".utilization",
                                measures.average(link.busy).over(link.spec.circuits()))
                        .share()
                        .means(Dimension.SHARE, "The mean share of the circuits that are in use.");
                ((DeclaredMeasure) used).yields = true;
            }
            if (link.spec.canFail()) {
                sim.measure(
                                name + ".availability",
                                measures.average(link.down).times(-1).plus(link.dead ? 0 : 1))
                        .share()
                        .means(Dimension.SHARE, "The share of time for which the link is up.");
            }
        }
        Measure whole = measures.blocking("system", total, network.streams)
                .means(Dimension.SHARE, "The share of all calls that find no route with room.");
        if (mapped || many) {
            whole.headline();
        }
        if (network.interchangeable) {
            erlang(sim, network);
        }
        network.streams.stream()
                .map(stream -> stream.calls.holding())
                .distinct()
                .forEach(measures::warmUp);
    }

    /** Declares a measure of a link's occupancy, with its tally. */
    public static void declare(Simulation sim, LossNetworkState network, OccupancySpec spec) {
        LinkState link = Objects.requireNonNull(network.links.get(spec.link()));
        Level busy = link.busy;
        Quantity value = busy == null
                ? sim.constant(0)
                : spec.isQuantile() ? busy.quantile(spec.argument()) : busy.above(spec.argument());
        sim.describe(() -> sim.measure(spec.name(), value)
                .headline()
                .range(0, spec.isQuantile() ? link.spec.circuits() : 1)
                .means(
                        spec.isQuantile() ? Dimension.NUMBER : Dimension.SHARE,
                        spec.isQuantile()
                                ? "The number of circuits in use that " + spec.link() + " stays within for "
                                        + NumberText.of(100 * spec.argument()) + "% of the time."
                                : "The share of time for which more than " + NumberText.of(spec.argument())
                                        + " circuits of " + spec.link() + " are in use."));
    }

    /** Erlang's formula for calls that share one link and take one circuit each. It bounds an episode if they are Poisson. */
    private static void erlang(Simulation sim, LossNetworkState network) {
        LinkSpec link = network.links.values().iterator().next().spec;
        if (network.links.size() > 1 || network.streams.stream().anyMatch(stream -> stream.calls.size() > 1)) {
            return;
        }
        double load = network.streams.stream()
                .mapToDouble(
                        stream -> stream.calls.rate() * stream.calls.holding().mean())
                .sum();
        CallStream first = network.streams.get(0);
        Law holding = first.calls.holding();
        boolean simple = network.streams.size() == 1 && first.isPoisson() && holding.isIndependent() && !link.canFail();
        Stream.concat(Stream.of("system"), network.streams.stream().map(stream -> stream.calls.name()))
                .forEach(name -> {
                    DeclaredMeasure blocking = (DeclaredMeasure) sim.find(Measure.class, name + ".blocking");
                    blocking.approximation =
                            () -> new ErlangModel(load, 1, link.circuits(), 0, Double.POSITIVE_INFINITY).blocking();
                    blocking.episode = simple
                            ? ErlangModel.episode(
                                    load / link.circuits(), holding.variance() / Math.pow(holding.mean(), 2))
                            : Double.NaN;
                });
    }

    private Quantity average(@Nullable Level level) {
        return level == null ? sim.constant(0) : level.average();
    }

    private Quantity perTime(@Nullable Count count) {
        return count == null ? sim.constant(0) : count.rate();
    }

    private CallFlows declare(CallStream stream, boolean many, boolean mapped) {
        CallClassSpec calls = stream.calls;
        String name = calls.name();
        Quantity carried =
                Arrays.stream(stream.routes).map(route -> route.carried(sim)).reduce(sim.constant(0), Quantity::plus);
        CallFlows flows = new CallFlows(
                calls.rate(),
                perTime(stream.lost),
                perTime(stream.direct).plus(perTime(stream.overflow)),
                carried.over(calls.holding().mean()),
                (stream.blocked == null ? sim.constant(1) : stream.blocked.average()).times(calls.rate()));
        DeclaredMeasure blocking = (DeclaredMeasure) blocking(name, flows, List.of(stream))
                .means(Dimension.SHARE, "The share of these calls that find no route with room.");
        blocking.headline = !(many && mapped);
        blocking.oneOfMany = many;
        Optional.ofNullable(calls.steps())
                .filter(Steps::varies)
                .ifPresent(rate -> DeclaredFacts.of(sim).arrivalRates.put(name, rate));
        sim.measure(name + ".carried", carried)
                .range(0, Double.POSITIVE_INFINITY)
                .means(Dimension.NUMBER, "The mean number of these calls in progress.");
        sim.measure(name + ".overflow", perTime(stream.overflow).over(flows.arrivals()))
                .share()
                .means(Dimension.SHARE, "The share of these calls that take another route than their first.");
        if (stream.mayBeDropped) {
            sim.measure(name + ".dropped", perTime(stream.dropped).over(flows.arrivals()))
                    .share()
                    .means(Dimension.SHARE, "The share of these calls that a failure cuts off.");
        }
        // With exponential clocks the engine's own controls already span these two.
        if (!stream.hasMarkovHolding()
                && stream.routes.length > 0
                && BlockingEstimators.whyNotIndirect(stream) == null) {
            sim.knows().zero(name + " obeys Little's law", flows.served().minus(flows.admitted()));
        }
        if (!calls.gap().isIndependent()) {
            sim.knows().zero(name + " arrives at its rate", flows.arrivals().minus(flows.rate()));
        }
        return flows;
    }

    private Measure blocking(String name, CallFlows flows, List<CallStream> classes) {
        if (classes.stream().allMatch(stream -> stream.routes.length == 0)) {
            boolean silent = classes.stream().allMatch(stream -> stream.arrival == null);
            return sim.measure(name + ".blocking", sim.constant(silent ? 0 : 1))
                    .share()
                    .note(silent ? "No calls arrive in the long run." : "No route can ever take a call.");
        }
        Quantity natural = flows.lost().over(flows.arrivals());
        Measure measure = sim.measure(name + ".blocking", natural).share();
        if (steady) {
            BlockingEstimators.declare(measure, flows, classes);
        }
        return measure;
    }

    /** Srikant and Whitt's equation (30): the time at which an infinite-server model that starts empty is nearly full. */
    private void warmUp(Law holding) {
        double m = holding.mean();
        DoubleUnaryOperator shortfall = t -> Quadrature.excess(holding, t * m) / m - SHORTFALL;
        double high = 8;
        while (high < LONGEST_WARMUP && shortfall.applyAsDouble(high) > 0) {
            high *= 2;
        }
        sim.knows().warmup(m * (high < LONGEST_WARMUP ? Roots.between(shortfall, 0, high) : LONGEST_WARMUP));
        if (steady && !Double.isFinite(holding.variance())) {
            sim.knows()
                    .warn("The holding time " + holding + " has infinite variance. Averages then settle very slowly,"
                            + " and the intervals may be too narrow.");
        }
    }
}
