package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.RunSample;
import dev.sojourn.stats.internal.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * A formula reads a tally that the run has hardly seen, as a cost reads its penalties, while other tallies give it a value and a
 * narrow interval. The standard error is held at the effect of one occurrence times the uncertainty of their number.
 *
 * @param mayGoOn whether the run is to a precision
 */
public record UnseenTally(boolean mayGoOn) implements Guard {
    /**
     * What a user's code would add to a count is unknown until it does, and is taken as 1. A run first waits this many events,
     * a hundred times its usual first look, for it to show otherwise, and then warns.
     */
    private static final double EVENTS_FOR_AN_AMOUNT = 1 << 23;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        IntervalEstimate natural = segments.natural();
        RunSample run = segments.run();
        if (natural == null
                || !run.random()
                || !Double.isFinite(estimate.standardError())
                || natural.has(Doubt.UNSEEN)
                || natural.has(Doubt.FEW_OCCURRENCES)
                || segments.count() < Rarity.LEAST_SEGMENTS) {
            return GuardOutcome.FINE;
        }
        List<Silent> silent = silent(segments);
        Silent worst =
                silent.stream().max(Comparator.comparingDouble(Silent::floor)).orElse(null);
        if (worst == null) {
            return GuardOutcome.FINE;
        }
        IntervalEstimate guarded = estimate;
        if (worst.floor > estimate.standardError()) {
            guarded = estimate.widenedTo(worst.floor, run.confidence());
            boolean dominates = worst.floor > natural.standardError() && natural.varies();
            guarded = dominates ? guarded.warned(worst.inWords()) : guarded.noted(worst.inWords());
        }
        Silent unknown =
                silent.stream().filter(Silent::amountUnknown).findFirst().orElse(null);
        if (unknown == null) {
            return new GuardOutcome.Widen(guarded);
        }
        boolean waits = mayGoOn && run.sums()[Columns.EVENTS] + run.sums()[Columns.RUNS] < EVENTS_FOR_AN_AMOUNT;
        return new GuardOutcome.Widen(
                waits ? guarded.doubted(Doubt.SELDOM, unknown.inWords()) : guarded.warned(unknown.inWords()));
    }

    /**
     * A tally that occurred in too few segments.
     *
     * @param floor the standard error that allows for it
     */
    private record Silent(String name, int segments, double floor, boolean amountUnknown) {
        String inWords() {
            return "'" + name + "' was "
                    + (segments == 0
                            ? "never seen in this run; the interval allows for a few occurrences of size 1"
                            : "seen in only " + segments
                                    + " of the run's segments; the interval allows for a few more");
        }
    }

    private static List<Silent> silent(MeasureSegments segments) {
        RunSample run = segments.run();
        double[] gradient = new double[run.sums().length];
        segments.formula().gradient(run.sums(), 1, gradient);
        List<Silent> silent = new ArrayList<>();
        for (ModelColumns model : run.models()) {
            Catalog catalog = model.catalog();
            // Copies of the tallies, for a gradient, have huge factors that cancel.
            BitSet read = model.tallies() == catalog.width()
                            || segments.measure().parts.isEmpty()
                    ? segments.formula().columns().get(model.offset(), model.offset() + catalog.width())
                    : new BitSet();
            read.and(catalog.telling);
            for (int own : read.stream().toArray()) {
                int column = model.offset() + own;
                double[] values = run.series(row -> row[column]);
                int seen = Series.nonzero(values);
                if (Rarity.isTooRare(Rarity.episodesSeenIn(seen, values.length)) && Math.abs(gradient[column]) > 0) {
                    boolean level = catalog.timeColumns.get(own);
                    // An episode of a level lasts a stretch at most.
                    double unit = level ? run.sums()[model.offset() + Columns.TIME] / Math.max(1, run.stretches()) : 1;
                    double size = seen == 0 ? unit : Math.sqrt(Series.powers(values, 2) / seen);
                    silent.add(new Silent(
                            catalog.owner(own),
                            seen,
                            Math.abs(gradient[column]) * size * Rarity.uncertaintyOf(seen),
                            seen == 0 && !level && own >= model.firstUsers() && !catalog.stepped.get(own)));
                }
            }
        }
        return silent;
    }
}
