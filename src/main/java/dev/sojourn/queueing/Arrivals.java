package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.random.internal.Atoms;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** When customers come from outside, how many at a time, and of which class. Immutable. */
public final class Arrivals implements Serializable {
    private static final Law ONE = Law.deterministic(1);
    private static final Steps STEADY = Steps.startingAt(1);

    final ArrivalProcess process;

    private Arrivals(@Nullable Law gap, Steps speed, double[] times, Law batch, @Nullable String className) {
        process = new ArrivalProcess(gap, speed, times, batch, className);
    }

    /** A Poisson process. The rate may be 0. */
    public static Arrivals poisson(double rate) {
        return Checks.notNegative("the rate", rate) == 0 ? at() : gaps(Law.exponential(Param.rate(rate)));
    }

    /** A Poisson process whose rate changes with time. */
    public static Arrivals poisson(Steps rate) {
        return rate.min() == rate.max()
                ? poisson(rate.max())
                : new Arrivals(Law.exponential(Param.rate(1)), rate, new double[0], ONE, null);
    }

    /** Arrivals with gaps from a law, which may be a trace, an MMPP or a MAP. The first comes after one gap. */
    public static Arrivals gaps(Law gap) {
        Checks.require(
                gap.mean() > 0,
                "every gap is 0, so time does not advance. Give the gaps a positive mean, or use a batch.");
        return new Arrivals(gap, STEADY, new double[0], ONE, null);
    }

    /** Arrivals at fixed instants, in any order. An instant may be repeated. */
    public static Arrivals at(double... times) {
        double[] sorted = Arrays.stream(times)
                .map(time -> Checks.notNegative("the time of an arrival", time))
                .sorted()
                .toArray();
        return new Arrivals(null, STEADY, sorted, ONE, null);
    }

    /** Makes each arrival a batch of this many customers. */
    public Arrivals batch(int size) {
        return batch(Law.deterministic(Checks.atLeast("the batch", size, 1)));
    }

    /** Makes each arrival a batch whose size comes from a discrete or empirical law on whole numbers. */
    public Arrivals batch(Law size) {
        Checks.require(
                size instanceof Atoms atoms
                        && Arrays.stream(atoms.values()).allMatch(n -> n == Math.rint(n))
                        && size.mean() > 0,
                "the size of a batch must be a whole number, and not always 0. Use a discrete or empirical law on whole numbers.");
        Limits.check("customers in a batch", (long) size.quantile(1), Limits.CUSTOMERS);
        return new Arrivals(process.gap(), process.speed(), process.times(), size, process.className());
    }

    /** Gives the customers' class, which may be left out if the model has only one. */
    public Arrivals ofClass(String name) {
        return new Arrivals(process.gap(), process.speed(), process.times(), process.batch(), name);
    }

    @Override
    public String toString() {
        return process.toString();
    }
}
