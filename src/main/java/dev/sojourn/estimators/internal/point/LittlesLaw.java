package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;

/**
 * The estimators that Little's law, L = λ W, gives for one part of a model (Glynn and Iglehart, <i>Simulation methods for
 * queues</i>, section 9). Let l be the average number in the part, w the mean of the customers' times in it, a the sample
 * rate at which they enter, and λ the exact rate.
 *
 * <pre>
 * method         of L    of W
 * natural        l       w
 * product        a w     l / a    the same asymptotic variance as the natural one (Theorem 9)
 * indirect       λ w     l / λ    where more arrivals mean longer times, better for L and worse for W (Theorem 10)
 * combination    the {@link Combination} of natural and indirect
 * </pre>
 *
 * <p>Immutable.
 */
public final class LittlesLaw {
    /** The name of the method that uses the sample arrival rate. */
    public static final String PRODUCT = "product";

    /** The name of the method that uses the known arrival rate. */
    public static final String INDIRECT = "indirect";

    private final Quantity number;
    private final Quantity time;
    private final Quantity sampleRate;
    /** The sample rate times the mean time. */
    private final Quantity product;

    private LittlesLaw(Quantity number, Quantity time, Quantity sampleRate, Quantity product) {
        this.number = number;
        this.time = time;
        this.sampleRate = sampleRate;
        this.product = product;
    }

    /** The law for an average number and the times behind it. The sample rate is that at which times are recorded. */
    public static LittlesLaw of(Quantity number, Samples times) {
        return new LittlesLaw(number, times.mean(), times.rate(), times.flow());
    }

    /** The same law with another sample rate, such as that of a count of arrivals. */
    public LittlesLaw withSampleRate(Quantity rate) {
        return new LittlesLaw(number, time, rate, time.times(rate));
    }

    /** Returns a w - l, whose long-run value is 0. */
    public Quantity residual() {
        return product.minus(number);
    }

    /**
     * Gives a measure of L its three methods.
     *
     * @param knownRate λ, or anything but a positive number if it is not known
     * @param whyUnknown the reason to give for refusing the methods that need λ
     */
    public void estimateNumber(Measure measure, double knownRate, String whyUnknown) {
        measure.method(PRODUCT, product);
        if (knownRate > 0) {
            declareIndirect(measure, time.times(knownRate));
        } else {
            refuseIndirect(measure, whyUnknown);
        }
    }

    /** Gives a measure of W its three methods. The arguments are those of {@link #estimateNumber}. */
    public void estimateTime(Measure measure, double knownRate, String whyUnknown) {
        measure.method(PRODUCT, number.over(sampleRate));
        if (knownRate > 0) {
            declareIndirect(measure, number.over(knownRate));
        } else {
            refuseIndirect(measure, whyUnknown);
        }
    }

    /**
     * Returns the indirect estimator of a blocking probability B (Srikant and Whitt, 1999). The law, applied to the servers,
     * says that n = λ (1 - B) m for n busy servers on average and a mean service time m. So B = 1 - (n / m) / λ.
     *
     * @param admittedRate n / m, summed over the classes
     * @param offeredRate λ, which counts those who are refused
     */
    public static Quantity blocking(Quantity admittedRate, double offeredRate) {
        return admittedRate.over(-offeredRate).plus(1);
    }

    /** Gives a measure an indirect estimator, and its combination with the natural one. */
    public static void declareIndirect(Measure measure, Quantity indirect) {
        Combination.declare(measure.method(INDIRECT, indirect), indirect);
    }

    private static void refuseIndirect(Measure measure, String reason) {
        measure.without(INDIRECT, reason).without(Combination.NAME, reason);
    }
}
