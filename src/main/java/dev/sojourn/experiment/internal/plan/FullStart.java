package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.experiment.internal.ObservedModel;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.ToDoubleFunction;

/**
 * Starts a model full, to see whether it comes back to where its pilot run was. If it does not, it has a second regime, and
 * every second part of the run starts there.
 */
final class FullStart {
    /** The streams of this path, next to those of the pilot and of the weights' pilot. */
    private static final long PART = ObservedModel.PILOT - 2;

    /** The share of the pilot's time that must pass too, as a crowd that keeps retrying has many events in little time. */
    private static final double LEAST_TIME = 0.25;

    /** A slow station shows no progress at first, so a model is given this many events before it is said to linger. */
    private static final long LEAST_EVENTS = 1 << 18;

    /** The events after which a model that is still draining is taken to go on doing so. */
    private static final long MOST_EVENTS = 1 << 22;

    private final PilotRun pilot;
    private final PathRun path;
    /** For each level that has not come back yet, the least and the greatest of the pilot's batch averages. */
    private final Map<LevelTally, double[]> away = new LinkedHashMap<>();

    /** The least distance so far. A model that is still draining stays below it. */
    private double nearest = Double.POSITIVE_INFINITY;

    FullStart(PilotRun pilot) {
        this.pilot = pilot;
        path = new PathRun(pilot.subject.model, pilot.subject.setup.startingFull(), pilot.options.seed, PART, false);
        double[][] rows = WarmUp.late(pilot.rows);
        for (int i = 0; i < path.catalog().levels.size(); i++) {
            LevelTally level = path.catalog().levels.get(i);
            DoubleSummaryStatistics averages = Arrays.stream(rows)
                    .mapToDouble(row -> row[level.column] / row[Columns.TIME])
                    .filter(Double::isFinite)
                    .summaryStatistics();
            away.put(level, new double[] {averages.getMin(), averages.getMax()});
        }
    }

    PathRun path() {
        return path;
    }

    /** Says whether the model stays away, and has stopped coming nearer. */
    boolean lingers(BooleanSupplier cancelled) {
        path.cancelWhen(cancelled);
        path.startOtherwise();
        long own = pilot.run.events();
        // Fixed work has room for a tenth, as for the pilot. A second regime then shows in the two halves of that.
        long most = pilot.options.events > 0
                ? Math.min(MOST_EVENTS, pilot.options.events / 10)
                : Math.max(MOST_EVENTS, own);
        long batch = Math.max(1, own / pilot.rows.length);
        for (long until = Math.max(1, Math.min(own, most) / 2); until <= most; until *= 2) {
            double nearestBefore = nearest;
            double distance = follow(batch, until);
            if (away.isEmpty() || Double.isNaN(distance)) {
                return false;
            }
            boolean longEnough =
                    (until >= LEAST_EVENTS || 2 * until > most) && path.now() >= LEAST_TIME * pilot.run.now();
            if (longEnough && distance >= nearestBefore) {
                return true;
            }
        }
        return false;
    }

    /** Goes on in batches, and returns how far the levels were from the pilot's, in all and on average; or NaN if cancelled. */
    private double follow(long batch, long until) {
        DoubleSummaryStatistics distances = new DoubleSummaryStatistics();
        while (path.events() < until && !away.isEmpty()) {
            if (!path.toEvents(Math.min(until, path.events() + batch))) {
                return Double.NaN;
            }
            double[] row = new double[path.width()];
            path.read(row, 0);
            ToDoubleFunction<Map.Entry<LevelTally, double[]>> excess = level -> {
                double average = row[level.getKey().column] / row[Columns.TIME];
                return Math.max(level.getValue()[0] - average, average - level.getValue()[1]);
            };
            if (row[Columns.TIME] > 0) {
                away.entrySet().removeIf(level -> excess.applyAsDouble(level) <= 1e-9 * Math.abs(level.getValue()[1]));
                distances.accept(away.entrySet().stream().mapToDouble(excess).sum());
            }
        }
        nearest = Math.min(nearest, distances.getMin());
        return distances.getAverage();
    }
}
