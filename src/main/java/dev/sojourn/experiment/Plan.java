package dev.sojourn.experiment;

import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.experiment.internal.Cut;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Spread;
import java.util.ArrayList;
import java.util.List;

/**
 * How paths are cut, and into which parts.
 *
 * @param stretch the ticks in a stretch that is nearly independent of the next
 * @param warmupTime about how much time the first parts discard
 */
record Plan(Cut cut, Schedule schedule, Analysis analysis, double stretch, double warmupTime, List<String> remarks) {
    /** The most numbers that a run's rows may hold. */
    private static final int MEMORY = 3_000_000;

    /** The most rows that the first generation may have. Later there are up to four times as many. */
    static int mostRows(int width, Pilot pilot, Options options) {
        double rows = Math.min(1024, MEMORY / 4.0 / width);
        if (!options.isFixed()
                && (options.terminating() || pilot.run.catalog().facts.period > 0 || pilot.run.isRecursion())) {
            // Long replications are close to normal, so that few will do.
            rows = Math.min(rows, 1.6e7 / pilot.scale);
        }
        return Integer.highestOneBit((int) Math.max(32, rows));
    }

    /**
     * Plans a run from the pilot of its slowest model.
     *
     * @param width the columns in a row
     * @param controls the most controls of one model
     * @param arms how many paths share the work; more than one are cut by time
     * @param independent whether the model's steps are independent replications
     */
    static Plan of(Pilot pilot, Options options, int width, int controls, int arms, boolean independent, Meter meter) {
        int rows = Math.min(mostRows(width, pilot, options), controls > 80 ? 1024 : 512);
        double[] slices = Subject.slices(pilot.run.catalog(), options);
        if (options.terminating()) {
            long limit = options.replications > 0
                    ? options.replications
                    : options.isFixed()
                            ? Math.max(
                                    1,
                                    Math.round(Tuning.work(options, pilot)
                                            / pilot.scale
                                            / (options.events > 0 ? arms : 1)))
                            : Long.MAX_VALUE;
            Cut cut = new Cut(
                    Cut.Unit.RUNS, 0, options.warmup > 0 ? options.warmup : 0, options.horizon, slices, false, null);
            int parts = limit < rows ? 8 : 4;
            long length = Math.max(2, Math.min(rows, Long.highestOneBit(limit)) / parts);
            Schedule schedule =
                    new Schedule(limit < rows ? (int) (rows / length) : parts, length, 1, 0, limit, false, true, true);
            return new Plan(cut, schedule, Analysis.REPLICATIONS, 1, cut.warmupTime(), List.of());
        }
        return steady(pilot, options, rows, width, arms, independent, slices, meter);
    }

