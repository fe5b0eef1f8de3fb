package dev.sojourn.experiment.internal.run;

import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.compare.Contrast;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says when a run to a precision has had enough: when each watched interval is narrow enough and no guard asks for more. This
 * departs from rule (4.2) of Glynn and Iglehart, whose guard of 1 / n has no unit and can stop at the first sample.
 */
public final class StoppingRule {
    /** Aiming this far past the length that seems needed makes a stop depend less on a lucky low variance. */
    static final double OVERSHOOT = 1.15;

    /** A run grows by this factor at most before the next look, as an early variance can be far too high. */
    static final double MOST_GROWTH = 16;

    /** The growth while a guard has a doubt, and while the measure has not been seen at all. */
    private static final double IN_DOUBT = 2;

    private static final double UNSEEN = 8;

    /** The events, a few seconds' worth, after which a watched measure that was never seen is given up. */
    static final long PATIENCE = 50_000_000;

    private final SequentialRun run;
    private final Options options;

    StoppingRule(SequentialRun run, Options options) {
        this.run = run;
        this.options = options;
    }

    /** By what factor the run must grow for the watched measures to reach their precision. 1 or less ends it. */
    double shortfall() {
        return shortfall(
                name -> options.allowed(Math.max(Math.abs(run.best(name).value()), scaleOfZero(name))));
    }

    /**
     * A mean of 0 would never reach a relative precision. While a measure that takes both signs cannot be told from 0, the
     * precision is taken of this: its standard deviation in one independent stretch. Otherwise it is 0.
     */
    private double scaleOfZero(String name) {
        EstimatorChoice choice = run.choice(name);
        MeasureSegments segments = choice.segments();
        if (segments == null
                || segments.measure().low >= 0
                || options.absolutePrecision > 0
                || !Contrast.isNearZero(choice.best())) {
            return 0;
        }
        DoubleSummaryStatistics values = IntStream.range(0, segments.count())
                .mapToDouble(i -> segments.value(i, i + 1))
                .filter(Double::isFinite)
                .summaryStatistics();
        return values.getMin() < 0 && values.getMax() > 0
                ? choice.natural().standardError() * Math.sqrt(segments.run().stretches())
                : 0;
    }

    /** The measures that a run with the default watch does not wait for, each with the reason. */
    public Map<String, String> leftOut() {
        return DefaultWatch.leftOut(run, options);
    }

    private Stream<String> awaited() {
        Set<String> out = leftOut().keySet();
        return run.watched.stream().filter(name -> !out.contains(name));
    }

    /** Says whether the bound on something that was never seen cannot come down to a limit in a run of a sensible length. */
    public boolean isBoundOutOfReach(IntervalEstimate unseen, double limit) {
        return run.totals.work() >= PATIENCE && !(unseen.high() * run.totals.work() <= limit * RunTotals.REACH);
    }

    /** The same, given the half-width that is narrow enough for each watched measure. */
    public double shortfall(ToDoubleFunction<String> allowed) {
        return awaited()
                .filter(name -> !isHopeless(name))
                .mapToDouble(name -> shortfall(run.best(name), allowed.applyAsDouble(name)))
                .reduce(0, Math::max);
    }

    private double shortfall(IntervalEstimate estimate, double allowed) {
        if ((estimate.halfWidth() == 0 || (estimate.isExact() && Contrast.isNearZero(estimate)))
                && estimate.isSound()) {
            return 0;
        }
        double ratio = estimate.halfWidth() / allowed;
        if (!Double.isFinite(ratio)) {
            return estimate.has(Doubt.UNSEEN) ? UNSEEN : IN_DOUBT;
        }
        boolean bounded = (estimate.has(Doubt.UNSEEN) || estimate.has(Doubt.RARE))
                && !estimate.has(Doubt.SELDOM)
                && estimate.high() - estimate.low() <= options.absolutePrecision;
        return Math.max(estimate.isSound() || bounded ? 0 : IN_DOUBT, ratio * ratio);
    }

    /** Says whether no length of run would give the measure its precision. */
    private boolean isHopeless(String name) {
        IntervalEstimate estimate = run.best(name);
        if (run.isInfinite(name) || estimate.has(Doubt.UNDEFINED)) {
            return true;
        }
        if (Double.isNaN(estimate.value()) && !run.totals.random) {
            return true;
        }
        // A bound on what was never seen shrinks with the run, so it meets an absolute precision in the end.
        boolean zero = estimate.has(Doubt.UNSEEN) && !(options.absolutePrecision > 0 && estimate.high() > 0);
        return run.totals.work() >= PATIENCE
                && (zero || estimate.has(Doubt.CONTRADICTED) || Double.isNaN(estimate.value()));
    }

    /** Why each watched measure that was given up cannot reach the precision. */
    List<String> missed() {
        return awaited().filter(this::isHopeless).map(this::whyMissed).toList();
    }

    private String whyMissed(String name) {
        IntervalEstimate estimate = run.best(name);
        return name + " cannot reach the precision: " + String.join("; ", estimate.warnings())
                + (estimate.high() > 0 && estimate.has(Doubt.UNSEEN) ? ". An absolute precision can be met." : "");
    }
}
