package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a level that grows without limit. */
final class Drift {
    /** A level that has grown along a straight line for this many events is taken to go on doing so. */
    static final long EVENTS = 1L << 23;

    private static final int POINTS = 32;

    /** A level that its own clocks drain has flattened once a run is this many times as long as they are. */
    private static final double CLOCK_LENGTHS = 10;

    /** Steady growth from 0 makes the last third of a path five times as high as the first. */
    private static final double FAR = 2.5;

    private Drift() {}

    /**
     * Names a level that grows without limit through the rows of one path, or returns null.
     *
     * @param pilot the model as its pilot run left it
     * @param offset where the model's columns begin
     */
    static @Nullable String find(Catalog pilot, double[][] rows, int offset) {
        double time = Arrays.stream(rows)
                .mapToDouble(row -> row[offset + Columns.TIME])
                .sum();
        return growing(pilot, rows, offset).stream()
                .filter(level -> !pilot.facts.stable && !isFilling(pilot, level, time))
                .map(level -> "'" + level.name + "' grows steadily throughout the run")
                .findFirst()
                .orElse(null);
    }

    /** Says whether some level ends far higher than it began, in a straight line or in swings. That proves nothing by itself. */
    static boolean rises(Catalog pilot, double[][] rows, int offset) {
        double[][] thirds = SegmentSums.group(rows, 3);
        double[] first = thirds[0];
        double[] last = thirds[thirds.length - 1];
        return !growing(pilot, rows, offset).isEmpty()
                || pilot.levels.stream()
                        .anyMatch(level -> last[offset + level.column] / last[offset + Columns.TIME]
                                > FAR * Math.max(1, first[offset + level.column] / first[offset + Columns.TIME]));
    }

    /** The levels that grow along a straight line, in time or in events, if perhaps only for now. */
    private static List<LevelTally> growing(Catalog pilot, double[][] rows, int offset) {
        double[][] groups = SegmentSums.group(rows, POINTS);
        double[] time = middles(groups, offset + Columns.TIME);
        double[] events = middles(groups, offset + Columns.EVENTS);
        return pilot.levels.stream()
                .filter(level -> {
                    double[] averages = Arrays.stream(groups)
                            .mapToDouble(row -> row[offset + level.column] / row[offset + Columns.TIME])
                            .toArray();
                    return Series.drifts(time, averages) || Series.drifts(events, averages);
                })
                .toList();
    }

    /** The running total of a column at the middle of each row. */
    private static double[] middles(double[][] rows, int column) {
        double[] middles = new double[rows.length];
        double total = 0;
        for (int i = 0; i < rows.length; i++) {
            middles[i] = total + rows[i][column] / 2;
            total += rows[i][column];
        }
        return middles;
    }

    /** Says whether most of what a level counts has a clock of its own that has not had time to fire, as at infinite servers. */
    private static boolean isFilling(Catalog pilot, LevelTally level, double time) {
        double[] left = new double[2];
        for (ClockGroup group : pilot.line.groups) {
            if (!Rarity.isTooRare(group.running())) {
                group.forEachTimeLeft(delay -> {
                    left[0]++;
                    left[1] += delay;
                });
            }
        }
        return 2 * left[0] >= Math.abs(level.value()) && time * left[0] < CLOCK_LENGTHS * left[1];
    }
}
