package dev.sojourn.queueing.internal.tally;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import java.util.function.DoubleConsumer;

/** Stands in for a level or a count that could never move, or that nobody needs. All its quantities are exactly 0. */
public final class NullTally implements Level, Count {
    private final Quantity zero;

    public NullTally(Simulation sim) {
        zero = sim.constant(0);
    }

    @Override
    public void add() {}

    @Override
    public void add(double amount) {}

    @Override
    public void onAdd(DoubleConsumer listener) {}

    @Override
    public void set(double value) {}

    @Override
    public double value() {
        return 0;
    }

    @Override
    public Level unweighted() {
        return this;
    }

    @Override
    public Quantity average() {
        return zero;
    }

    @Override
    public Quantity rate() {
        return zero;
    }

    @Override
    public Quantity perRun() {
        return zero;
    }

    @Override
    public Quantity above(double threshold) {
        return zero.plus(threshold < 0 ? 1 : 0);
    }

    @Override
    public Quantity quantile(double p) {
        return zero;
    }
}
