package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.estimators.OutputAnalysis.Segmentation;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Cut;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Plans a steady-state run: first the lengths in events, then the same in the ticks by which paths are cut. */
final class SteadyStatePlanner {
    /** The parts of the first generation: enough to share among a few cores, or to make an interval from separate runs. */
    private static final int PARTS = 4;

    private static final int SEPARATE_RUNS = 32;

    /** A part measures at least so many times its warm-up. */
    private static final int PART_WARMUPS = 8;

    /** A brief run has variance to spare, so that the share of its work that is discarded matters less. */
    private static final int BRIEF_PART_WARMUPS = 2;

    private static final int SEPARATE_RUN_WARMUPS = 10;

    /** Fixed work is split among fewer parts until each has this many times its warm-up. */
    private static final int FIXED_PART_WARMUPS = 12;

    /** The fewest events in a row of independent steps, and in a row of fixed work, so that reading it costs little. */
    private static final int LEAST_ROW_OF_STEPS = 64;

    private static final int LEAST_ROW = 16;

    /** In memories. The edge terms of a value function take out most of what the start still leaves then. */
    private static final double BRIEF_WARMUP = 4;

    /** In events. To discard fewer saves no time. */
    private static final double LEAST_BRIEF_WARMUP = 1 << 14;

    private final PilotRun pilot;
    private final Options options;
    private final RunPlan.Shape shape;
    private final DeclaredFacts facts;
    private final OutputAnalysis analysis;
    private final @Nullable RegenerationPoint point;
    /** Whether the user gave the warm-up. */
    private final boolean given;
    /** Whether each part is one replication, with its own warm-up. */
    private final boolean separate;

    private final double rate;
    // These are in events.
    private final double memory;
    private final double work;
    private double warmup;
    private double row;

    private int parts;
    private int rows;

    SteadyStatePlanner(PilotRun pilot, Options options, RunPlan.Shape shape, int mostRows, WorkMeter meter) {
        this.pilot = pilot;
        this.options = options;
        this.shape = shape;
        facts = pilot.run.catalog().facts;
        analysis = options.analysisOf(segmentation(options, shape));
        rate = pilot.rate();
        given = options.warmup >= 0 && !shape.independent();
        separate = analysis.segmentation() == Segmentation.REPLICATIONS && !shape.independent();
        point = analysis.segmentation() == Segmentation.CYCLES ? RegenerationPoint.find(pilot, options, meter) : null;
        memory = point == null ? pilot.scale : Math.max(pilot.scale, 2 * point.cycle());
        if (given) {
            warmup = options.warmup * rate;
        } else if (!facts.stationary && point == null) {
            double enough = shape.brief()
                    ? Math.min(
                            pilot.warmup,
                            Math.max(Math.max(BRIEF_WARMUP * memory, LEAST_BRIEF_WARMUP), pilot.lingering))
                    : pilot.warmup;
            warmup = Math.max(enough, facts.warmup * rate);
        }
        parts = separate ? SEPARATE_RUNS : PARTS;
        rows = separate ? parts : mostRows;
        // A row is worth reading, and a part is worth its warm-up.
        row = Math.max(
                Math.max(memory, shape.independent() ? LEAST_ROW_OF_STEPS : shape.width()),
                warmupsInPart() * warmup * parts / rows);
        boolean fixed = options.events > 0 || options.time > 0 || (shape.independent() && options.isFixed());
        work = fixed ? pilot.work(options) / (options.events > 0 ? shape.arms() : 1) : Double.POSITIVE_INFINITY;
    }

    private int warmupsInPart() {
        if (separate) {
            return SEPARATE_RUN_WARMUPS;
        }
        return shape.brief() && !options.isFixed() ? BRIEF_PART_WARMUPS : PART_WARMUPS;
    }

    private static Segmentation segmentation(Options options, RunPlan.Shape shape) {
        if (shape.independent() || options.replications > 0) {
            return Segmentation.REPLICATIONS;
        }
        return options.analysis == null ? Segmentation.BATCHES : options.analysis.segmentation();
    }

