package dev.sojourn.engine.internal.formula;

import java.util.BitSet;

/** A quantile in a pilot run, which has no thresholds yet. The mean stands in for it, to judge how fast it settles. */
public final class PilotQuantile extends Formula {
    private final Formula mean;

    public PilotQuantile(Formula mean) {
        this.mean = mean;
    }

    @Override
    public double value(double[] sums) {
        return mean.value(sums);
    }

    @Override
    public void gradient(double[] sums, double scale, double[] gradient) {
        mean.gradient(sums, scale, gradient);
    }

    @Override
    public void columns(BitSet used) {
        mean.columns(used);
    }

    @Override
    public Formula shift(int offset) {
        return new PilotQuantile(mean.shift(offset));
    }

    @Override
    public boolean isProvisional() {
        return true;
    }
}
