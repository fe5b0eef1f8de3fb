package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.random.internal.BulkSampler;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import umontreal.ssj.probdist.GammaDist;

/** The gamma law, with the exponential and Erlang laws as its cases of whole shape. */
final class Gamma extends Law {
    private final double shape;
    private final double scale;

    Gamma(double shape, double scale) {
        this.shape = Checks.positive("shape", shape);
        this.scale = Checks.positive("mean", scale);
    }

    @Override
    public double moment(int k) {
        double product = 1;
        for (int i = 0; i < k; i++) {
            product *= (shape + i) * scale;
        }
        return product;
    }

    @Override
    public double variance() {
        return shape * scale * scale;
    }

    @Override
    public double survival(double x) {
        if (x <= 0 || x == Double.POSITIVE_INFINITY) {
            return x <= 0 ? 1 : 0;
        }
        return shape == 1
                ? Math.exp(-x / scale)
                : org.apache.commons.math3.special.Gamma.regularizedGammaQ(shape, x / scale);
    }

    @Override
    public double density(double x) {
        if (x <= 0) {
            return 0;
        }
        return shape == 1 ? Math.exp(-x / scale) / scale : GammaDist.density(shape, 1, x / scale) / scale;
    }

    @Override
    public double quantile(double u) {
        if (u <= 0 || u >= 1) {
            return super.quantile(u);
        }
        return scale * (shape == 1 ? -Math.log1p(-u) : GammaDist.inverseF(shape, 1, 13, u));
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        if (shape > 4 || shape != Math.rint(shape)) {
            return AhrensDieterMarsagliaTsangGammaSampler.of(stream.bits(), shape, scale)::sample;
        }
        int phases = (int) shape;
        return new BulkSampler() {
            @Override
            public double getAsDouble() {
                double sum = stream.exponential();
                for (int i = 1; i < phases; i++) {
                    sum += stream.exponential();
                }
                return scale * sum;
            }

            @Override
            public void fill(double[] draws, int from) {
                if (phases <= 2) {
                    stream.fillExponentials(draws, from, scale, phases == 2);
                } else {
                    for (int i = from; i < draws.length; i++) {
                        draws[i] = getAsDouble();
                    }
                }
            }
        };
    }

    @Override
    public boolean isExponential() {
        return shape == 1;
    }

    @Override
    public double cumulant(double theta) {
        return theta * scale >= 1 ? Double.POSITIVE_INFINITY : -shape * Math.log1p(-theta * scale);
    }

    @Override
    Law twisted(double theta) {
        return new Gamma(shape, scale / (1 - theta * scale));
    }

    @Override
    public String toString() {
        return shape == 1 ? "exponential(mean " + scale + ")" : "gamma(shape " + shape + ", scale " + scale + ")";
    }
}
