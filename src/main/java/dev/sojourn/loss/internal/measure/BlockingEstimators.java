package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.estimators.internal.point.Combination;
import dev.sojourn.estimators.internal.point.LittlesLaw;
import dev.sojourn.loss.internal.run.CallStream;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steady-state estimators of a blocking probability (Srikant and Whitt, <i>Variance reduction in simulations of loss
 * models</i>, 1999). In time t there are A arrivals and L losses, and n calls are in progress on average. The arrival rate
 * λ and the mean holding time m are known.
 *
 * <pre>
 * simple             L / (λ t)
 * time-congestion    the share of time in which no route has room
 * indirect           1 - n / (λ m), by {@link LittlesLaw}
 * combination        the {@link Combination} of L / A and the indirect estimator
 * linear-*, grand-*  those, less fitted multiples of A / t - λ and of n / m - (A - L) / t
 * modified-*         those, with sample values in place of λ and m
 * </pre>
 */
final class BlockingEstimators {
    /** The methods that need both the arrival rate and the mean holding time. */
    private static final List<String> NEED_KNOWN_MEANS = List.of(
            LittlesLaw.INDIRECT,
            Combination.NAME,
            "linear-natural",
            "linear-indirect",
            "grand-combination",
            "modified-indirect",
            "modified-combination");

    private BlockingEstimators() {}

    /** Gives a blocking measure each method that holds for all the classes, and the reason against each other one. */
    static void declare(Measure measure, CallFlows flows, List<CallStream> classes) {
        offer(
                measure,
                first(classes, BlockingEstimators::whyNotRate),
                "simple",
                flows.lost().over(flows.rate()));
        offer(
                measure,
                first(classes, BlockingEstimators::whyNotCongestion),
                "time-congestion",
                flows.refused().over(flows.rate()));

        String reason = first(classes, BlockingEstimators::whyNotIndirect);
        if (reason == null) {
            declareIndirect(measure, flows);
        } else {
            NEED_KNOWN_MEANS.forEach(method -> measure.without(method, reason));
        }
    }

    private static void declareIndirect(Measure measure, CallFlows flows) {
        Quantity indirect = LittlesLaw.blocking(flows.served(), flows.rate());
        Quantity rateError = flows.arrivals().minus(flows.rate());
        // The relative error of the sample mean holding time, times the admitted rate, which makes it linear.
        Quantity holdingError = flows.served().minus(flows.admitted());
        LittlesLaw.declareIndirect(measure, indirect);
        measure.method("linear-natural", measure.quantity(), rateError, holdingError);
        measure.method("linear-indirect", indirect, rateError, holdingError);
        // Any two of the three controls fix the third. Fitting all would use their rounding to explain away the
        // variance.
        Combination.declare(measure, "grand-combination", indirect, rateError);
        // The sample offered load is arrivals times carried over admitted, so the carried load cancels. The modified
        // form then equals the natural one on every path, and so does any combination of the two.
        Quantity modified = flows.admitted().over(flows.arrivals()).times(-1).plus(1);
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

    private static @Nullable String whyNotRate(CallStream stream) {
        return Double.isFinite(stream.calls.gap().variance())
                ? null
                : "the gaps of class '" + stream.calls.name() + "' have infinite variance";
    }

    private static @Nullable String whyNotCongestion(CallStream stream) {
        if (stream.continuity != null) {
            return "calls need continuity, so the numbers of free circuits do not say whether a route has room";
        }
        return stream.isPoisson()
                ? null
                : "class '" + stream.calls.name() + "' does not arrive as a Poisson process of constant rate, so its"
                        + " calls do not see time averages";
    }

    static @Nullable String whyNotIndirect(CallStream stream) {
        String name = stream.calls.name();
        if (stream.dropped != null) {
            return "failures cut calls of class '" + name + "' short, so their mean holding time is not known";
        }
        return Double.isFinite(stream.calls.holding().variance())
                ? whyNotRate(stream)
                : "the holding time of class '" + name + "' has infinite variance";
    }
}
