package dev.sojourn.queueing.internal.spec;

import dev.sojourn.engine.Steps;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * When the customers of a source come.
 *
 * @param gap null for fixed instants
 * @param speed the speed of the clock that runs through the gaps
 */
public record ArrivalProcess(
        @Nullable Law gap,
        Steps speed,
        double[] times,
        Law batch,
        @Nullable String className) implements Serializable {
    public boolean isSilent() {
        return gap == null && times.length == 0;
    }

    /** Customers for each unit of time, in the long run. */
    public double rate() {
        return gap == null ? 0 : speed.mean() * batch.mean() / gap.mean();
    }

    public boolean isSingle() {
        return batch.mean() == 1 && batch.variance() == 0;
    }

    /** Whether batches come as a Poisson process with a constant rate. */
    public boolean isPoisson() {
        return gap != null && gap.isExponential() && !speed.varies();
    }

    @Override
    public String toString() {
        return (gap == null
                        ? "at " + Arrays.toString(times)
                        : speed.varies() ? "at rates " + speed : "with gaps " + gap)
                + (isSingle() ? "" : ", in batches of " + batch)
                + (className == null ? "" : ", of class " + className);
    }
}
