package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.estimators.internal.point.Natural;
import dev.sojourn.estimators.internal.variance.SamplingError;
import dev.sojourn.stats.internal.Series;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Some clocks have hardly fired, or some outcomes have hardly been drawn, so the segments cannot show what they do to a measure.
 * Probes can: short runs in which those events are made to come often.
 *
 * <ul>
 *   <li>If even the dense probe leaves the measure within its noise, they do not matter.
 *   <li>If only the dense one moves it, each has an ordinary effect, as a rare abandonment has. The standard error is held at
 *       that effect times the uncertainty of their number.
 *   <li>If the sparse probe moves it too, single events outweigh the noise. The run must go on until it has met them often.
 * </ul>
 *
 * <p>A measure that the run has itself hardly seen has a bound in place of noise. The run goes on if a few of the events would
 * carry it over that bound, as one long repair does to a blocking that was never seen.
 *
 * <p>A clock that ages, such as that of an overhaul, is new at the start of each part. Even once it has fired often, the standard
 * error allows for that until the warm-up spans its cycle.
 *
 * @param what the events in words
 * @param count how often the rarest of them came
 * @param atStake the most that any of them came and was expected to, together, or NaN if that is unknown
 * @param freshStarts the paths whose warm-up was too short to forget the age of such a clock, each of which may so be half a
 *     firing short or over
 * @param scarce whether some have come, but too seldom to trust a variance that is their doing
 * @param withinReach whether a run of a sensible length would meet them often enough
 */
