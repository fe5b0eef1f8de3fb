package dev.sojourn.engine;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.NumberText;
import java.io.Serializable;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/** A number that changes at given times, such as an arrival rate or the servers on duty. Immutable. */
public final class Steps implements Serializable {
    private final double[] times;
    private final double[] values;
    /** Zero if the last step holds for ever. */
    private final double period;

    private final double max;

    private Steps(double[] times, double[] values, double period) {
        max = Arrays.stream(values).max().orElseThrow();
        this.times = times;
        this.values = values;
        this.period = period;
    }

    /** Begins with the value that holds from time 0. */
    public static Steps startingAt(double value) {
        return of(new double[] {0}, new double[] {value});
    }

    /** Each value holds from its time until the next, and the last for ever. The times rise from 0. */
    public static Steps of(double[] times, double[] values) {
        Checks.require(
                times.length > 0 && times.length == values.length,
                "steps need one value for each time, and at least one");
        Checks.require(times[0] == 0, "the first step must be at time 0, but is at " + NumberText.of(times[0]));
        for (int i = 0; i < times.length; i++) {
            Checks.notNegative("the value of a step", values[i]);
            if (i > 0 && Checks.notNegative("the time of a step", times[i]) <= times[i - 1]) {
                throw new IllegalArgumentException("the times of steps must rise, but " + NumberText.of(times[i])
                        + " follows " + NumberText.of(times[i - 1]));
            }
        }
        return new Steps(times.clone(), values.clone(), 0);
    }

    /** Adds a later step. */
    public Steps then(double time, double value) {
        double[] moreTimes = Arrays.copyOf(times, times.length + 1);
        double[] moreValues = Arrays.copyOf(values, values.length + 1);
        moreTimes[times.length] = time;
        moreValues[values.length] = value;
        Steps longer = of(moreTimes, moreValues);
        return period > 0 ? longer.repeating(period) : longer;
    }

    /** Makes the steps start again after each period. */
    public Steps repeating(double length) {
        Checks.require(
                Checks.positive("the period", length) > lastTime(),
                "the period must be longer than the time of the last step, " + NumberText.of(lastTime()));
        return new Steps(times, values, length);
    }

    /** Returns the number of steps. */
    public int count() {
        return times.length;
    }

    /** Returns the time at which a step begins. Steps are counted from 0. */
    public double time(int step) {
        return times[step];
    }

    /** Returns the value during a step. */
    public double value(int step) {
        return values[step];
    }

    /** Returns the period, or nothing if the last step holds for ever. */
    public OptionalDouble period() {
        return period > 0 ? OptionalDouble.of(period) : OptionalDouble.empty();
    }

    /** Says whether there is more than one step. */
    public boolean varies() {
        return times.length > 1;
    }

    private double lastTime() {
        return times[times.length - 1];
    }

    /** Returns the greatest value. */
    public double max() {
        return max;
    }

    /** Returns the least value. */
    public double min() {
        return Arrays.stream(values).min().orElseThrow();
    }

    /** Returns the long-run average over time. */
    public double mean() {
        if (period == 0 || !varies()) {
            return values[values.length - 1];
        }
        double area = 0;
        for (int i = 0; i < times.length; i++) {
            area += values[i] * ((i + 1 < times.length ? times[i + 1] : period) - times[i]);
        }
        return area / period;
    }

    /**
     * Hands each value after the first to the listener, when its time comes. Call it while the model is built.
     *
     * @param clock a clock that has no other use
     */
    public void follow(Clock clock, DoubleConsumer listener) {
        if (!varies()) {
            return;
        }
        clock.onFire(new Runnable() {
            private long step = 1;

            @Override
            public void run() {
                double value = values[(int) (step++ % times.length)];
                long periods = step / times.length;
                if (period > 0 || periods == 0) {
                    clock.setAt((double) periods * period + times[(int) (step % times.length)]);
                }
                listener.accept(value);
            }
        });
        clock.setAt(times[1]);
    }

    @Override
    public String toString() {
        return !varies()
                ? Double.toString(values[0])
                : Arrays.toString(values) + " from times " + Arrays.toString(times)
                        + (period > 0 ? " every " + period : "");
    }
}
