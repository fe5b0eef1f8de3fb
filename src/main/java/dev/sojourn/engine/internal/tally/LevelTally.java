package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.control.ControlWeights;
import dev.sojourn.engine.internal.formula.Ratio;
import org.jspecify.annotations.Nullable;

/** A level. The area so far is {@code area + value * elapsed}, so a change costs one product and no clock. */
public final class LevelTally implements Level, Tally {
    public final String name;
    public final int column;
    public double value;
    public boolean weighted = true;

    public @Nullable ControlWeights weights;

    public int firstWeight;
    public int lastWeight;
    private final Timeline line;
    private double area;

    public LevelTally(String name, int column, Timeline line) {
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
