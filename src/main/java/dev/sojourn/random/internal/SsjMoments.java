package dev.sojourn.random.internal;

import dev.sojourn.random.internal.numeric.InverseMoments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import umontreal.ssj.probdist.Distribution;

/**
 * The moments of what an SSJ distribution draws. Controls take them as exact, and some of SSJ's are only rough, as for a
 * truncated distribution. So a stated moment is used only where it agrees with the integral of the inverse.
 */
public final class SsjMoments {
    /** Where the inverse is read to recognise a distribution. */
    private static final double[] PROBES = {1e-6, 0.1, 0.5, 0.9, 0.999, 1 - 1e-6, 1 - 1e-9};

    /** A model may make its distribution anew for each replication, and the integrals take milliseconds. */
    private static final Map<List<Object>, SsjMoments> KNOWN = new ConcurrentHashMap<>();

    private static final int MOST_KNOWN = 256;

    /** How far a stated moment may be off beyond the error of the integral, relative to the spread. */
    private static final double AGREEMENT = 1e-9;

    public final double mean;
    public final double variance;
    private final InverseMoments integrals;

    private SsjMoments(Distribution distribution) {
        integrals = new InverseMoments(distribution::inverseF);
        double spread = distribution.inverseF(0.75) - distribution.inverseF(0.25);
        mean = verified(stated(distribution::getMean), integrals.moment(1, 0), spread);
        variance = verified(stated(distribution::getVariance), integrals.moment(2, mean), spread * spread);
    }

    public static SsjMoments of(Distribution distribution) {
        List<Object> key = new ArrayList<>(List.of(
                distribution.getClass().getName(), stated(distribution::getMean), stated(distribution::getVariance)));
        for (double u : PROBES) {
            key.add(distribution.inverseF(u));
        }
        if (KNOWN.size() > MOST_KNOWN) {
            KNOWN.clear();
        }
        return KNOWN.computeIfAbsent(key, absent -> new SsjMoments(distribution));
    }

    /** Infinite for a moment that SSJ says does not exist, and NaN for one that it does not know. */
    private static double stated(DoubleSupplier moment) {
        try {
            return moment.getAsDouble();
        } catch (IllegalArgumentException e) {
            return Double.POSITIVE_INFINITY;
        } catch (UnsupportedOperationException e) {
            return Double.NaN;
        }
    }

    private static double verified(double stated, InverseMoments.Integral integral, double scale) {
        if (Double.isNaN(stated)) {
            return integral.value();
        }
        // A tail that is too heavy for the integral leaves nothing to hold against the stated value.
        boolean agrees = Double.isInfinite(stated)
                || Double.isInfinite(integral.value())
                || Math.abs(stated - integral.value()) <= 4 * integral.error() + AGREEMENT * scale;
        return agrees ? stated : integral.value();
    }

    /** Returns E X^k, which may be infinite. */
    public double moment(int k) {
        if (k == 1) {
            return mean;
        }
        return k == 2 || Double.isInfinite(variance)
                ? variance + mean * mean
                : integrals.moment(k, 0).value();
    }
}
