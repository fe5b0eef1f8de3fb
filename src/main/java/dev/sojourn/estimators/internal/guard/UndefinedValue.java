package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.RunSample;
import java.util.BitSet;

/** A measure that no run could give a value, through a mistake in the model. Saying so at once saves the budget. */
public record UndefinedValue() implements Guard {
    /** Samples that {@code onEnd} fills may also get values from transitions, so a run waits this long for one. */
    private static final double EVENTS_FOR_A_VALUE = 1 << 20;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        BitSet read = segments.formula().columns();
        for (int column = read.nextSetBit(0); column >= 0; column = read.nextSetBit(column + 1)) {
            GuardOutcome outcome = check(estimate, segments.run(), column, read);
            if (!outcome.equals(GuardOutcome.FINE)) {
                return outcome;
            }
        }
        return GuardOutcome.FINE;
    }

    private static GuardOutcome check(IntervalEstimate estimate, RunSample run, int column, BitSet read) {
        ModelColumns model = null;
        for (ModelColumns each : run.models()) {
            model = each.offset() <= column ? each : model;
        }
        if (model == null) {
            return GuardOutcome.FINE;
        }
        int own = model.own(column);
        Catalog catalog = model.catalog();
        double[] sums = run.sums();
        if (own == Columns.RUNS && !run.terminating()) {
            return undefined(
                    estimate,
                    "perRun() is for each replication, and a steady-state run has none. Give a horizon, or use rate() or average()");
        }
        if (!Double.isFinite(sums[column])) {
            return undefined(estimate, notANumber(catalog.owner(own), sums[column]));
        }
        if (catalog.sampleColumns.get(own)
                && Double.isNaN(sums[column + 1])
                && readsValues(catalog, own, column, read)) {
            return new GuardOutcome.Warn(notANumber(catalog.owner(own), Double.NaN));
        }
        if (model.roles().endOnly().get(own) && sums[column] == 0) {
            String words =
                    "'" + catalog.owner(own) + "' is filled in onEnd, which a steady-state run never calls. Give a"
                            + " horizon, or ask for untilStopped()";
            return Double.isNaN(estimate.value()) && sums[model.offset() + Columns.EVENTS] >= EVENTS_FOR_A_VALUE
                    ? undefined(estimate, words)
                    : new GuardOutcome.Warn(words);
        }
        return GuardOutcome.FINE;
    }

    /** The cause takes the place of what the other guards made of its symptoms. */
    private static GuardOutcome undefined(IntervalEstimate estimate, String cause) {
        return new GuardOutcome.Widen(
                estimate.cleared().withdrawn().withValue(Double.NaN).doubted(Doubt.UNDEFINED, cause));
    }

    /** Whether a formula takes a threshold or a quantile of these samples, to which NaN would pass for a small value. */
    private static boolean readsValues(Catalog catalog, int own, int column, BitSet read) {
        return !read.get(column + 1)
                && read.stream()
                        .anyMatch(c ->
                                c > column && catalog.owner(own + c - column).equals(catalog.owner(own)));
    }

    private static String notANumber(String tally, double sum) {
        return "'" + tally + "' was given " + (Double.isNaN(sum) ? "NaN" : "an infinite value")
                + ". Look for a division by"
                + " zero, or the root or logarithm of a negative number, where the model adds to it";
    }
}
