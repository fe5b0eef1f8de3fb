package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.RunSample;
import dev.sojourn.internal.NumberText;

/**
 * The value was the same in every segment, which does not make it exact. If none of n independent stretches saw a change, less
 * than about 3 / n of them would, and that bounds the share of customers or of time too. Where the model knows how many customers one episode takes
 * at most, so many of them count as a stretch.
 */
public record NeverVaried() implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        RunSample run = segments.run();
        double value = estimate.value();
        if (segments.count() == 1
                ? run.random()
                : !(estimate.standardError() <= IntervalEstimate.ROUNDING * Math.abs(value))) {
            return GuardOutcome.FINE;
        }
        IntervalEstimate bare = IntervalEstimate.of(estimate.method(), value).on(IntervalEstimate.Basis.UNVARIED);
        if (!run.random()) {
            return new GuardOutcome.Widen(bare.exact("nothing in the model is random"));
        }
        double bound = Rarity.unseenShare(run.stretches(), run.confidence());
        if (value == 0) {
            DeclaredMeasure measure = segments.measure();
            boolean share = measure.low == 0 && measure.high == 1;
            if (measure.episode > 0
                    && segments.formula() instanceof Ratio ratio
                    && segments.formula().equals(measure.natural)) {
                bound = Math.min(
                        bound, Rarity.unseenShare(ratio.bottom.value(run.sums()) / measure.episode, run.confidence()));
            }
            return new GuardOutcome.Widen(
                    bare.withInterval(Double.NaN, measure.low == 0 ? 0 : Double.NaN, share ? bound : Double.NaN)
                            .doubted(
                                    Doubt.UNSEEN,
                                    "never seen in this run, which does not make it 0"
                                            + (share ? "; it is below " + NumberText.of(bound) : "")));
        }
        double reach = bound * Math.abs(value);
        return new GuardOutcome.Widen(bare.withInterval(reach / 2, value - reach, value + reach)
                .withMerit(reach * reach / 4)
                .noted("it never varied in this run; the interval allows for a change too rare to be seen"));
    }
}
