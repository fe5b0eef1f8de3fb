package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.PilotQuantile;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.internal.Checks;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adds up the weight of the values above each of a rising list of thresholds. */
final class GridTally implements Tally, WeightedValues {
    private final double[] thresholds;
    private final int column;
    private final boolean overTime;
    private final @Nullable Cohorts cohorts;
    private final double[] cells;

    private GridTally(double[] thresholds, int column, boolean overTime, @Nullable Cohorts cohorts) {
        this.thresholds = thresholds;
        this.column = column;
        this.overTime = overTime;
        this.cohorts = cohorts;
        cells = new double[thresholds.length + 1];
    }

    /**
     * Declares a quantile. A pilot run has no thresholds yet, and keeps raw values to place them.
     *
     * @param total the column that holds the weight of all values
     * @param feed connects the values to a tally
     */
    static Quantity quantile(
            String name,
            double p,
            Catalog catalog,
            int total,
            Quantity mean,
            boolean overTime,
            Consumer<WeightedValues> feed) {
        String key = name + (overTime ? " over time" : "") + " at " + Checks.fraction("the quantile", p);
        QuantileGrid grid = catalog.setup.grids().get(key);
        if (grid == null) {
            Reservoir reservoir = new Reservoir(p, overTime);
            catalog.reservoirs.put(key, reservoir);
            feed.accept(reservoir);
            return new PilotQuantile(Formula.of(mean));
        }
        int first = catalog.columns(name, grid.values().length, false);
        catalog.timeColumns.set(first, catalog.width(), overTime);
        feed.accept(catalog.keep(new GridTally(grid.values(), first, overTime, overTime ? null : catalog.cohorts)));
        return new QuantileFormula(key, p, grid, first, total);
    }

    @Override
    public void accept(double value, double weight) {
        int low = 0;
        int high = thresholds.length;
        // Most values lie below the fine part of the grid, which begins after a few coarse thresholds.
        int middle = Math.min(4, high - 1);
        while (low < high) {
            if (value > thresholds[middle]) {
                low = middle + 1;
            } else {
                high = middle;
            }
            middle = (low + high) >>> 1;
        }
        if (cohorts == null) {
            cells[low] += weight;
        } else {
            for (int j = 0; j < low; j++) {
                cohorts.add(column + j, weight);
            }
        }
    }

    @Override
    public void read(double[] row, int offset) {
        double above = 0;
        for (int j = thresholds.length - 1; j >= 0; j--) {
            above += cells[j + 1];
            row[offset + column + j] += above;
        }
        Arrays.fill(cells, 0);
    }

    @Override
    public boolean isOverTime() {
        return overTime;
    }
}
