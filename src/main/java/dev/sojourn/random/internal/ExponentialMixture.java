package dev.sojourn.random.internal;

/** A law that is a random choice among exponentials, which lets a model stay Markov. */
public interface ExponentialMixture {
    double[] probabilities();

    double[] means();
}
