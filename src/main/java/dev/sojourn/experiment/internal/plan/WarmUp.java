package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.DeltaMethod;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.run.SequentialRun;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How fast a model forgets its start, judged from the batches of a pilot run; and the warnings where a run discards too little.
 * Everything is counted in events, so that nothing depends on the unit of time.
 *
 * @param memory the events in a stretch that is nearly independent of the next
 * @param events the events that the start affects
 * @param lingering those of them that the pilot saw a transient last, or that the model asks for
 * @param settled whether the batches are only mildly correlated, and MSER puts the transient in their first quarter
 */
public record WarmUp(double memory, double events, double lingering, boolean settled) {
    /** Batches with this lag-1 correlation are about as long as the model's memory. */
    private static final double MILD = 0.5;

    /** What the start leaves after so many memories is about e^-10 of what it was. */
    private static final double MEMORIES = 10;

    /** Whole periods that are nearly uncorrelated are far longer than the memory, so that two will do. */
    private static final double PERIODS = 2;

    /** Measures beyond the first few watched are many, so the largest of their correlations is this much too high. */
    private static final int FIRST_WATCHED = 8;

    private static final double LARGEST_OF_MANY = 0.15;

    /** The levels and unwatched measures that are looked at, evenly spread. */
    private static final int OTHER_MEASURES = 48;

    /** With fewer batches nothing can be judged. A memory is never put at more batches than this either. */
    private static final int LEAST_BATCHES = 16;

    /** MSER also cuts off a chance early swing. A transient stands this many standard deviations outside the later values. */
    private static final double TRANSIENT = 4;

    /** A run with fewer measured events cannot show a drift. */
    private static final double LEAST_EVENTS = 2000;

    /** @param rows the pilot's batches, which hold so many events in all */
    static WarmUp judge(Catalog catalog, List<String> watched, double[][] rows, long events) {
        if (rows.length < LEAST_BATCHES) {
            return new WarmUp((double) events, (double) events, (double) events, false);
        }
        double[][] late = late(rows);
        double[] sums = SegmentSums.sum(late, 0, late.length);
        List<Formula> formulas = formulas(catalog, measure -> watched.contains(measure.name));
        int important = Math.min(formulas.size(), FIRST_WATCHED);
        formulas.addAll(others(catalog, watched));
        double worst = 0;
        int dropped = 0;
        for (int i = 0; i < formulas.size(); i++) {
            double[] terms = DeltaMethod.terms(formulas.get(i), rows, sums);
            double[] tail = Arrays.copyOfRange(terms, rows.length - late.length, rows.length);
            double variance = Series.powers(tail, 2) / tail.length;
            // One episode of something rare says nothing about how fast the model mixes.
            if (variance > 0 && !(Rarity.isTooRare(Rarity.episodesIn(tail)) && isMostlyZero(formulas.get(i), late))) {
                worst = Math.max(worst, Series.correlation(tail) - (i < important ? 0 : LARGEST_OF_MANY));
                if (terms[0] * terms[0] > TRANSIENT * TRANSIENT * variance) {
                    dropped = Math.max(dropped, Series.truncation(terms));
                }
            }
        }
        double size = Math.max(1, (double) events / rows.length);
        // For a process that forgets exponentially, short batches have a correlation of 1 - 2/3 length / memory.
        double memory = size * (worst < MILD ? 1 : Math.min(LEAST_BATCHES, 0.7 / (1 - Math.min(worst, 0.99))));
        double lingering = Math.max(2 * dropped * size, eventsUntil(rows, catalog.facts.warmup));
        double memories = catalog.facts.period > 0 && worst < MILD / 2 ? PERIODS : MEMORIES;
        return new WarmUp(
                memory, Math.max(memories * memory, lingering), lingering, worst < MILD && dropped <= rows.length / 4);
    }

    /** The batches after the first quarter. */
    static double[][] late(double[][] rows) {
        return Arrays.copyOfRange(rows, rows.length / 4, rows.length);
    }

    private static List<Formula> formulas(Catalog catalog, Predicate<DeclaredMeasure> wanted) {
        return catalog.measures.values().stream()
                .filter(measure -> measure.infinite == null && wanted.test(measure))
                .map(DeclaredMeasure::plain)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private static List<Formula> others(Catalog catalog, List<String> watched) {
        List<Formula> all = new ArrayList<>();
        catalog.levels.forEach(level -> all.add(Formula.of(level.average())));
        all.addAll(formulas(catalog, measure -> !watched.contains(measure.name)));
        int count = Math.min(all.size(), OTHER_MEASURES);
        return IntStream.range(0, count)
                .mapToObj(i -> all.get(i * all.size() / count))
                .toList();
    }

    private static boolean isMostlyZero(Formula formula, double[][] rows) {
        return 2 * Arrays.stream(rows).filter(row -> formula.value(row) > 0).count() < rows.length;
    }

    /** The events in the batches that begin before a time. The rate may differ from that of the whole run. */
    private static double eventsUntil(double[][] rows, double end) {
        double count = 0;
        double now = 0;
        for (double[] row : rows) {
            count += now < end ? row[Columns.EVENTS] : 0;
            now += row[Columns.TIME];
        }
        return count;
    }

    /** Warns if a run discards clearly less than its pilot, or the model itself, asks for. */
    public static void checkLength(PilotRun pilot, SequentialRun run) {
        DeclaredFacts facts = pilot.run.catalog().facts;
        Options options = pilot.options;
        if (options.terminating() || facts.stationary || run.plan.cut().regenerative()) {
            return;
        }
        double suggested = pilot.warmup / pilot.rate();
        if (options.warmup < suggested / 4) {
            run.warn("the warm-up may be too short: a pilot run suggests "
                    + NumberText.of(Math.max(suggested, facts.warmup)));
        } else if (run.plan.warmupTime() < facts.warmup / 2) {
            run.warn("the warm-up is about " + NumberText.of(run.plan.warmupTime()) + ", but the model needs "
                    + NumberText.of(facts.warmup) + ", so the estimates may be far from the steady state; "
                    + (options.warmup >= 0 ? "give a longer one" : "run longer"));
        }
    }

    /**
     * Looks at a run of fixed work that ended before its pilot had seen the model settle.
     *
     * @param offset where the model's columns begin
     * @param suspect whether there is another sign that the run was too short
     */
    public static void checkUnsettled(SequentialRun run, PilotRun pilot, int offset, boolean suspect) {
        boolean tiny = run.measuredEvents() < LEAST_EVENTS;
        String drifting = tiny ? null : Drift.find(pilot.run.catalog(), run.totals.firstPart(), offset);
        if (drifting != null) {
            run.abandon(Status.UNSTABLE, drifting + ", so no steady state was reached");
        } else if (tiny || suspect || Drift.rises(pilot.run.catalog(), run.totals.firstPart(), offset)) {
            run.warn("the run is short for how slowly the model forgets its start; the estimates may be biased");
        }
    }
}