    RunPlan plan() {
        if (work < Double.POSITIVE_INFINITY) {
            fitIntoWork();
        }
        Cut cut = cut();
        double perTick = cut.unit() == Cut.Unit.EVENTS ? 1 : cut.tick() * rate;
        Schedule schedule = schedule(perTick);
        double discarded = cut.warmupTime() + (double) schedule.warmup() * perTick / rate;
        return new RunPlan(cut, schedule, analysis, memory / perTick, discarded, remarks(discarded));
    }

    /** Fixed work may leave room for fewer parts, shorter warm-ups and fewer rows. */
    private void fitIntoWork() {
        while (!separate && parts > 1 && work < FIXED_PART_WARMUPS * warmup * parts) {
            parts /= 2;
        }
        if (!given) {
            warmup = Math.min(warmup, work / parts / (separate ? 2 : 4));
        }
        double measured = Math.max(1, work - (options.events > 0 ? parts * warmup : 0));
        while (!separate && rows > RunPlan.LEAST_ROWS && measured / rows < shortestRow()) {
            rows /= 2;
        }
        // Work that is little more than one generation becomes exactly one.
        if (measured < 1.5 * row * rows || parts < PARTS) {
            row = measured / rows;
        }
    }

    private double shortestRow() {
        if (point != null) {
            return point.cycle();
        }
        return shape.independent() ? memory : Math.max(LEAST_ROW, memory / 4);
    }

    private Cut cut() {
        boolean byTime = facts.period > 0
                || options.time > 0
                || shape.arms() > 1
                || (shape.independent() && options.replications > 0);
        double tick = byTime ? tick() : 0;
        double warmupTime = 0;
        if (given) {
            warmupTime = facts.period > 0 ? Math.ceil(options.warmup / tick) * tick : options.warmup;
        }
        return new Cut(
                byTime ? Cut.Unit.TIME : Cut.Unit.EVENTS,
                tick,
                warmupTime,
                Double.POSITIVE_INFINITY,
                ObservedModel.slices(pilot.run.catalog(), options),
                point != null,
                point == null ? null : point.state(),
                shape.alternates());
    }

    /** The time that a tick lasts: a period, a step of a recursion, or about a row. */
    private double tick() {
        if (facts.period > 0) {
            return facts.period;
        }
        if (pilot.run.isRecursion()) {
            return 1;
        }
        double tick = row / rate;
        return options.time > 0 ? options.time / Math.max(1, Math.rint(options.time / tick)) : tick;
    }

    private Schedule schedule(double perTick) {
        long rowTicks = Math.max(1, (long) Math.ceil(row / perTick - 0.01));
        long warmTicks = given ? 0 : (long) Math.ceil(warmup / perTick);
        long length = rowTicks * Math.max(1, rows / parts);
        boolean countsWarmup = options.events > 0 && !given;
        return new Schedule(
                parts,
                length,
                rowTicks,
                warmTicks,
                limit(length, countsWarmup ? warmTicks : 0, perTick),
                countsWarmup,
                false,
                !separate || options.replications == 0);
    }

    /** The ticks after which to stop. */
    private long limit(long length, long overhead, double perTick) {
        if (options.replications > 0) {
            return options.replications * (separate ? length : 1);
        }
        if (work == Double.POSITIVE_INFINITY) {
            return Long.MAX_VALUE;
        }
        return Math.max(
                overhead + 1, Math.round((work - (given && options.events > 0 ? parts * warmup : 0)) / perTick));
    }

    private List<String> remarks(double discarded) {
        List<String> remarks = new ArrayList<>();
        if (point != null) {
            remarks.add("regeneration: " + point.description() + ", about every "
                    + NumberText.of(Math.rint(point.cycle())) + " events");
        }
        if (!shape.independent()) {
            remarks.add("pilot: the model forgets its state in about " + NumberText.of(Math.rint(pilot.scale))
                    + " events"
                    + (pilot.settled ? "" : " or more") + "; the first parts discard about " + NumberText.of(discarded)
                    + " units of time");
        }
        return remarks;
    }
}
