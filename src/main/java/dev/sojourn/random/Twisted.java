package dev.sojourn.random;

import dev.sojourn.random.internal.OutcomeTable;
import dev.sojourn.random.internal.TwistEnvelope;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/**
 * The exponential twist of a continuous law that has no closed form for it. A draw picks one of the {@link TwistEnvelope} and a
 * uniform point in it, which is accepted or rejected under the twisted density.
 */
final class Twisted extends Law {
    /** How far the log height within a smooth cell may exceed the greatest that was seen. */
    private static final double SLACK = 0.1;

    private final Law base;
    private final double theta;
    private final double cumulant;
    private final double origin;
    private final double logMass;
    private final double[] cuts;

    /** The twisted probability above each cut. */
    private final double[] tails;

    private final double mean;

    Twisted(Law base, double theta) {
        this.base = base;
        this.theta = theta;
        cumulant = base.cumulant(theta);
        TwistEnvelope cells = envelope(base, theta);
        origin = cells.origin();
        logMass = cells.logMass();
        cuts = cells.cuts();
        tails = new double[cuts.length];
        for (int i = cuts.length - 2; i >= 0; i--) {
            tails[i] = tails[i + 1] + Quadrature.integrate(this::density, cuts[i], cuts[i + 1]);
        }
        mean = moment(1);
    }

    /** Near zero this integrates by parts, so that the result keeps its relative accuracy. */
    static double cumulant(Law law, double theta) {
        if (theta == 0) {
            return 0;
        }
        TwistEnvelope cells = envelope(law, theta);
        if (cells.list().isEmpty()) {
            return theta * Double.POSITIVE_INFINITY;
        }
        double low = law.quantile(0);
        double direct = theta * cells.origin() + cells.logMass();
        if (Math.abs(direct - theta * low) > 1) {
            return direct;
        }
        double[] cuts = DoubleStream.concat(DoubleStream.of(low), Arrays.stream(cells.cuts()))
                .toArray();
        return theta * low
                + Math.log1p(theta * Quadrature.integrate(x -> Math.exp(theta * (x - low) + law.logSurvival(x)), cuts));
    }

    @Override
    public double moment(int k) {
        return Quadrature.integrate(x -> Math.exp(k * Math.log(x) + logDensity(x)), cuts);
    }

    @Override
    public double mean() {
        return mean;
    }

    @Override
    public double variance() {
        return Quadrature.integrate(x -> (x - mean) * density(x) * (x - mean), cuts);
    }

    @Override
    public double survival(double x) {
        int at = Arrays.binarySearch(cuts, x);
        int next = at >= 0 ? at : -at - 1;
        if (next == 0 || next == cuts.length) {
            return next == 0 ? 1 : 0;
        }
        return Math.min(1, tails[next] + Quadrature.integrate(this::density, x, cuts[next]));
    }

    @Override
    public double density(double x) {
        return Math.exp(logDensity(x));
    }

    @Override
    double logDensity(double x) {
        double log = theta * (x - origin) + base.logDensity(x) - logMass;
        return log < Double.POSITIVE_INFINITY ? log : Double.NEGATIVE_INFINITY;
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
        TwistEnvelope cells = envelope(base, theta);
        List<TwistEnvelope.Cell> list = cells.list();
        OutcomeTable picker = new OutcomeTable(
                list.stream().mapToDouble(c -> Math.exp(c.weight() - logMass)).toArray());
        return () -> {
            while (true) {
                TwistEnvelope.Cell cell = list.get(picker.pick(stream.uniform()));
                double x = cell.from() + stream.uniform() * (cell.to() - cell.from());
                if (stream.exponential() >= cell.top() + SLACK - cells.logHeight(x)) {
                    return x;
                }
            }
        };
    }

    @Override
    public double cumulant(double more) {
        double difference = base.cumulant(theta + more) - cumulant;
        return Math.abs(difference) < 1e-3 ? Math.log1p(Quadrature.integrate(x -> tilt(more, x), cuts)) : difference;
    }

    /** The density times {@code exp(more x) - 1}, without overflow. */
    private double tilt(double more, double x) {
        return more * x < 30 ? Math.expm1(more * x) * density(x) : Math.exp(more * x + logDensity(x));
    }

    @Override
    Law twisted(double more) {
        return base.twist(theta + more);
    }

    @Override
    public String toString() {
        return base + " twisted by " + theta;
    }

    private static TwistEnvelope envelope(Law law, double theta) {
        double[] corners = law instanceof Triangular triangular ? new double[] {triangular.mode()} : new double[0];
        return new TwistEnvelope(law, law::logDensity, corners, theta);
    }
}
