package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import umontreal.ssj.probdist.LognormalDist;

/** The lognormal law. */
final class Lognormal extends Law {
    private final double mean;
    private final double scv;
    private final double mu;
    private final double sigma;

    Lognormal(double mean, double scv) {
        this.mean = Checks.positive("mean", mean);
        this.scv = Checks.positive("scv", scv);
        sigma = Math.sqrt(Math.log1p(scv));
        mu = Math.log(mean) - sigma * sigma / 2;
    }

    @Override
    public double moment(int k) {
        return k == 1 ? mean : Math.pow(mean, k) * Math.pow(1 + scv, k * (k - 1) / 2.0);
    }

    @Override
    public double variance() {
        return scv * mean * mean;
    }

    @Override
    public double survival(double x) {
        return LognormalDist.barF(mu, sigma, x);
    }

    @Override
    public double density(double x) {
        return LognormalDist.density(mu, sigma, x);
    }

    @Override
    double logDensity(double x) {
        double z = (Math.log(x) - mu) / sigma;
        return x <= 0 ? Double.NEGATIVE_INFINITY : -z * z / 2 - Math.log(x * sigma * Math.sqrt(2 * Math.PI));
    }

    @Override
    public double quantile(double u) {
        return u <= 0 || u >= 1 ? super.quantile(u) : LognormalDist.inverseF(mu, sigma, u);
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        var normal = ZigguratSampler.NormalizedGaussian.of(stream.bits());
        return () -> Math.exp(mu + sigma * normal.sample());
    }

    @Override
    public String toString() {
        return "lognormal(mean " + mean + ", scv " + scv + ")";
    }
}
