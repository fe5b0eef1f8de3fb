package dev.sojourn.random;

import dev.sojourn.random.internal.Numerics;
import dev.sojourn.random.internal.Picker;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * The exponential twist of a continuous law that has no closed form for it. The range is cut into cells over which
 * {@code exp(theta x)} changes little; a draw picks a cell, inverts within it and is accepted or rejected, so it is
 * exact.
 */
final class Twisted extends Law {
    /** Cells end where the twisted tail is below exp(-NEGLIGIBLE). */
    private static final double NEGLIGIBLE = 45;

    private static final int MOST_CELLS = 4000;

    private final Law base;
    private final double theta;
    private final double cumulant;
    private final double[] cuts;

    Twisted(Law base, double theta) {
        this.base = base;
        this.theta = theta;
        cumulant = base.cumulant(theta);
        cuts = cuts(base, theta);
    }

    /** Returns no cuts when the twisted tail reaches beyond what a double can hold. */
    private static double[] cuts(Law law, double theta) {
        double low = law.quantile(0);
        double high = law.quantile(1);
        double step = 0.5 / Math.abs(theta);
        double[] quantiles = Numerics.cuts(law);
        double far = quantiles[quantiles.length - 1];
        DoubleStream.Builder cuts = DoubleStream.builder();
        double x = low;
        double peak = theta * low;
        for (int cells = 0; x < high; cells++) {
            double height = theta * x + Math.log(law.survival(x));
            peak = Math.max(peak, height);
            if (height < peak - NEGLIGIBLE && (theta < 0 || law.survival(x) > 0 || theta * x < 600)) {
                break;
            }
            if (cells > MOST_CELLS || theta * x > 690) {
                return new double[0];
            }
            cuts.add(x);
            x = Math.min(high, x + Math.min(step, Math.max(far, x) / 2));
        }
        cuts.add(x);
        double end = x;
        Arrays.stream(quantiles).filter(q -> q < end).forEach(cuts);
        if (law instanceof Triangular triangular) {
            cuts.add(Math.min(end, triangular.mode()));
        }
        return cuts.build().sorted().distinct().toArray();
    }

    /** Integrates by parts, so that the result keeps its relative accuracy near zero. */
    static double cumulant(Law law, double theta) {
        if (theta == 0) {
            return 0;
        }
        double[] cuts = cuts(law, theta);
        if (cuts.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double low = cuts[0];
        double excess = theta * Numerics.integrate(x -> Math.exp(theta * (x - low)) * law.survival(x), cuts);
        return theta * low
                + (excess > -0.99
                        ? Math.log1p(excess)
                        : Math.log(Numerics.integrate(x -> Math.exp(theta * (x - low)) * law.density(x), cuts)));
    }

    @Override
    public double moment(int k) {
        return Numerics.integrate(x -> Math.pow(x, k) * density(x), cuts);
    }

    @Override
    public double survival(double x) {
        double[] above = Arrays.stream(cuts).map(c -> Math.max(c, x)).toArray();
        return x <= cuts[0] ? 1 : Math.min(1, Numerics.integrate(this::density, above));
    }

    @Override
    public double density(double x) {
        double density = base.density(x);
        return density == 0 ? 0 : density * Math.exp(theta * x - cumulant);
    }

    @Override
    public double quantile(double u) {
        return u <= 0 || u >= 1 ? base.quantile(u) : super.quantile(u);
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        double edge = base.quantile(theta < 0 ? 0 : 1);
        if (cumulant - theta * edge > -1) {
            DoubleSupplier plain = base.sampler(stream);
            return () -> {
                double x;
                do {
                    x = plain.getAsDouble();
                } while (stream.exponential() < theta * (edge - x));
                return x;
            };
        }
        int side = theta > 0 ? 1 : 0;
        double[] tails = Arrays.stream(cuts).map(base::survival).toArray();
        double[] weights = new double[cuts.length - 1];
        Arrays.setAll(weights, i -> (tails[i] - tails[i + 1]) * Math.exp(theta * cuts[i + side] - cumulant));
        Picker picker = new Picker(weights);
        return () -> {
            while (true) {
                int cell = picker.pick(stream.uniform());
                double x = base.upperQuantile(tails[cell + 1] + stream.uniform() * (tails[cell] - tails[cell + 1]));
                if (stream.exponential() >= theta * (cuts[cell + side] - x)) {
                    return x;
                }
            }
        };
    }

    @Override
    public double cumulant(double more) {
        return base.cumulant(theta + more) - cumulant;
    }

    @Override
    Law twisted(double more) {
        return base.twist(theta + more);
    }

    @Override
    public String toString() {
        return base + " twisted by " + theta;
    }
}
