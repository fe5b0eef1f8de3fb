package dev.sojourn.engine.internal.variate;

import dev.sojourn.random.RandomStream;
import dev.sojourn.random.internal.BulkSampler;
import dev.sojourn.random.internal.OutcomeTable;

/** Samples a choice by inversion. */
final class ChoiceSampler implements BulkSampler {
    private final OutcomeTable picker;
    private final RandomStream stream;
    private final boolean mirrored;
    private final int count;

    ChoiceSampler(double[] probabilities, RandomStream stream, boolean mirrored) {
        picker = new OutcomeTable(probabilities);
        this.stream = stream;
        this.mirrored = mirrored;
        count = probabilities.length;
    }

    @Override
    public double getAsDouble() {
        return picker.pick(mirrored ? 1 - stream.uniform() : stream.uniform());
    }

    @Override
    public void fill(double[] draws, int from) {
        double cut = picker.upTo(0);
        boolean coin = count == 2 && !mirrored;
        for (int i = from; i < draws.length; i++) {
            // The sign bit decides a coin without a branch.
            draws[i] = coin ? (double) (~Double.doubleToRawLongBits(stream.uniform() - cut) >>> 63) : getAsDouble();
        }
    }
}
