package dev.sojourn.random.internal;

import java.util.function.DoubleSupplier;

/** A sampler that fills an array in a loop of its own, which the compiler can inline whole. */
public interface BulkSampler extends DoubleSupplier {
    /** Writes the next draws to positions {@code from} to the end. */
    void fill(double[] draws, int from);
}
