package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.RunSample;
import java.util.Objects;

/**
 * A fit is exact, but the measure comes from a state so rare that the next one beyond it, as much rarer again, may have been
 * missed. Many fits are exact on the few states that were met, and they differ on that one.
 *
 * @param loose the estimate from a fit with a ridge, which is taken instead
 */
public record ExactOnFewStates(IntervalEstimate loose) implements Guard {
    /** With a relative variance of r, there were about 1 / r occurrences. Under one in so many stretches, the state is rare. */
    private static final double STRETCHES_EACH = 2;

    /** In e events, the next state comes about 1 / (r² e) times. It may have been missed if that is under this. */
    private static final double NEXT_STATE = 2;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        IntervalEstimate natural = Objects.requireNonNull(segments.natural());
        RunSample run = segments.run();
        double relative = Math.pow(natural.standardError() / natural.value(), 2);
        // A difference of models has a large relative error whenever it is near 0, which says nothing of rarity.
        boolean rare = run.models().size() == 1
                && relative * run.stretches() > STRETCHES_EACH
                && relative * relative * run.sums()[Columns.EVENTS] * NEXT_STATE > 1;
        return rare ? new GuardOutcome.Widen(segments.guard(loose, new UnmetLimit(false))) : GuardOutcome.FINE;
    }
}
