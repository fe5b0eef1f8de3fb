package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.formula.Ratio;

/** A count. */
public final class CountTally implements Count, Tally {
    final int column;
    private double sum;

    public CountTally(int column) {
        this.column = column;
    }

    @Override
    public void add() {
        sum++;
    }

    @Override
    public void add(double amount) {
        sum += amount;
    }

    @Override
    public Quantity rate() {
        return Ratio.of(column, Columns.TIME);
    }

    @Override
    public Quantity perRun() {
        return Ratio.of(column, Columns.RUNS);
    }

    @Override
    public void read(double[] row, int offset) {
        row[offset + column] += sum;
        sum = 0;
    }
}