    private static Plan steady(
            Pilot pilot,
            Options options,
            int rows,
            int width,
            int arms,
            boolean independent,
            double[] slices,
            Meter meter) {
        DeclaredFacts facts = pilot.run.catalog().facts;
        List<String> remarks = new ArrayList<>();
        Analysis analysis = independent || options.replications > 0
                ? Analysis.REPLICATIONS
                : options.analysis == Analysis.AUTO ? Analysis.BATCH_MEANS : options.analysis;
        double rate = pilot.rate();
        double scale = pilot.scale;
        boolean given = options.warmup >= 0 && !independent;
        double warmup =
                given ? options.warmup * rate : facts.stationary ? 0 : Math.max(pilot.warmup, facts.warmup * rate);
        Regeneration point = analysis == Analysis.REGENERATIVE ? Regeneration.find(pilot, options, meter) : null;
        if (point != null) {
            remarks.add("regeneration: " + point.description() + ", about every "
                    + NumberText.of(Math.rint(point.cycle())) + " events");
            warmup = given ? warmup : 0;
            scale = Math.max(scale, 2 * point.cycle());
        }
        boolean separate = analysis == Analysis.REPLICATIONS && !independent;
        int parts = separate ? 32 : 4;
        rows = separate ? parts : rows;
        // In events: a row is worth reading, and a part is worth its warm-up.
        double row = Math.max(Math.max(scale, independent ? 64 : width), (separate ? 10 : 8) * warmup * parts / rows);
        double work = Double.POSITIVE_INFINITY;
        if (options.events > 0 || options.time > 0 || (independent && options.isFixed())) {
            work = Tuning.work(options, pilot) / (options.events > 0 ? arms : 1);
            while (!separate && parts > 1 && work < 12 * warmup * parts) {
                parts /= 2;
            }
            warmup = given ? warmup : Math.min(warmup, work / parts / (separate ? 2 : 4));
            double measured = Math.max(1, work - (options.events > 0 ? parts * warmup : 0));
            double shortest = point != null ? point.cycle() : independent ? scale : Math.max(16, scale / 4);
            while (!separate && rows > 32 && measured / rows < shortest) {
                rows /= 2;
            }
            row = measured < 1.5 * row * rows || parts < 4 ? measured / rows : row;
        }
        Cut.Unit unit = facts.period > 0 || options.time > 0 || arms > 1 || (independent && options.replications > 0)
                ? Cut.Unit.TIME
                : Cut.Unit.EVENTS;
        double tick = facts.period > 0
                ? facts.period
                : unit == Cut.Unit.EVENTS ? 0 : pilot.run.isRecursion() ? 1 : row / rate;
        if (options.time > 0 && facts.period == 0 && !pilot.run.isRecursion()) {
            tick = options.time / Math.max(1, Math.rint(options.time / tick));
        }
        double perTick = unit == Cut.Unit.EVENTS ? 1 : tick * rate;
        long rowTicks = Math.max(1, (long) Math.ceil(row / perTick - 0.01));
        long warmTicks = given ? 0 : (long) Math.ceil(warmup / perTick);
        long length = rowTicks * Math.max(1, rows / parts);
        boolean counts = options.events > 0 && !given;
        long limit = separate && options.replications > 0
                ? options.replications * length
                : work == Double.POSITIVE_INFINITY
                        ? Long.MAX_VALUE
                        : options.replications > 0
                                ? options.replications
                                : Math.max(
                                        warmTicks * (counts ? 1 : 0) + 1,
                                        Math.round(
                                                (work - (given && options.events > 0 ? parts * warmup : 0)) / perTick));
        double warmupTime = !given ? 0 : facts.period > 0 ? Math.ceil(options.warmup / tick) * tick : options.warmup;
        Cut cut = new Cut(
                unit,
                tick,
                warmupTime,
                Double.POSITIVE_INFINITY,
                slices,
                point != null,
                point == null ? null : point.state());
        Schedule schedule = new Schedule(
                parts, length, rowTicks, warmTicks, limit, counts, false, !separate || options.replications == 0);
        double discarded = warmupTime + (double) warmTicks * perTick / rate;
        if (!independent) {
            remarks.add("pilot: the model forgets its state in about " + NumberText.of(Math.rint(pilot.scale))
                    + " events"
                    + (pilot.settled ? "" : " or more") + "; the first parts discard about " + NumberText.of(discarded)
                    + " units of time");
        }
        return new Plan(cut, schedule, analysis, scale / perTick, discarded, remarks);
    }

    Spread.Kind kind() {
        return switch (analysis) {
            case REGENERATIVE, REPLICATIONS -> Spread.Kind.INDEPENDENT;
            case OVERLAPPING -> Spread.Kind.OVERLAPPING;
            case SPECTRAL -> Spread.Kind.SPECTRAL;
            case AUTO, BATCH_MEANS -> Spread.Kind.BATCHES;
        };
    }

    /** Stands in where nothing was run but the pilot. */
    static Plan none(Options options) {
        Cut cut = new Cut(Cut.Unit.EVENTS, 0, 0, options.horizon, new double[0], false, null);
        Analysis analysis = options.terminating() ? Analysis.REPLICATIONS : Analysis.BATCH_MEANS;
        return new Plan(cut, new Schedule(1, 1, 1, 0, 0, false, false, false), analysis, 1, 0, List.of());
    }
}
