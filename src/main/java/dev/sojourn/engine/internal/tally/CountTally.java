package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.formula.Ratio;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A count. */
public final class CountTally implements Count, Tally {
    final int column;
    private final String name;
    private final Catalog catalog;
    private double sum;
    private @Nullable DoubleConsumer listener;

    public CountTally(String name, Catalog catalog) {
        this.name = name;
        this.catalog = catalog;
        column = catalog.columns(name, 1, true);
        Cohorts cohorts = catalog.cohorts;
        int own = column;
        listener = cohorts == null ? null : amount -> cohorts.add(own, amount);
    }

    @Override
    public void add() {
        add(1);
    }

    @Override
    public void add(double amount) {
        sum += amount;
        if (listener != null) {
            listener.accept(amount);
        }
    }

    @Override
    public void onAdd(DoubleConsumer next) {
        catalog.listenTo(name);
        listener = Listeners.join(listener, next);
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
        row[offset + column] += catalog.cohorts == null ? sum : 0;
        sum = 0;
    }
}
