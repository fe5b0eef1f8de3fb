package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.stats.internal.StudentT;

/**
 * A quantile is read between thresholds, where the distribution is not known. Each end of its interval moves outward as far as
 * the density could put it, given how much the density differs between neighbouring cells. Across a gap or an atom, that is to
 * the threshold.
 */
public record CoarseGrid() implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        if (!Double.isFinite(estimate.halfWidth())
                || (estimate.isExact() && !segments.run().random())) {
            return GuardOutcome.FINE;
        }
        double[] sums = segments.run().sums();
        double low;
        double high;
        if (segments.formula() instanceof QuantileFormula quantile) {
            low = quantile.outward(sums, estimate.low(), -1);
            high = quantile.outward(sums, estimate.high(), 1);
        } else {
            double[] reach = {0};
            segments.formula()
                    .quantiles(sums, 1, (quantile, slope) -> reach[0] += Math.abs(slope) * jump(quantile, segments));
            low = estimate.low() - reach[0];
            high = estimate.high() + reach[0];
        }
        if (!(high - low > estimate.high() - estimate.low())) {
            return GuardOutcome.FINE;
        }
        double added = (high - low) / 2 - estimate.halfWidth();
        return new GuardOutcome.Widen(estimate.withInterval(
                estimate.standardError()
                        + added / StudentT.normal(segments.run().confidence()),
                low,
                high));
    }

    /** How far a quantile within a formula could be from its estimate, if the delta method cannot be trusted for it; or else 0. */
    private static double jump(QuantileFormula quantile, MeasureSegments segments) {
        double[] sums = segments.run().sums();
        MeasureSegments tail = segments.under(quantile.tailAtEstimate(sums));
        double reach = tail.interval("", tail.value(), tail.terms()).halfWidth();
        double low = quantile.invert(sums, quantile.tail() + reach, -1);
        double high = quantile.invert(sums, quantile.tail() - reach, 1);
        QuantileFormula.Shape shape = quantile.shape(sums, low, high);
        // On a smooth stretch the errors of the grids are small, and mostly cancel in a difference.
        if (!Double.isFinite(low + high) || shape == QuantileFormula.Shape.SMOOTH) {
            return 0;
        }
        double value = quantile.value(sums);
        if (shape == QuantileFormula.Shape.BESIDE_A_BREAK) {
            low = value;
            high = value;
        }
        return Math.max(quantile.outward(sums, high, 1) - value, value - quantile.outward(sums, low, -1));
    }
}
