package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.guard.FewOccurrences;
import dev.sojourn.estimators.internal.guard.NeverVaried;
import java.util.Optional;

/** The natural estimator: the measure's formula on the raw sums, with the error of the delta method. */
public record Natural() implements Estimator {
    public static final String NAME = "natural";

    /** The method of a value that follows from the model, without a run. */
    public static final String KNOWN = "known";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<Interval> estimate(Segments segments) {
        return Optional.of(of(NAME, MeasureSegments.of(segments)));
    }

    /** Uses any formula as it stands, under a method's name. */
    static IntervalEstimate of(String method, MeasureSegments segments) {
        double value = segments.value();
        if (segments.formula() instanceof Constant) {
            return IntervalEstimate.of(KNOWN, value).exact("it follows from the model");
        }
        if (segments.formula() instanceof QuantileFormula quantile) {
            double[] sums = segments.run().sums();
            if (!segments.run().random()
                    && quantile.invert(sums, quantile.tail(), -1) == quantile.invert(sums, quantile.tail(), 1)
                    && Double.isFinite(value)) {
                return IntervalEstimate.of(method, value).exact("nothing in the model is random");
            }
            MeasureSegments tail = segments.under(quantile.tailAtEstimate(sums));
            return Quantile.fromTail(quantile, sums, tail.interval(method, tail.value(), tail.terms()));
        }
        if (!Double.isFinite(value)) {
            return IntervalEstimate.of(method, Double.NaN)
                    .doubted(Doubt.UNSEEN, "there was nothing to average in this run");
        }
        IntervalEstimate estimate =
                segments.guard(segments.interval(method, value, segments.terms()), new NeverVaried());
        return estimate.basis() == IntervalEstimate.Basis.SAMPLED
                ? segments.guard(estimate, new FewOccurrences())
                : estimate;
    }
}
