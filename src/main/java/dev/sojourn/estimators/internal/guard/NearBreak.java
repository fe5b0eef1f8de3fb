package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.Break;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.stats.internal.Series;
import dev.sojourn.stats.internal.StudentT;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A formula has a corner or a step, as a penalty for a wait above a target has, and the run cannot tell on which side of it
 * the truth lies. The slope on one side then says nothing. The interval takes in the formula's values with the deciding
 * quantity moved to both ends of its own interval.
 */
public record NearBreak() implements Guard {
    /** The decider's interval is this many times as wide as usual, as a miss would be far out and not just beside. */
    private static final double WIDER = 1.5;

    /** So many half-widths from a break, a decider is on one side of it for sure. */
    private static final double CLEAR = 3;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        List<Break> breaks = new ArrayList<>();
        segments.formula().breaks(breaks::add);
        double value = segments.value();
        if (breaks.isEmpty() || !segments.run().random() || !Double.isFinite(value)) {
            return GuardOutcome.FINE;
        }
        double low = value;
        double high = value;
        for (Break edge : breaks) {
            MeasureSegments decider = segments.under(edge.decider());
            double[] terms = decider.terms();
            double reach = WIDER * decider.interval("", decider.value(), terms).halfWidth();
            double squares = Series.powers(terms, 2);
            for (int side = -1;
                    side <= 1 && squares > 0 && !(edge.distance(segments.run().sums()) > reach);
                    side += 2) {
                // Weighting each segment by its own term moves the decider, and all else with it as they are
                // correlated.
                double shift = side * reach / squares;
                double moved = segments.weightedValue(
                        Arrays.stream(terms).map(term -> 1 + shift * term).toArray());
                low = Math.min(low, moved);
                high = Math.max(high, moved);
            }
        }
        if (low == high) {
            return isFlat(segments, breaks)
                    ? new GuardOutcome.Widen(
                            estimate.withoutSpreadDoubts()
                                    .withInterval(0, value, value)
                                    .withMerit(0)
                                    .noted(
                                            "its formula is flat here, and the nearest corner or step is far outside the interval of what decides it"))
                    : GuardOutcome.FINE;
        } else if (Double.isNaN(low + high)) {
            return new GuardOutcome.Widen(estimate.withdrawn()
                    .doubted(
                            Doubt.RARE,
                            "the run is too short to tell on which side of a corner or step of the formula it lies"));
        }
        double own = estimate.varies() ? estimate.halfWidth() : 0;
        low = Math.min(low, estimate.value()) - own;
        high = Math.max(high, estimate.value()) + own;
        IntervalEstimate base = estimate.varies() ? estimate : estimate.withoutSpreadDoubts();
        return new GuardOutcome.Widen(base.withInterval(
                        (high - low) / 2 / StudentT.normal(segments.run().confidence()), low, high)
                .withGain(Double.NaN)
                .on(IntervalEstimate.Basis.FLOOR)
                .noted("it lies near a corner or a step of its formula, and the interval allows for both sides"));
    }

    /** Whether no small change moves the formula, and each decider is well measured and far from its break. */
    private static boolean isFlat(MeasureSegments segments, List<Break> breaks) {
        double[] sums = segments.run().sums();
        double[] slopes = new double[sums.length];
        segments.formula().gradient(sums, 1, slopes);
        return Series.nonzero(slopes) == 0
                && breaks.stream().allMatch(edge -> {
                    MeasureSegments decider = segments.under(edge.decider());
                    IntervalEstimate known =
                            decider.guard(decider.interval("", decider.value(), decider.terms()), new FewOccurrences());
                    return known.isSound() && known.halfWidth() > 0 && edge.distance(sums) > CLEAR * known.halfWidth();
                });
    }
}
