package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.RunSample;
import java.util.BitSet;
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

    /** A level or a count that is under this, for each unit of time or each event, may stand for a rare state. */
    private static final double IDLE = 0.1;

    /** A queue in heavy traffic has a large error too, but from long excursions through many states. Its tallies are all busy. */
    private static boolean hasIdleTally(RunSample run) {
        ModelColumns model = run.models().get(0);
        Catalog catalog = model.catalog();
        BitSet levels = new BitSet();
        catalog.levels.forEach(level -> levels.set(level.column));
        double[] sums = run.sums();
        int offset = model.offset();
        // A user's tallies have units of their own, as has the sum of a series of samples.
        return catalog.telling.nextSetBit(model.firstUsers()) >= 0
                || catalog.telling.stream()
                        .filter(column -> !catalog.sampleColumns.get(column - 1))
                        .anyMatch(column -> Math.abs(sums[offset + column])
                                < IDLE * sums[offset + (levels.get(column) ? Columns.TIME : Columns.EVENTS)]);
    }

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        IntervalEstimate natural = Objects.requireNonNull(segments.natural());
        RunSample run = segments.run();
        double relative = Math.pow(natural.standardError() / natural.value(), 2);
        // A difference of models has a large relative error whenever it is near 0, which says nothing of rarity.
        boolean rare = run.models().size() == 1
                && hasIdleTally(run)
                && relative * run.stretches() > STRETCHES_EACH
                && relative * relative * run.sums()[Columns.EVENTS] * NEXT_STATE > 1;
        return rare ? new GuardOutcome.Widen(segments.guard(loose, new UnmetLimit(false))) : GuardOutcome.FINE;
    }
}
