package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.stats.internal.Series;
import dev.sojourn.stats.internal.StudentT;

/** What a ratio counts occurred in only a few segments. The upper end is then that of a Poisson count (Wilson and Hilferty). */
public record FewOccurrences() implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        if (!(segments.formula() instanceof Ratio ratio)
                || segments.count() < Rarity.LEAST_SEGMENTS
                || !(estimate.value() > 0)) {
            return GuardOutcome.FINE;
        }
        int occurrences = Series.nonzero(segments.run().series(ratio.top::value));
        if (!Rarity.isTooRare(Rarity.episodesSeenIn(occurrences, segments.count()))) {
            return GuardOutcome.FINE;
        }
        double z = StudentT.normal(segments.run().confidence());
        double k = occurrences + 1;
        double factor = k * Math.pow(1 - 1 / (9 * k) + z / (3 * Math.sqrt(k)), 3) / occurrences;
        return new GuardOutcome.Widen(estimate.withInterval(
                        estimate.standardError(), estimate.low(), Math.max(estimate.high(), estimate.value() * factor))
                .doubted(Doubt.RARE, "")
                .doubted(
                        Doubt.FEW_OCCURRENCES,
                        "seen in only " + occurrences + " of the run's segments, so the interval is rough"));
    }
}
