package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.estimators.internal.point.Combination;
import dev.sojourn.estimators.internal.point.LittlesLaw;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.numeric.Quadrature;
import dev.sojourn.random.internal.numeric.Roots;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Declares the measures of a loss network, with the estimators of Srikant and Whitt and the long-run facts they need. */
public final class LossMeasures {
    /** The share by which the mean number of calls may fall short after the warm-up: 5 means, if exponential. */
    private static final double SHORTFALL = Math.exp(-5);

    /** In mean holding times. The rule asks for more only when the variance is infinite, which has its own warning. */
    private static final double LONGEST_WARMUP = 1e4;

    /** The methods that need both the arrival rate and the mean holding time. */
    private static final List<String> NEED_KNOWN_MEANS = List.of(
            LittlesLaw.INDIRECT,
            Combination.NAME,
            "linear-natural",
            "linear-indirect",
            "grand-combination",
            "modified-indirect",
            "modified-combination");

    /**
     * The calls of one class or of all, for each unit of time.
     *
     * @param rate the known arrival rate
     * @param served the calls in progress over the known mean holding time: by Little's law, also the admitted rate
     * @param refused the known arrival rate times the share of time without room
     */
    private record Flows(double rate, Quantity lost, Quantity admitted, Quantity served, Quantity refused) {
        Flows plus(Flows other) {
            return new Flows(
                    rate + other.rate,
                    lost.plus(other.lost),
                    admitted.plus(other.admitted),
                    served.plus(other.served),
                    refused.plus(other.refused));
        }

        Quantity arrivals() {
            return lost.plus(admitted);
        }
    }

    private final Simulation sim;
    private final boolean steady;

    private LossMeasures(Simulation sim, boolean steady) {
        this.sim = sim;
        this.steady = steady;
    }

    public static void declare(Simulation sim, LossNetworkState exchange) {
        LossMeasures measures = new LossMeasures(sim, exchange.steady);
        Flows total = exchange.traffic.stream()
                .map(measures::declare)
                .reduce(Flows::plus)
                .orElseThrow();
        for (LinkState trunk : exchange.trunks.values()) {
            String name = trunk.link.name();
            sim.measure(name + ".occupancy", measures.average(trunk.busy)).range(0, trunk.link.circuits());
            if (trunk.link.canFail()) {
                sim.measure(
                                name + ".availability",
                                measures.average(trunk.down).times(-1).plus(trunk.dead ? 0 : 1))
                        .share();
            }
        }
        measures.blocking("system", total, exchange.traffic);
        exchange.traffic.stream()
                .map(traffic -> traffic.calls.holding())
                .distinct()
                .forEach(measures::warmUp);
    }

    private Quantity average(@Nullable Level level) {
        return level == null ? sim.constant(0) : level.average();
    }

    private Quantity perTime(@Nullable Count count) {
        return count == null ? sim.constant(0) : count.rate();
    }

    private Flows declare(CallStream traffic) {
        CallClassSpec calls = traffic.calls;
        String name = calls.name();
        Quantity carried =
                Arrays.stream(traffic.routes).map(route -> route.carried(sim)).reduce(sim.constant(0), Quantity::plus);
        Flows flows = new Flows(
                calls.rate(),
                perTime(traffic.lost),
                perTime(traffic.direct).plus(perTime(traffic.overflow)),
                carried.over(calls.holding().mean()),
                (traffic.blocked == null ? sim.constant(1) : traffic.blocked.average()).times(calls.rate()));
        blocking(name, flows, List.of(traffic)).headline();
        sim.measure(name + ".carried", carried).range(0, Double.POSITIVE_INFINITY);
        sim.measure(name + ".overflow", perTime(traffic.overflow).over(flows.arrivals()))
                .share();
        if (traffic.mayBeDropped) {
            sim.measure(name + ".dropped", perTime(traffic.dropped).over(flows.arrivals()))
                    .share();
        }
        // With exponential clocks the engine's own controls already span these two.
        if (!traffic.hasMarkovHolding() && traffic.routes.length > 0 && whyNotIndirect(traffic) == null) {
            sim.knows().zero(name + " obeys Little's law", flows.served.minus(flows.admitted));
        }
        if (!calls.gap().isIndependent()) {
            sim.knows().zero(name + " arrives at its rate", flows.arrivals().minus(flows.rate));
        }
        return flows;
    }

