package dev.sojourn.engine.internal;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import org.jspecify.annotations.Nullable;

/** A level. The area so far is {@code area + value * elapsed}, so a change costs one product and no clock. */
public final class LevelTally implements Level, Tally {
    public final String name;
    public final int column;
    double value;
    boolean weighted = true;

    @Nullable
    Weights weights;

    int firstWeight;
    int lastWeight;
    private final Timeline line;
    private double area;

    LevelTally(String name, int column, Timeline line) {
        this.name = name;
        this.column = column;
        this.line = line;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public void add(double amount) {
        value += amount;
        area -= amount * line.elapsed;
        if (weights != null) {
            weights.follow(this);
        }
    }

    @Override
    public void set(double next) {
        area -= (next - value) * line.elapsed;
        value = next;
        if (weights != null) {
            weights.follow(this);
        }
    }

    @Override
    public Level unweighted() {
        weighted = false;
        return this;
    }

    @Override
    public Quantity average() {
        return Ratio.of(column, Columns.TIME);
    }

    @Override
    public Quantity perRun() {
        return Ratio.of(column, Columns.RUNS);
    }

    @Override
    public void read(double[] row, int offset) {
        row[offset + column] += area + value * line.elapsed;
        area = 0;
    }
}