public record SeldomEvent(
        String what,
        double count,
        double atStake,
        double freshStarts,
        boolean scarce,
        boolean withinReach,
        Supplier<Probe> dense,
        Supplier<Probe> sparse)
        implements Guard {
    /** The events that the probes aim for. The dense one shows an effect of a sixtieth of a run's noise. */
    public static final double DENSE = 256;

    public static final double SPARSE = 16;

    /** Standard errors by which a probe must differ. Skewed measures exceed it by chance about once in a hundred times. */
    private static final double ERRORS = 4;

    /** Events that come close together may hide part of each other's effect. */
    private static final double CROWDING = 2;

    /** Events of equal effect that would give this share of the variance give most of it if their effects are uneven. */
    private static final double DOMINANT = 1.0 / 16;

    /** An effect that is measured on the few events of the sparse probe is rough, so it is given this factor. */
    private static final double ROUGH = 8;

    /**
     * What a probe gave.
     *
     * @param sums its one row, or null if the model could not go on, or what the events began had not ended
     * @param share its length over that of the run
     * @param events how often each of the events came in it, on average
     * @param cutShort whether the budget or an interrupt ended it
     */
    public record Probe(double @Nullable [] sums, double share, double events, boolean cutShort) {}

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        if (estimate.method().equals(Natural.KNOWN)) {
            return GuardOutcome.FINE;
        }
        if (estimate.method().equals(EstimatorRequest.SPLITTING) && segments.natural() == null) {
            return isAnotherWay(estimate, segments) ? mustBeMet() : GuardOutcome.FINE;
        }
        if (!isOpen(segments)) {
            return exceedsBound(segments) ? mustBeMet() : GuardOutcome.FINE;
        }
        boolean outweighs = outweighsNoise(segments);
        if (outweighs && isTooUnlikely(estimate, segments)) {
            return GuardOutcome.FINE;
        }
        boolean rare = Rarity.isTooRare(count);
        Probe probe = outweighs ? sparse.get() : dense.get();
        double shift = shift(segments, probe);
        if (outweighs && (rare || Double.isInfinite(shift))) {
            return mustBeMet();
        }
        if (scarce && count * Math.pow(effect(segments, dense.get()), 2) > DOMINANT * variance(segments)) {
            return new GuardOutcome.RunLonger(
                    Doubt.SELDOM, what + ", and much of the variance comes from that; run longer");
        }
        if (shift == 0) {
            return GuardOutcome.FINE;
        }
        double floor =
                effect(segments, probe) * Math.max(rare ? CROWDING * Rarity.uncertaintyOf(count) : 0, freshStarts / 2);
        return Double.isFinite(floor) && floor > estimate.standardError()
                ? new GuardOutcome.Widen(
                        estimate.widenedTo(floor, segments.run().confidence())
                                .noted(what + "; the interval allows for that"))
                : GuardOutcome.FINE;
    }

    /** What one event does to the run's estimate, by a probe. The probe has its share of the usual events too. */
    private double effect(MeasureSegments segments, Probe probe) {
        return shift(segments, probe) * probe.share / Math.max(1, probe.events - count * probe.share);
    }

    private static double variance(MeasureSegments segments) {
        return Math.pow(Objects.requireNonNull(segments.natural()).standardError(), 2);
    }

    /**
     * Replications keep the events apart, so their effects add. An event of known chance may then be too unlikely to matter. In
     * steady state no probe can show that, as an effect may outlast it.
     */
    private boolean isTooUnlikely(IntervalEstimate estimate, MeasureSegments segments) {
        // The sparse probe may miss a rare branch of the effect, and in the dense one the events may hide each other.
        double effect = Stream.of(sparse.get(), dense.get())
                .mapToDouble(probe -> Math.abs(rise(segments, probe)) / probe.events)
                .max()
                .orElseThrow();
        return segments.run().terminating() && ROUGH * atStake * effect < estimate.standardError();
    }

    private GuardOutcome mustBeMet() {
        if (dense.get().cutShort || sparse.get().cutShort) {
            return new GuardOutcome.RunLonger(
                    Doubt.SELDOM, what + ", and the run ended before a trial could show whether that matters");
        }
        String words = what + ", and a trial shows that this could change the measure by far more than its interval";
        return withinReach
                ? new GuardOutcome.RunLonger(Doubt.SELDOM, words + "; run longer")
                : new GuardOutcome.Warn(words + ". No run within reach would meet it often enough");
    }

    /** Says whether the events that may be missing would lift a measure that was hardly seen above the end of its interval. */
    private boolean exceedsBound(MeasureSegments segments) {
        IntervalEstimate natural = segments.natural();
        return natural != null
                && (natural.has(Doubt.UNSEEN) || natural.has(Doubt.FEW_OCCURRENCES))
                && wouldExceed(natural, segments);
    }

    /** Says whether these events lead to a rare one that splitting estimates. The sparse probe can miss that by chance. */
    private boolean isAnotherWay(IntervalEstimate estimate, MeasureSegments segments) {
        return Rarity.isTooRare(count)
                && (wouldExceed(estimate, segments) || eachExceeds(estimate, segments, dense.get()))
                && !isTooUnlikely(estimate, segments);
    }

    private boolean eachExceeds(IntervalEstimate estimate, MeasureSegments segments, Probe probe) {
        return rise(segments, probe) / Math.max(1, probe.events) > allowed(estimate);
    }

    /** The effect of one event that the interval has room for. */
    private double allowed(IntervalEstimate estimate) {
        return (estimate.high() - estimate.value()) / Rarity.uncertaintyOf(count);
    }

    private boolean wouldExceed(IntervalEstimate estimate, MeasureSegments segments) {
        if (!Double.isFinite(estimate.high()) || !Rarity.isTooRare(count)) {
            return false;
        }
        // Fewer events cannot do more in all, so the dense probe often settles it.
        return rise(segments, dense.get()) / SPARSE > allowed(estimate)
                && eachExceeds(estimate, segments, sparse.get());
    }

    /** What all the events of a probe would add to the measure in the run. */
    private static double rise(MeasureSegments segments, Probe probe) {
        return probe.sums == null
                ? Double.POSITIVE_INFINITY
                : (segments.formula().value(probe.sums) - segments.value()) * probe.share;
    }

    /** A measure that is itself made of a few occurrences has an interval that allows for their number already. */
    private static boolean isOpen(MeasureSegments segments) {
        IntervalEstimate natural = segments.natural();
        return natural != null
                && !(segments.formula() instanceof Constant)
                && Double.isFinite(natural.value())
                && !natural.has(Doubt.FEW_OCCURRENCES)
                && (Double.isFinite(natural.standardError())
                        || (natural.has(Doubt.UNSEEN)
                                && !segments.measure().parts.isEmpty()));
    }

    /** Says whether single events move the measure, or one of those of which it is a difference, by more than the noise. */
    public boolean outweighsNoise(MeasureSegments segments) {
        if (!isOpen(segments)) {
            return exceedsBound(segments);
        }
        return Stream.concat(Stream.of(segments.formula()), segments.measure().parts.stream())
                .map(segments::under)
                .anyMatch(each -> shift(each, dense.get()) > 0 && shift(each, sparse.get()) > 0);
    }

    /** How far a probe moved the formula, or 0 if that is within the noise. */
    private static double shift(MeasureSegments segments, Probe probe) {
        double value = segments.value();
        double[] terms = segments.terms();
        // A formula that the run has hardly seen has no noise to judge by.
        if (!Double.isFinite(value) || (segments.run().random() && value == 0 && Series.nonzero(terms) == 0)) {
            return 0;
        }
        if (probe.sums == null) {
            return Double.POSITIVE_INFINITY;
        }
        double error =
                SamplingError.of(terms, segments.run().inference().analysis()).standardError();
        double noise = Math.max(error * Math.sqrt(1 + 1 / probe.share), NeverDiffered.ROUNDING * Math.abs(value));
        double shift = Math.abs(segments.formula().value(probe.sums) - value);
        if (shift <= ERRORS * noise || probe.events == 0) {
            return 0;
        }
        return Double.isNaN(shift) ? Double.POSITIVE_INFINITY : shift;
    }
}
