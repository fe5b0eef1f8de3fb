package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.guard.StillRising;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/** How the highest level of one model rose within each of the latest parts. One that grows without limit is soon the highest. */
final class LevelRises {
    private final Deque<Double> rises = new ArrayDeque<>();
    private String highest = "";

    void add(double[][] rows, ModelColumns model) {
        List<LevelTally> levels = model.catalog().levels;
        int half = rows.length / 2;
        double most = 0;
        double rise = 0;
        for (int i = 0; i < levels.size() && half > 0; i++) {
            double early = average(rows, 0, half, model.offset(), levels.get(i));
            double late = average(rows, half, rows.length, model.offset(), levels.get(i));
            if (early + late > most) {
                most = early + late;
                rise = (late - early) / most;
                highest = levels.get(i).name;
            }
        }
        if (most > 0) {
            rises.addLast(rise);
        }
        if (rises.size() > StillRising.PARTS) {
            rises.removeFirst();
        }
    }

    private static double average(double[][] rows, int from, int to, int offset, LevelTally level) {
        double area = 0;
        double time = 0;
        for (int r = from; r < to; r++) {
            area += rows[r][offset + level.column];
            time += rows[r][offset + Columns.TIME];
        }
        return Math.abs(area / time);
    }

    Optional<StillRising> guard() {
        return rises.isEmpty()
                ? Optional.empty()
                : Optional.of(new StillRising(
                        highest, rises.stream().mapToDouble(Double::doubleValue).toArray()));
    }
}
