package dev.sojourn.engine;

import java.util.function.DoubleConsumer;
import java.util.function.DoubleUnaryOperator;

/** A series of values, such as customers' waits. Only sums are kept. */
public interface Samples {
    /** Records a value. */
    void add(double value);

    /** Passes on every value. A listener keeps durations off the jump chain. */
    void onAdd(DoubleConsumer listener);

    /** Returns the mean of the values. */
    Quantity mean();

    /** Returns the number of values for each unit of time. */
    Quantity rate();

    /** Returns the sum of the values for each unit of time: the mean times the rate. */
    Quantity flow();

    /** Returns the mean of a function of the values. This and the methods below each declare a tally. */
    Quantity mean(DoubleUnaryOperator function);

    /** Returns the mean of the k-th power. */
    Quantity moment(int k);

    /** Returns the variance of the values. */
    Quantity variance();

    /** Returns the share of values above the threshold by more than rounding. */
    Quantity above(double threshold);

    /** Returns the least value that at least the share {@code p} of the values do not exceed. */
    Quantity quantile(double p);
}