    private Measure blocking(String name, Flows flows, List<CallStream> classes) {
        if (classes.stream().allMatch(traffic -> traffic.routes.length == 0)) {
            boolean silent = classes.stream().allMatch(traffic -> traffic.arrival == null);
            return sim.measure(name + ".blocking", sim.constant(silent ? 0 : 1))
                    .share()
                    .note(silent ? "No calls arrive in the long run." : "No route can ever take a call.");
        }
        Quantity natural = flows.lost.over(flows.arrivals());
        Measure measure = sim.measure(name + ".blocking", natural).share();
        if (!steady) {
            return measure;
        }
        offer(measure, first(classes, LossMeasures::whyNotRate), "simple", flows.lost.over(flows.rate));
        offer(
                measure,
                first(classes, LossMeasures::whyNotCongestion),
                "time-congestion",
                flows.refused.over(flows.rate));

        String reason = first(classes, LossMeasures::whyNotIndirect);
        if (reason == null) {
            declareIndirect(measure, flows);
        } else {
            NEED_KNOWN_MEANS.forEach(method -> measure.without(method, reason));
        }
        return measure;
    }

    private static void declareIndirect(Measure measure, Flows flows) {
        Quantity indirect = LittlesLaw.blocking(flows.served, flows.rate);
        Quantity rateError = flows.arrivals().minus(flows.rate);
        // The relative error of the sample mean holding time, times the admitted rate, which makes it linear.
        Quantity holdingError = flows.served.minus(flows.admitted);
        LittlesLaw.declareIndirect(measure, indirect);
        measure.method("linear-natural", measure.quantity(), rateError, holdingError);
        measure.method("linear-indirect", indirect, rateError, holdingError);
        // Any two of the three controls fix the third. Fitting all would use their rounding to explain away the
        // variance.
        Combination.declare(measure, "grand-combination", indirect, rateError);
        // The sample offered load is arrivals times carried over admitted, so the carried load cancels. The modified
        // form then equals the natural one on every path, and so does any combination of the two.
        Quantity modified = flows.admitted.over(flows.arrivals()).times(-1).plus(1);
        measure.method("modified-indirect", modified).method("modified-combination", modified);
    }

    private static void offer(Measure measure, @Nullable String refusal, String method, Quantity estimator) {
        if (refusal == null) {
            measure.method(method, estimator);
        } else {
            measure.without(method, refusal);
        }
    }

    private static @Nullable String first(List<CallStream> classes, Function<CallStream, @Nullable String> why) {
        return classes.stream().map(why).filter(Objects::nonNull).findFirst().orElse(null);
    }

    private static @Nullable String whyNotRate(CallStream traffic) {
        return Double.isFinite(traffic.calls.gap().variance())
                ? null
                : "the gaps of class '" + traffic.calls.name() + "' have infinite variance";
    }

    private static @Nullable String whyNotCongestion(CallStream traffic) {
        return traffic.isPoisson()
                ? null
                : "class '" + traffic.calls.name() + "' does not arrive as a Poisson process of constant rate, so its"
                        + " calls do not see time averages";
    }

    private static @Nullable String whyNotIndirect(CallStream traffic) {
        String name = traffic.calls.name();
        if (traffic.dropped != null) {
            return "failures cut calls of class '" + name + "' short, so their mean holding time is not known";
        }
        return Double.isFinite(traffic.calls.holding().variance())
                ? whyNotRate(traffic)
                : "the holding time of class '" + name + "' has infinite variance";
    }

    /** Their equation (30): the time at which an infinite-server model that starts empty is nearly full. */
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
