package dev.sojourn.engine.internal.variate;

import dev.sojourn.random.RandomStream;
import dev.sojourn.random.internal.Bulk;
import dev.sojourn.random.internal.Picker;

/** Samples a choice by inversion. */
final class ChoiceSampler implements Bulk {
    private final Picker picker;
    private final RandomStream stream;
    private final boolean mirrored;
    private final int count;

    ChoiceSampler(double[] probabilities, RandomStream stream, boolean mirrored) {
        picker = new Picker(probabilities);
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
