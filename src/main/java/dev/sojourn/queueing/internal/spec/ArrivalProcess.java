package dev.sojourn.queueing.internal.spec;

import dev.sojourn.engine.Steps;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When the customers of a source come.
 *
 * @param gap null for fixed instants
 * @param speed the speed of the clock that runs through the gaps
 * @param log the name of the log that the instants are from, if they are
 * @param rows the row of each instant there
 */
public record ArrivalProcess(
        @Nullable Law gap,
        Steps speed,
        double[] times,
        @Nullable String log,
        int[] rows,
        Law batch,
        @Nullable String className,
        @Nullable FactorSpec factor)
        implements Serializable {
    public boolean isSilent() {
        return gap == null && times.length == 0;
    }

    /** Customers for each unit of time, in the long run; NaN if the state decides that. */
    public double rate() {
        return gap instanceof Cases ? Double.NaN : leastRate();
    }

    /** The same, or a lower bound on it. */
    public double leastRate() {
        return gap == null
                ? 0
                : speed.mean() * (factor == null ? 1 : factor.law().mean()) * batch.mean() / Cases.greatestMean(gap);
    }

    /** The customers for each unit of time, if that changes. Fixed instants are counted in equal steps. */
    public Optional<Steps> changingRate() {
        if (speed.varies()) {
            Steps rate = Steps.of(
                    IntStream.range(0, speed.count()).mapToDouble(speed::time).toArray(),
                    IntStream.range(0, speed.count())
                            .mapToDouble(i -> speed.value(i) * batch.mean())
                            .toArray());
            return Optional.of(
                    speed.period().isPresent() ? rate.repeating(speed.period().getAsDouble()) : rate);
        } else if (times.length < 2 || times[times.length - 1] < 1e-300) {
            return Optional.empty();
        }
        int count = (int) Math.min(100, Math.ceil(Math.sqrt(times.length)));
        double step = times[times.length - 1] / count;
        double[] rates = new double[count + 1];
        Arrays.stream(times).forEach(time -> rates[(int) Math.min(count - 1, time / step)] += batch.mean() / step);
        return Optional.of(Steps.of(
                IntStream.rangeClosed(0, count).mapToDouble(i -> i * step).toArray(), rates));
    }

    /** Whether its gaps all follow one law, at one speed. */
    public boolean isSteady() {
        return !speed.varies() && factor == null && !(gap instanceof Cases);
    }

    public boolean isSingle() {
        return batch.mean() == 1 && batch.variance() == 0;
    }

    /** Whether batches come as a Poisson process with a constant rate. */
    public boolean isPoisson() {
        return gap != null && gap.isExponential() && isSteady();
    }

    @Override
    public String toString() {
        return (gap == null
                        ? "at " + Arrays.toString(times) + (log == null ? "" : ", by rows " + Arrays.hashCode(rows))
                        : speed.varies() ? "at rates " + speed : "with gaps " + gap)
                + (isSingle() ? "" : ", in batches of " + batch)
                + (factor == null ? "" : ", times " + factor)
                + (className == null ? "" : ", of class " + className);
    }
}
