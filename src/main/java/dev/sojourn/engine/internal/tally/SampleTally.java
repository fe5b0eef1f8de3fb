package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.internal.Checks;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A series of values: their number in one column, and their sum in the next. */
public final class SampleTally implements Samples, Tally {
    private final String name;
    private final int column;
    private final Catalog catalog;
    private long count;
    private double sum;
    private @Nullable DoubleConsumer listener;
    private @Nullable SampleTally whole;
    private final List<SampleTally> parts = new ArrayList<>(0);

    public SampleTally(String name, int column, Catalog catalog) {
        this.name = name;
        this.column = column;
        this.catalog = catalog;
        catalog.sampleColumns.set(column);
        listener = dated(column, catalog.cohorts);
    }

    private static @Nullable DoubleConsumer dated(int column, @Nullable Cohorts cohorts) {
        return cohorts == null
                ? null
                : value -> {
                    cohorts.add(column, 1);
                    cohorts.add(column + 1, value);
                };
    }

    /** Returns a series that fills no column, and only passes its values on. */
    public static SampleTally relayTo(Samples target, Catalog catalog) {
        SampleTally relay = new SampleTally("", 0, catalog);
        relay.listener = target::add;
        return relay;
    }

    /** Makes the values of another series count in this one too, at no cost for each. Call it before anybody listens. */
    public void include(SampleTally part) {
        parts.add(part);
        part.whole = this;
        if (listener != null) {
            part.listen(listener);
        }
    }

    private void listen(DoubleConsumer next) {
        listener = Listeners.join(listener, next);
    }

    @Override
    public void add(double value) {
        count++;
        sum += value;
        if (listener != null) {
            listener.accept(value);
        }
    }

    @Override
    public void onAdd(DoubleConsumer next) {
        catalog.listenTo(name);
        listen(next);
        parts.forEach(part -> part.listen(next));
    }

    @Override
    public Quantity mean() {
        return Ratio.of(column + 1, column);
    }

    @Override
    public Quantity rate() {
        return Ratio.of(column, Columns.TIME);
    }

    @Override
    public Quantity flow() {
        return Ratio.of(column + 1, Columns.TIME);
    }

    @Override
    public Quantity mean(DoubleUnaryOperator function) {
        catalog.stepped.set(catalog.width());
        return smoothMean(function);
    }

    private Quantity smoothMean(DoubleUnaryOperator function) {
        CountTally total = catalog.unlistedCount(name);
        onAdd(value -> total.add(function.applyAsDouble(value)));
        return Ratio.of(total.column, column);
    }

    @Override
    public Quantity moment(int k) {
        return Checks.atLeast("the moment", k, 1) == 1 ? mean() : smoothMean(k == 2 ? x -> x * x : x -> Math.pow(x, k));
    }

    @Override
    public Quantity variance() {
        return moment(2).minus(mean().times(mean()));
    }

    @Override
    public Quantity above(double threshold) {
        Checks.require(Double.isFinite(threshold), "the threshold must be a number, but is " + threshold);
        Timeline line = catalog.line;
        return mean(x -> line.exceeds(x, threshold) ? 1 : 0);
    }

    @Override
    public Quantity quantile(double p) {
        return GridTally.quantile(
                name, p, catalog, column, mean(), false, tally -> onAdd(value -> tally.accept(value, 1)));
    }

    @Override
    public void read(double[] row, int offset) {
        if (catalog.cohorts != null) {
            return;
        }
        row[offset + column] += (double) count;
        row[offset + column + 1] += sum;
        if (whole != null) {
            row[offset + whole.column] += (double) count;
            row[offset + whole.column + 1] += sum;
        }
        count = 0;
        sum = 0;
    }
}
