package dev.sojourn.engine.internal.tally;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.control.ControlWeights;
import dev.sojourn.engine.internal.formula.Ratio;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A level. The area so far is {@code area + value * elapsed}, so a change costs one product and no clock.
 * It may include other levels, which are then added to it only when it is read, unless a control's weight follows it.
 */
public final class LevelTally implements Level, Tally {
    private static final LevelTally[] NO_PARTS = {};

    public final String name;
    public final int column;

    public boolean weighted = true;

    public int firstWeight;
    public int lastWeight;
    private final Catalog catalog;
    private final Timeline line;
    private double value;
    private double area;
    /** Whether a weight or a listener follows this level, or one that includes it. */
    private boolean followed;

    private @Nullable ControlWeights weights;
    private @Nullable DoubleConsumer listener;
    private @Nullable LevelTally whole;
    private LevelTally[] parts = NO_PARTS;
    /** The sum of the parts, which is kept only while a weight follows this level. */
    private double ofParts;

    public LevelTally(String name, int column, Catalog catalog) {
        this.name = name;
        this.column = column;
        this.catalog = catalog;
        line = catalog.line;
    }

    /** Makes another level a part of this one. */
    public void include(LevelTally part) {
        parts = Arrays.copyOf(parts, parts.length + 1);
        parts[parts.length - 1] = part;
        part.whole = this;
    }

    /** Tells the weights of every change from here on. */
    public void followBy(ControlWeights follower) {
        weights = follower;
        followed = true;
        ofParts = sumOfParts();
        for (LevelTally part : parts) {
            part.followed = true;
        }
    }

    /** Passes on the amount of every change from here on, also of those in its parts. */
    void onChange(DoubleConsumer next) {
        listener = Listeners.join(listener, next);
        followed = true;
        for (LevelTally part : parts) {
            part.onChange(next);
        }
    }

    private double sumOfParts() {
        double sum = 0;
        for (LevelTally part : parts) {
            sum += part.value;
        }
        return sum;
    }

    @Override
    public double value() {
        return value + (weights != null ? ofParts : sumOfParts());
    }

    @Override
    public void add(double amount) {
        value += amount;
        area -= amount * line.elapsed;
        if (followed) {
            tell(amount, amount);
        }
    }

    @Override
    public void set(double next) {
        double change = next - value;
        area -= change * line.elapsed;
        value = next;
        if (followed) {
            // Summed afresh, as values that are set need not be whole, and rounding would build up.
            if (whole != null) {
                whole.ofParts = whole.sumOfParts();
            }
            tell(0, change);
        }
    }

    /** @param amount the part of the change that the whole has not yet taken in */
    private void tell(double amount, double change) {
        if (listener != null) {
            listener.accept(change);
        }
        if (weights != null) {
            weights.follow(this, value + ofParts);
        }
        LevelTally sum = whole;
        if (sum != null && sum.weights != null) {
            sum.ofParts += amount;
            sum.weights.follow(sum, sum.value + sum.ofParts);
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
        double sum = area + value * line.elapsed;
        row[offset + column] += sum;
        if (whole != null) {
            row[offset + whole.column] += sum;
        }
        area = 0;
    }

    @Override
    public Quantity above(double threshold) {
        return LevelDistribution.of(name, catalog, Stream.of(this)).above(threshold);
    }

    @Override
    public Quantity quantile(double p) {
        return LevelDistribution.of(name, catalog, Stream.of(this)).quantile(p);
    }

    @Override
    public boolean isOverTime() {
        return true;
    }
}
