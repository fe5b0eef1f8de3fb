package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import java.util.Arrays;
import java.util.Map;

/**
 * The interval of a quantile, by Woodruff's method: take the interval of the share of values above the estimate, and map its
 * ends back through the estimated tail. It so allows for correlation, and gains from any control on that share.
 */
final class Quantile {
    private Quantile() {}

    /** @param tail the estimate of the share of values above the estimated quantile */
    static IntervalEstimate fromTail(QuantileFormula quantile, double[] sums, IntervalEstimate tail) {
        double value = quantile.value(sums);
        if (!Double.isFinite(value)) {
            return IntervalEstimate.of(tail.method(), Double.NaN)
                    .warned("the quantile lies beyond the values that the pilot run led to expect");
        }
        double low = quantile.invert(sums, quantile.tail() + (tail.value() - tail.low()), -1);
        double high = quantile.invert(sums, quantile.tail() - (tail.high() - tail.value()), 1);
        IntervalEstimate estimate = IntervalEstimate.of(tail.method(), value);
        if (Double.isNaN(tail.standardError()) || !Double.isFinite(low + high)) {
            return estimate.warned("too few values lie beyond the quantile for an interval; run longer");
        }
        double slope = tail.standardError() > 0 ? (high - low) / 2 / tail.halfWidth() : 0;
        double[] running = Arrays.stream(tail.running())
                .map(share -> value + slope * (share - tail.value()))
                .toArray();
        estimate = estimate.withInterval(slope * tail.standardError(), low, high)
                .withMerit(tail.merit())
                .withPath(running, estimate.spread());
        for (Map.Entry<Doubt, String> doubt : tail.doubts().entrySet()) {
            // On an atom, the quantile is the same whatever the share's variance.
            if (doubt.getKey() != Doubt.RARE || slope > 0) {
                estimate = estimate.doubted(doubt.getKey(), doubt.getValue());
            }
        }
        return estimate;
    }
}
