package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.count.Acceleration;
import dev.sojourn.engine.internal.count.EventCounts;
import dev.sojourn.engine.internal.count.PossibleEvent;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.estimators.internal.guard.TwoRegimes;
import dev.sojourn.experiment.internal.part.Cut;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.experiment.internal.plan.RunPlan;
import dev.sojourn.stats.internal.SegmentSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** What the parts of a run have given so far. */
public final class RunTotals {
    /** The events of a run of a sensible length: about half of what the default budget allows. */
    static final double REACH = 5e8;

    /** Building a small model costs about as much as this many of its events. */
    private static final double REPLICATION_COST = 32;

    /** The ticks that were measured. */
    long ticks;
    /** All events, with warm-ups. */
    long events;
    /** The events that were measured. */
    double measuredEvents;
    /** Whether anything was left to chance. */
    boolean random;
    /** Other rows, from which named methods take their coefficients. */
    double[][] training = {};

    /** The engine's counts for each arm, with the ticks and the paths of one arm that they cover. */
    final List<EventCounts> counts = new ArrayList<>();

    long countedTicks;
    double countedPaths;

    /** The paths of one arm: parts, or replications. */
    double paths;

    /** For each model, in steady state. */
    final List<LevelRises> rises = new ArrayList<>();

    private long warmupTicks;
    private double time;
    private double[][] firstPart = {};
    private final SegmentSums segments = new SegmentSums();
    /** The sums of the parts that began at the usual start, and of those that began at the other. */
    private final double[][] byStart = {{}, {}};

    void add(Part part, PartOutcome outcome, RunLayout layout) {
        PartExtent extent = part.stretch();
        if (firstPart.length == 0) {
            firstPart = Arrays.stream(outcome.rows()).map(double[]::clone).toArray(double[][]::new);
        }
        for (int m = 0; m < layout.models().size() && part.cut().unit() != Cut.Unit.RUNS; m++) {
            if (m == rises.size()) {
                rises.add(new LevelRises());
            }
            rises.get(m).add(outcome.rows(), layout.models().get(m));
        }
        for (int r = 0; r < outcome.rows().length; r++) {
            double[] row = outcome.rows()[r];
            long size = Math.min(extent.row(), extent.length() - r * extent.row());
            ticks += size;
            for (ModelColumns model : layout.models()) {
                measuredEvents += row[model.offset() + Columns.EVENTS];
            }
            time += row[Columns.TIME] * layout.models().size() / layout.arms().size();
            if (part.cut().alternates()) {
                int start = part.startsOtherwise() ? 1 : 0;
                byStart[start] = byStart[start].length == 0 ? row.clone() : SegmentSums.addTo(byStart[start], row);
            }
            segments.add(row, size, extent.kept());
        }
        events += outcome.events();
        random |= outcome.random();
        double more = part.cut().unit() == Cut.Unit.RUNS ? (double) extent.length() : 1;
        paths += more;
        warmupTicks = extent.warmup();
        for (int arm = 0; arm < outcome.counts().size(); arm++) {
            if (arm == counts.size()) {
                counts.add(new EventCounts());
            }
            counts.get(arm).add(outcome.counts().get(arm));
        }
        if (!outcome.counts().isEmpty()) {
            countedTicks += extent.length();
            countedPaths += more;
        }
    }

    /** The work so far, in events. */
    double work() {
        return (double) events + REPLICATION_COST * paths;
    }

    /** How many times the counts so far a run of a sensible length would have. */
    double reach() {
        return REACH / work() * (double) ticks / (double) countedTicks;
    }

    /** The simulated time of the first model in a tick. */
    double timePerTick() {
        return time / (double) ticks;
    }

    /** Says whether an event has come, but not often enough for a run to choose to stop if the variance is its doing. */
    boolean isScarce(PossibleEvent event) {
        return !Rarity.isTooRare(event.count())
                && Rarity.isTooRareForVariance(event.count())
                && !Rarity.isTooRareForVariance(event.count() * reach())
                && (event.left() > 0 || event.chances() * Acceleration.MOST > event.count());
    }

    /** Says whether a clock whose age matters fires less than once in the latest part's warm-up. */
    boolean outlastsWarmup(PossibleEvent event, RunPlan plan) {
        double warmup = plan.cut().warmupTime() + (double) warmupTicks * timePerTick();
        return event.ages()
                && plan.cut().unit() != Cut.Unit.RUNS
                && !plan.cut().regenerative()
                && event.count() * warmup < (double) countedTicks * timePerTick();
    }

    /** The rows of the first part, which are one unbroken path. */
    public double[][] firstPart() {
        return firstPart;
    }

    /** Adds rows that are only there to be shown. */
    void addShown(double[][] rows) {
        Arrays.stream(rows).forEach(row -> segments.add(row, 1, 1));
        random = true;
    }

    public double[][] rows() {
        return segments.rows();
    }

    /** The guard that holds the two starts against each other, once each has had a part. */
    Optional<Guard> twoRegimes() {
        return byStart[0].length > 0 && byStart[1].length > 0
                ? Optional.of(new TwoRegimes(byStart[0], byStart[1]))
                : Optional.empty();
    }
}
