package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.FactorSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.random.internal.Atoms;
import dev.sojourn.random.internal.Cases;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** When customers come from outside, how many at a time, and of which class. Immutable. */
public final class Arrivals implements Serializable {
    private static final Law ONE = Law.deterministic(1);
    private static final Steps STEADY = Steps.startingAt(1);

    final ArrivalProcess process;

    private Arrivals(ArrivalProcess process) {
        this.process = process;
    }

    private Arrivals(@Nullable Law gap, Steps speed, double[] times) {
        this(new ArrivalProcess(gap, speed, times, null, new int[0], ONE, null, null));
    }

    /** A Poisson process. The rate may be 0. */
    public static Arrivals poisson(double rate) {
        return Checks.notNegative("the rate", rate) == 0 ? at() : gaps(Law.exponential(Param.rate(rate)));
    }

    /** A Poisson process whose rate changes with time. */
    public static Arrivals poisson(Steps rate) {
        if (rate.min() != rate.max()) {
            return new Arrivals(Law.exponential(Param.rate(1)), rate, new double[0]);
        }
        // A factor is drawn afresh in each period, also if the rate is the same throughout.
        Steps speed = rate.period().isPresent() ? STEADY.repeating(rate.period().getAsDouble()) : STEADY;
        return new Arrivals(poisson(rate.max()).process.gap(), speed, new double[0]);
    }

    /** Arrivals with gaps from a law, which may be a trace, an MMPP or a MAP. The first comes after one gap. */
    public static Arrivals gaps(Law gap) {
        Checks.require(
                Cases.leastMean(gap) > 0,
                "every gap is 0, so time does not advance. Give the gaps a positive mean, or use a batch.");
        return new Arrivals(gap, STEADY, new double[0]);
    }

    /** Arrivals at fixed instants, in any order. An instant may be repeated. */
    public static Arrivals at(double... times) {
        double[] sorted = Arrays.stream(times)
                .map(time -> Checks.notNegative("the time of an arrival", time))
                .sorted()
                .toArray();
        return new Arrivals(null, STEADY, sorted);
    }

    /**
     * Arrivals at the instants of a log, by row and in any order, with NaN for a row that does not arrive here. Each customer
     * gets its row's values from the laws that are {@link Law#logged} under the same name.
     */
    public static Arrivals logged(String log, double... byRow) {
        int[] rows = IntStream.range(0, byRow.length)
                .filter(row -> !Double.isNaN(byRow[row]))
                .boxed()
                .sorted(Comparator.comparingDouble(row -> byRow[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        double[] times = at(Arrays.stream(rows).mapToDouble(row -> byRow[row]).toArray())
                .process
                .times();
        return new Arrivals(new ArrivalProcess(null, STEADY, times, log, rows, ONE, null, null));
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
        return with(size, process.className(), process.factor());
    }

    /** Gives the customers' class, which may be left out if the model has only one. */
    public Arrivals ofClass(String name) {
        return with(process.batch(), name, process.factor());
    }

    /**
     * Multiplies the rate by a draw from this law, as on a busy or a quiet day. There is one draw for each period of the rate,
     * or for each replication if it has none.
     */
    public Arrivals factor(Law law) {
        Checks.require(
                process.times().length == 0, "arrivals at fixed times have no rate to multiply. Remove the factor.");
        Checks.positive("the mean of the factor", law.mean());
        return with(process.batch(), process.className(), new FactorSpec(law, null, 0));
    }

    /** Makes the factor one draw for all sources that give this name. They must give the same law. */
    public Arrivals factorName(String name) {
        Checks.require(!name.isBlank(), "the name of a factor is empty");
        return with(process.batch(), process.className(), new FactorSpec(factor().law(), name, factor().period()));
    }

    /** Gives the time between draws of the factor, where that is not the period of the rate. */
    public Arrivals factorPeriod(double period) {
        FactorSpec next =
                new FactorSpec(factor().law(), factor().name(), Checks.positive("the period of the factor", period));
        return with(process.batch(), process.className(), next);
    }

    private FactorSpec factor() {
        FactorSpec factor = process.factor();
        if (factor == null) {
            throw new IllegalArgumentException("the arrivals have no factor. Give its law first.");
        }
        return factor;
    }

    private Arrivals with(Law batch, @Nullable String className, @Nullable FactorSpec factor) {
        return new Arrivals(new ArrivalProcess(
                process.gap(),
                process.speed(),
                process.times(),
                process.log(),
                process.rows(),
                batch,
                className,
                factor));
    }

    @Override
    public String toString() {
        return process.toString();
    }
}
