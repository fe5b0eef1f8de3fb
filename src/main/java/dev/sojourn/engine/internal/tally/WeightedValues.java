package dev.sojourn.engine.internal.tally;

/** Takes values, each with a weight: 1 for a customer's, or the time for which a level held it. */
interface WeightedValues {
    void accept(double value, double weight);
}
