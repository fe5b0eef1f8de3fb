package dev.sojourn.random;

import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import umontreal.ssj.probdist.NormalDist;

/** A normal law given that it is positive. */
final class TruncatedNormal extends Law {
    private final double centre;
    private final double sd;
    private final double kept;

    TruncatedNormal(double centre, double sd) {
        this.centre = centre;
        this.sd = sd;
        kept = NormalDist.barF01(-centre / sd);
    }

    @Override
    public double moment(int k) {
        double before = 1;
        double current = centre + sd * NormalDist.density01(centre / sd) / kept;
        for (int i = 2; i <= k; i++) {
            double next = centre * current + (i - 1) * sd * sd * before;
            before = current;
            current = next;
        }
        return current;
    }

    @Override
    public double variance() {
        double hazard = NormalDist.density01(centre / sd) / kept;
        return sd * sd * (1 - hazard * (hazard + centre / sd));
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : NormalDist.barF01((x - centre) / sd) / kept;
    }

    @Override
    public double density(double x) {
        return x < 0 ? 0 : NormalDist.density01((x - centre) / sd) / (sd * kept);
    }

    @Override
    double logDensity(double x) {
        double z = (x - centre) / sd;
        return x < 0 ? Double.NEGATIVE_INFINITY : -z * z / 2 - Math.log(sd * kept * Math.sqrt(2 * Math.PI));
    }

    @Override
    public double quantile(double u) {
        return u <= 0 || u >= 1 ? super.quantile(u) : Math.max(0, centre - sd * NormalDist.inverseF01((1 - u) * kept));
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        if (centre < 0) {
            return super.sampler(stream);
        }
        var normal = ZigguratSampler.NormalizedGaussian.of(stream.bits());
        return () -> {
            double x;
            do {
                x = centre + sd * normal.sample();
            } while (x <= 0);
            return x;
        };
    }

    @Override
    public double cumulant(double theta) {
        double from = centre / sd;
        double to = from + theta * sd;
        if (to < -30) {
            return Twisted.cumulant(this, theta);
        }
        double logRatio = Math.abs(theta * sd) < 1
                ? Math.log1p(theta
                        * sd
                        * Quadrature.integrate(t -> NormalDist.density01(from + t * theta * sd), 0, 1)
                        / kept)
                : Math.log(NormalDist.barF01(-to) / kept);
        return theta * (centre + theta * sd * sd / 2) + logRatio;
    }

    @Override
    Law twisted(double theta) {
        double moved = centre + theta * sd * sd;
        // Far below zero, the recursion for the moments cancels.
        return moved < -4 * sd ? super.twisted(theta) : new TruncatedNormal(moved, sd);
    }

    @Override
    public String toString() {
        return "normal(mean " + centre + ", sd " + sd + ", truncated at zero)";
    }
}
