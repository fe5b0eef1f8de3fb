package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.RunSample;
import dev.sojourn.estimators.internal.guard.ExactOnFewStates;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The natural formula on sums from which the engine's martingale controls have been taken: g(Y - B M), with B from a
 * {@link MartingaleRegression}. One instance serves all the measures of a sample, which share
 * the regression.
 */
public final class MartingaleControls implements Estimator {
    public static final String NAME = "martingale";

    /** Penalties for the regression, tried in turn while each does clearly better than the last. */
    private static final double[] RIDGES = {1e-3, 3e-5, 1e-6, 1e-8};

    /** A smaller ridge must cut the variance by this factor, which is about its noise on 64 batches. */
    private static final double CLEARLY = 1.15;

    /** Four rows for each of the eight folds. */
    private static final int LEAST_SEGMENTS = 32;

    /** An error this much below the natural one is what rounding leaves of a perfect fit. */
    private static final double PERFECT = 1e-6;

    /**
     * Where one or two episodes make up a fit's variance, its few degrees of freedom already widen the interval, but they say
     * nothing of the skew. A floor just above the error drops the skew and keeps the rest.
     */
    private static final double SPARSE_FLOOR = 1.1;

    private final BitSet focus;
    private @Nullable MartingaleRegression regression;

    /** Takes the columns of the watched measures, whose identities are fitted first. */
    public MartingaleControls(BitSet focus) {
        this.focus = focus;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Optional<Interval> estimate(Segments given) {
        MeasureSegments segments = MeasureSegments.of(given);
        RunSample run = segments.run();
        if (regression == null) {
            regression = new MartingaleRegression(run, focus);
        }
        MartingaleRegression columns = regression;
        if (segments.count() < LEAST_SEGMENTS
                || segments.formula().columns().stream().anyMatch(c -> columns.adjusted(c, RIDGES[0]) == null)) {
            return Optional.empty();
        }
        IntervalEstimate best = fit(segments, columns, RIDGES[0]);
        boolean falling = true;
        // A tighter fit leaves its error to ever rarer states, which only a longer run can show.
        for (int i = 1; falling && i < RIDGES.length && RIDGES[i] * Math.pow(run.stretches(), 2) >= 1; i++) {
            IntervalEstimate next = fit(segments, columns, RIDGES[i]);
            falling = next.merit() < best.merit() / CLEARLY;
            best = falling ? next : best;
        }
        if (segments.formula() instanceof QuantileFormula) {
            return Optional.of(best);
        }
        IntervalEstimate loose =
                best.has(Doubt.RARE) ? best.atLeast(SPARSE_FLOOR * best.standardError(), run.confidence()) : best;
        if (falling && columns.limits().metAll()) {
            IntervalEstimate tight = fit(segments, columns, 0);
            double natural = Objects.requireNonNull(segments.natural()).standardError();
            if (tight.standardError()
                    <= Math.max(PERFECT * natural, IntervalEstimate.ROUNDING * Math.abs(tight.value()))) {
                return Optional.of(segments.guard(
                        tight.exact("the controls explain all of the variation"), new ExactOnFewStates(loose)));
            }
        }
        return Optional.of(segments.guard(loose, columns.limits()));
    }

    private static IntervalEstimate fit(MeasureSegments segments, MartingaleRegression columns, double ridge) {
        return AdjustedSums.estimate(
                NAME,
                segments,
                c -> Objects.requireNonNull(columns.adjusted(c, ridge)),
                columns.length(),
                columns.allowance());
    }
}
