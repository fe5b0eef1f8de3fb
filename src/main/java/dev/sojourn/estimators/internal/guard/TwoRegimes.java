package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Series;
import java.util.stream.IntStream;

/**
 * The parts that began at the model's usual start disagree with those that began at its other one, so it may have two stable
 * regimes. The interval then spans both.
 *
 * @param usual the sums of the first kind of part
 * @param other those of the second
 */
public record TwoRegimes(double[] usual, double[] other) implements Guard {
    private static final int BATCHES = 64;
    private static final int LEAST_STEPS = 16;

    /** The upper quartile of the step between two normal values, in standard deviations of one. */
    private static final double QUARTILE = 1.6;

    /** Standard errors of the difference. It is this many because steps understate the noise of correlated batches. */
    private static final double ERRORS = 8;

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        IntervalEstimate natural = segments.natural();
        if (natural == null || natural.has(Doubt.UNSEEN) || natural.has(Doubt.RARE)) {
            return GuardOutcome.FINE;
        }
        double first = segments.formula().value(usual);
        double second = segments.formula().value(other);
        double[] terms = Series.group(segments.terms(), BATCHES);
        double noise = Math.min(noise(terms, 1), noise(terms, 2));
        if (!(Math.abs(first - second) > ERRORS * noise)) {
            return GuardOutcome.FINE;
        }
        DeclaredMeasure measure = segments.measure();
        return new GuardOutcome.Widen(
                estimate.cleared()
                        .withInterval(
                                Math.abs(first - second) / 2,
                                Math.max(measure.low, Math.min(first, second) - noise),
                                Math.min(measure.high, Math.max(first, second) + noise))
                        .on(IntervalEstimate.Basis.SAMPLED)
                        .doubted(
                                Doubt.CONTRADICTED,
                                "parts disagree: " + NumberText.of(first) + " from the usual start, "
                                        + NumberText.of(second)
                                        + " from the other. The model may have two stable regimes, and the interval spans both"));
    }

    /** The standard error of the difference. Most neighbouring batches lie in one part, so their steps show the noise within a regime. Where each part is one batch, the steps over two do. */
    private static double noise(double[] terms, int lag) {
        double[] steps = IntStream.range(lag, terms.length)
                .mapToDouble(i -> Math.abs(terms[i] - terms[i - lag]))
                .sorted()
                .toArray();
        return steps.length < LEAST_STEPS
                ? Double.NaN
                : 2 * steps[steps.length * 3 / 4] / QUARTILE * Math.sqrt(terms.length);
    }
}
