package dev.sojourn.engine;

import dev.sojourn.random.Law;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import umontreal.ssj.probdist.Distribution;

/**
 * One run of a model. Clocks, choices, variates, tallies and measures are declared while the model is built. Names are
 * unique within each of those kinds, and the name of a clock, choice or variate fixes its random stream.
 *
 * <p><b>Ties.</b> Times that differ by rounding alone (a relative 2<sup>-50</sup>) are one instant, so three delays of
 * 0.1 end together with one of 0.3. Within an instant, clocks fire one at a time: the higher priority first, then in the
 * order in which they were set or last changed speed.
 */
public interface Simulation {
    /** Returns the simulated time. Calling it keeps the run off the jump chain, where times are only means. */
    double now();

    /**
     * Returns the time, for a duration that goes into {@link Samples} and never steers the model. Unlike {@link #now}
     * this allows the jump chain, as long as only the mean of the durations is asked for.
     */
    double stamp();

    /** Returns the end of a terminating run, which is 1e300 for one that lasts until {@link #stop}; or infinity in steady state. */
    double horizon();

    /** Declares one clock, which {@link Clock#set()} sets from the law. */
    Clock clock(String name, Law law);

    /** Declares one clock without a law of its own. */
    Clock clock(String name);

    /** Declares any number of clocks that share a law, a stream and a transition. */
    Clocks clocks(String name, Law law);

    /** Declares any number of clocks without a law of their own. */
    Clocks clocks(String name);

    /** Declares a random choice among outcomes 0, 1, ... with these probabilities. */
    Choice choice(String name, double... probabilities);

    /**
     * Declares a random choice whose probabilities depend on the state. At each pick the weight of every outcome, from 0
     * to {@code outcomes - 1}, is read, and the probabilities are in proportion to the weights.
     */
    Choice choice(String name, int outcomes, IntToDoubleFunction weight);

    /** Declares a random number that is not the reading of a clock. */
    Variate variate(String name, Law law);

    /**
     * Declares a random number that may be negative, from any SSJ distribution with a finite mean, such as {@code new
     * NormalDist(0, 1)}.
     */
    Variate variate(String name, Distribution distribution);

    /**
     * Says to whom the remaining draws of this transition belong, such as one customer on one visit. When models are
     * compared, equal keys then give equal draws, in whatever order they come. Use a key in one transition only, for any
     * one clock, choice or variate. In a run that is not {@link #isPaired paired} this does nothing.
     */
    void drawFor(long key);

    /** Says whether this run shares its random numbers with another. */
    boolean isPaired();

    /** Declares a number that holds between events and is averaged over time. It starts at 0. */
    Level level(String name);

    /** Declares a number that changes linearly between events and is averaged over time. It starts at 0. */
    LinearLevel linearLevel(String name);

    /** Declares a count of occurrences, or a sum of amounts. */
    Count count(String name);

    /** Declares a series of values, such as one for each customer. */
    Samples samples(String name);

    /** Returns a quantity that is known exactly. */
    Quantity constant(double value);

    /** Returns a smooth function of quantities. Its derivatives are taken numerically. */
    Quantity function(ToDoubleFunction<double[]> function, Quantity... arguments);

    /** Declares a measure, with the quantity that is its natural estimator. */
    Measure measure(String name, Quantity natural);

    /** Declares a measure that has only {@link Measure#method named methods}, as a shortcut's measures do. */
    Measure measure(String name);

    /** Returns the place to declare what is known for certain about the model. */
    Facts knows();

    /**
     * Runs the declarations at once when the experiment reads the model, and skips them in the runs themselves. This saves
     * time in short replications. They may declare measures and long-run facts, but no clocks, tallies, weights or
     * conditions. A run in which an observer looks for a measure with {@link #find} does run them.
     */
    void describe(Runnable declarations);

    /** Offers an object to observers, which get it from {@link #find}. */
    void offer(String name, Object thing);

    /**
     * Returns the clock, tally, measure or offered object of this type and name.
     *
     * @throws IllegalArgumentException if there is none; the message suggests the nearest name
     */
    <T> T find(Class<T> type, String name);

    /** Returns the names under which {@link #find} has something of this type, in the order declared. */
    List<String> names(Class<?> type);

    /** Calls the listener after every transition, with the name of the clock that fired. */
    void afterEvent(Consumer<String> listener);

    /** Calls the action when a replication ends, while it can still add to tallies. */
    void onEnd(Runnable action);

    /** Ends this replication after the current transition, as when a hitting time has been reached. */
    void stop();

    /** Returns the rate at which the state is left, or NaN unless all the clocks that are set are exponential. */
    double totalRate();

    /**
     * Runs the model as a recursion without clocks. The engine calls the step over and over, and each call reports its
     * progress to {@link #advance}.
     */
    void recursion(Runnable step);

    /** Within a {@link #recursion}: moves time on, and counts work as this many events. */
    void advance(double time, long events);
}
