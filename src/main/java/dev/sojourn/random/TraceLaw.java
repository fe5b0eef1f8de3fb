package dev.sojourn.random;

import dev.sojourn.random.internal.Replayed;
import java.util.function.DoubleSupplier;

/** Recorded values, replayed in a circle. */
final class TraceLaw extends DependentLaw implements Replayed {
    private final double[] data;
    private final Law marginal;
    private final boolean anywhere;

    TraceLaw(double[] data) {
        this(data.clone(), empirical(data), false);
    }

    private TraceLaw(double[] data, Law marginal, boolean anywhere) {
        this.data = data;
        this.marginal = marginal;
        this.anywhere = anywhere;
    }

    @Override
    Law marginal() {
        return marginal;
    }

    @Override
    public Law stationary() {
        return new TraceLaw(data, marginal, true);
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
        return "trace(" + data.length + " values, digest " + Discrete.digest(data) + ")";
    }
}
