package dev.sojourn.queueing.internal.tally;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.internal.tally.Listeners;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Durations that can only be 0, such as the waits at infinite servers. They are counted and heard, and all else is exact. */
final class ZeroSamples implements Samples {
    private final Quantity zero;
    private final Count count;
    /** The samples of all classes, if these are one's. */
    private final @Nullable Samples whole;

    private @Nullable DoubleConsumer listener;

    ZeroSamples(Quantity zero, Count count, @Nullable Samples whole) {
        this.zero = zero;
        this.count = count;
        this.whole = whole;
    }

    @Override
    public void add(double value) {
        count.add();
        if (listener != null) {
            listener.accept(0);
        }
        if (whole != null) {
            whole.add(0);
        }
    }

    @Override
    public void onAdd(DoubleConsumer next) {
        listener = Listeners.join(listener, next);
    }

    @Override
    public Quantity rate() {
        return count.rate();
    }

    @Override
    public Quantity mean() {
        return zero;
    }

    @Override
    public Quantity flow() {
        return zero;
    }

    @Override
    public Quantity mean(DoubleUnaryOperator function) {
        return zero.plus(function.applyAsDouble(0));
    }

    @Override
    public Quantity moment(int k) {
        return zero;
    }

    @Override
    public Quantity variance() {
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
