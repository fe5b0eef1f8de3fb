package dev.sojourn.experiment.internal.plan;

import dev.sojourn.estimators.OutputAnalysis;
import dev.sojourn.estimators.internal.variance.BatchMeans;
import dev.sojourn.estimators.internal.variance.Replications;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Cut;
import java.util.List;

/**
 * How paths are cut, into which parts, and how their segments are analysed.
 *
 * @param stretch the ticks in a stretch that is nearly independent of the next
 * @param warmupTime about how much time the first parts discard
 */
public record RunPlan(
        Cut cut, Schedule schedule, OutputAnalysis analysis, double stretch, double warmupTime, List<String> remarks) {
    /** The most numbers that a run's rows may hold: 24 MB. */
    private static final int MEMORY = 3_000_000;

    /** The rows of the first generation: 128 batches and their test need 512, and a wide regression twice that. */
    static final int USUAL_ROWS = 512;

    /** With fewer, the measures that have no controls would often fail the test for correlation. */
    private static final int BRIEF_ROWS = 256;

    /** A short pilot can put the memory several times too low, and a run of fewer events saves no time worth that risk. */
    private static final double BRIEF_EVENTS = 1 << 20;

    private static final int MANY_CONTROLS = 80;

    static final int LEAST_ROWS = 32;

    /** Long replications are close to normal, so that few will do: those in about half a second's events. */
    private static final double FIRST_LOOK_EVENTS = 1.6e7;

    /**
     * What each part runs.
     *
     * @param width the columns in a row
     * @param controls the most controls of one model
     * @param arms how many paths share the work; more than one are cut by time
     * @param independent whether the model's steps are independent replications
     * @param alternates whether every second part begins at a model's other start
     * @param clockwork whether every replication is the same
     * @param brief whether controls take out so much of the slow swings, and of the start, that a shorter run will do
     */
    public record Shape(
            int width,
            int controls,
            int arms,
            boolean independent,
            boolean alternates,
            boolean clockwork,
            boolean brief) {}

    /** The most rows that the first generation may have. Later there are up to four times as many. */
    static int mostRows(int width, PilotRun pilot, Options options) {
        double rows = Math.min(2 * USUAL_ROWS, MEMORY / 4.0 / width);
        if (!options.isFixed()
                && (options.terminating() || pilot.run.catalog().facts.period > 0 || pilot.run.isRecursion())) {
            rows = Math.min(rows, FIRST_LOOK_EVENTS / pilot.scale);
        }
        return Integer.highestOneBit((int) Math.max(LEAST_ROWS, rows));
    }

    /** Plans a run from the pilot of its slowest model. */
    public static RunPlan of(PilotRun pilot, Options options, Shape shape, WorkMeter meter) {
        int usual = shape.brief && !options.isFixed()
                ? Math.max(
                        BRIEF_ROWS, Integer.highestOneBit((int) Math.min(2 * USUAL_ROWS, BRIEF_EVENTS / pilot.scale)))
                : USUAL_ROWS;
        int rows = Math.min(
                mostRows(shape.width, pilot, options), shape.controls > MANY_CONTROLS ? 2 * USUAL_ROWS : usual);
        return options.terminating()
                ? toHorizon(pilot, options, shape, rows)
                : new SteadyStatePlanner(pilot, options, shape, rows, meter).plan();
    }

    private static RunPlan toHorizon(PilotRun pilot, Options options, Shape shape, int rows) {
        long limit = Long.MAX_VALUE;
        if (options.replications > 0) {
            limit = options.replications;
        } else if (options.isFixed()) {
            limit = Math.max(1, Math.round(pilot.work(options) / pilot.scale / (options.events > 0 ? shape.arms : 1)));
        } else if (shape.clockwork) {
            limit = 1;
        }
        double[] slices = ObservedModel.slices(pilot.run.catalog(), options);
        Cut cut = new Cut(
                Cut.Unit.RUNS, 0, options.warmup > 0 ? options.warmup : 0, options.horizon, slices, false, null, false);
        int parts = limit < rows ? 8 : 4;
        long length = Math.max(2, Math.min(rows, Long.highestOneBit(limit)) / parts);
        Schedule schedule =
                new Schedule(limit < rows ? (int) (rows / length) : parts, length, 1, 0, limit, false, true, true);
        return new RunPlan(
                cut,
                schedule,
                options.analysisOf(OutputAnalysis.Segmentation.REPLICATIONS),
                1,
                cut.warmupTime(),
                List.of());
    }

    /** Stands in where nothing was run but the pilot. */
    public static RunPlan none(Options options) {
        Cut cut = new Cut(Cut.Unit.EVENTS, 0, 0, options.horizon, new double[0], false, null, false);
        OutputAnalysis analysis = options.terminating() ? new Replications() : new BatchMeans();
        return new RunPlan(cut, new Schedule(1, 1, 1, 0, 0, false, false, false), analysis, 1, 0, List.of());
    }
}
