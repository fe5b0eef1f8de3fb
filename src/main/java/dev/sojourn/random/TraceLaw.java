package dev.sojourn.random;

import dev.sojourn.random.internal.Replayed;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Recorded values, replayed in a circle. */
final class TraceLaw extends DependentLaw implements Replayed {
    private final double[] data;
    private final Law marginal;
    private final boolean anywhere;
    private final @Nullable Log log;

    TraceLaw(double[] data) {
        this(data.clone(), false, null);
    }

    TraceLaw(String log, double[] byRow) {
        this(Arrays.stream(byRow).filter(value -> !Double.isNaN(value)).toArray(), false, new Log(log, byRow.clone()));
    }

    private TraceLaw(double[] data, boolean anywhere, @Nullable Log log) {
        this(data, empirical(data), anywhere, log);
    }

    private TraceLaw(double[] data, Law marginal, boolean anywhere, @Nullable Log log) {
        this.log = log;
        this.data = data;
        this.marginal = marginal;
        this.anywhere = anywhere;
    }

    @Override
    public Law marginal() {
        return marginal;
    }

    @Override
    public Law stationary() {
        return new TraceLaw(data, marginal, true, log);
    }

    @Override
    public @Nullable Log log() {
        return log;
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        return new DoubleSupplier() {
            private int next = anywhere ? (int) (stream.uniform() * data.length) : 0;

            @Override
            public double getAsDouble() {
                double value = data[next];
                next = next + 1 == data.length ? 0 : next + 1;
                return value;
            }
        };
    }

    @Override
    public String toString() {
        return "trace(" + data.length + " values, digest " + Discrete.digest(data)
                + (log == null ? "" : ", by rows " + Arrays.hashCode(log.byRow)) + ")";
    }
}
