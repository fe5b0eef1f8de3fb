package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** The time that a sum of levels, such as the number at a station, spends at each value. */
public final class LevelDistribution implements Tally {
    private final String name;
    private final Catalog catalog;
    private final Timeline line;
    private final List<LevelTally> levels;
    private final List<WeightedValues> listeners = new ArrayList<>(1);
    private double value;

    /** The time of the last change, counted from the last reading. */
    private double since;

    /** The time average of a function of the value. */
    private static final class Average implements Tally, WeightedValues {
        private final DoubleUnaryOperator function;
        private final int column;
        private double area;

        Average(DoubleUnaryOperator function, int column) {
            this.function = function;
            this.column = column;
        }

        @Override
        public void accept(double level, double time) {
            area += function.applyAsDouble(level) * time;
        }

        @Override
        public void read(double[] row, int offset) {
            row[offset + column] += area;
            area = 0;
        }

        @Override
        public boolean isOverTime() {
            return true;
        }
    }

    private LevelDistribution(String name, Catalog catalog, List<LevelTally> levels) {
        this.name = name;
        this.catalog = catalog;
        this.levels = levels;
        line = catalog.line;
        value = levels.stream().mapToDouble(LevelTally::value).sum();
    }

    /** Begins to follow the sum. A level that is not the engine's own never moves, and counts as 0. */
    public static LevelDistribution of(String name, Catalog catalog, Stream<? extends Level> levels) {
        catalog.requireBuilding(name);
        catalog.followsLevels = true;
        List<LevelTally> own = levels.filter(LevelTally.class::isInstance)
                .map(LevelTally.class::cast)
                .toList();
        // It is read before the tallies that it feeds.
        LevelDistribution distribution = catalog.keep(new LevelDistribution(name, catalog, own));
        own.forEach(level -> level.onChange(distribution::changed));
        return distribution;
    }

    /** Adds a number that never changes to the sum. */
    public LevelDistribution plus(double constant) {
        value += constant;
        return this;
    }

    private void changed(double amount) {
        catchUp();
        // A level that is set to fractions would gather rounding errors.
        value = levels.size() == 1 && amount != Math.rint(amount)
                ? levels.get(0).value()
                : value + amount;
    }

    private void catchUp() {
        double time = line.elapsed - since;
        since = line.elapsed;
        for (int i = 0; time > 0 && i < listeners.size(); i++) {
            listeners.get(i).accept(value, time);
        }
    }

    private Quantity average(DoubleUnaryOperator function) {
        Average average = catalog.keep(new Average(function, catalog.columns(name, 1, true)));
        catalog.timeColumns.set(average.column);
        listeners.add(average);
        return Ratio.of(average.column, Columns.TIME);
    }

    /** The share of time above the threshold. */
    public Quantity above(double threshold) {
        Checks.require(Double.isFinite(threshold), "the threshold must be a number, but is " + threshold);
        catalog.stepped.set(catalog.width());
        Quantity share = average(x -> x > threshold ? 1 : 0);
        catalog.facts.importances.add(all -> all.add(share, name, () -> value));
        return share;
    }

    public Quantity moment(int k) {
        return average(k == 1 ? x -> x : k == 2 ? x -> x * x : x -> Math.pow(x, k));
    }

    /** The least value that the sum does not exceed for at least this share of the time. */
    public Quantity quantile(double p) {
        Quantity mean = levels.stream().map(LevelTally::average).reduce(new Constant(0), Quantity::plus);
        return GridTally.quantile(name, p, catalog, Columns.TIME, mean, true, listeners::add);
    }

    @Override
    public void read(double[] row, int offset) {
        catchUp();
        since = 0;
    }
}
