package dev.sojourn.random.internal;

/** A law that is a random choice among exponentials, which lets a model stay Markov. */
public interface Mixture {
    double[] probabilities();

    double[] means();
}
