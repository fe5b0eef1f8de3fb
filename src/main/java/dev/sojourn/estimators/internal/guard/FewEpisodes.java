package dev.sojourn.estimators.internal.guard;

import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;

/**
 * A few segments carry the whole variance, so it is poorly known. The degrees of freedom already allow for that, so a run that
 * ends here does not warn; but a run must not choose to stop on it.
 */
public record FewEpisodes(double[] terms) implements Guard {
    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        return terms.length >= Rarity.LEAST_SEGMENTS && Rarity.isTooRare(Rarity.episodesIn(terms))
                ? new GuardOutcome.RunLonger(Doubt.RARE, "")
                : GuardOutcome.FINE;
    }
}
