package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.guard.CorrelatedBatches;
import dev.sojourn.estimators.internal.guard.FewEpisodes;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.variance.SamplingError;
import dev.sojourn.internal.Checks;
import dev.sojourn.stats.internal.Series;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A run's segments under one formula of one measure: what estimators and guards work from.
 *
 * @param natural the natural estimate of the measure, once it is known and if it has one
 */
public record MeasureSegments(
        RunSample run,
        DeclaredMeasure measure,
        Formula formula,
        @Nullable IntervalEstimate natural) implements Segments {
    /** Methods are compared on this many batches, whichever number each one's own test chose. */
    private static final int MERIT_BATCHES = 64;

    private static final int RUNNING_POINTS = 32;

    /** The built-in estimators need more than the public interface shows. */
    public static MeasureSegments of(Segments segments) {
        return (MeasureSegments) segments;
    }

    public MeasureSegments under(Formula other) {
        return new MeasureSegments(run, measure, other, natural);
    }

    public MeasureSegments beside(IntervalEstimate estimate) {
        return new MeasureSegments(run, measure, formula, estimate);
    }

    @Override
    public int count() {
        return run.rows().length;
    }

    @Override
    public double size(int segment) {
        return run.rows()[segment][run.sizeColumn()];
    }

    @Override
    public double value() {
        return formula.value(run.sums());
    }

    @Override
    public double value(int from, int to) {
        Checks.require(
                from >= 0 && from < to && to <= count(),
                "segments " + from + " up to " + to + " are not among the " + count() + " of this run");
        return formula.value(sums(from, to, segment -> 1));
    }

    @Override
    public double weightedValue(double[] weights) {
        requireOneEach("weights", weights);
        return formula.value(sums(0, count(), segment -> weights[segment]));
    }

    private double[] sums(int from, int to, IntToDoubleFunction weights) {
        double[] sums = new double[run.sums().length];
        formula.columns().stream().forEach(c -> {
            for (int i = from; i < to; i++) {
                sums[c] += weights.applyAsDouble(i) * run.rows()[i][c];
            }
        });
        return sums;
    }

    private void requireOneEach(String what, double[] values) {
        Checks.require(
                values.length == count(),
                "there must be as many " + what + " as segments, " + count() + ", not " + values.length);
    }

    @Override
    public double[] terms() {
        return DeltaMethod.terms(formula, run.rows(), run.sums());
    }

    @Override
    public List<Segments> controls() {
        Stream<Formula> declared = run.models().stream().flatMap(model -> model.zeros().values().stream());
        Stream<Formula> named = measure.methods.stream()
                .filter(method -> !run.terminating())
                .flatMap(method -> method.controls().stream());
        return Stream.concat(declared, named)
                .distinct()
                .<Segments>map(this::under)
                .filter(control -> Double.isFinite(control.value()))
                .toList();
    }

    @Override
    public Estimator.Interval interval(double value, double[] terms) {
        requireOneEach("terms", terms);
        // An estimator that forgets to centre its terms would otherwise get the square of their mean as noise.
        return interval("", value, Series.centred(terms));
    }

    /** Puts an interval around a value, from terms that add up to 0, and guards it against what the terms can show. */
    public IntervalEstimate interval(String method, double value, double[] terms) {
        if (!Double.isFinite(value)) {
            return IntervalEstimate.of(method, Double.NaN);
        }
        SamplingError spread = SamplingError.of(terms, run.inference().analysis());
        double rounding = IntervalEstimate.ROUNDING * Math.abs(value);
        boolean noisy = spread.standardError() > rounding;
        SamplingError shape = noisy ? spread : spread.withoutShape();
        double error = Math.max(spread.standardError(), rounding);
        IntervalEstimate estimate = IntervalEstimate.of(method, value)
                .withInterval(
                        error,
                        value - error * shape.reach(run.confidence(), -1),
                        value + error * shape.reach(run.confidence(), 1))
                .withMerit(Math.max(Series.powers(Series.group(terms, MERIT_BATCHES), 2), rounding * rounding))
                .withPath(running(value, terms), shape);
        return noisy ? guard(estimate, new CorrelatedBatches(), new FewEpisodes(terms)) : estimate;
    }

    private static double[] running(double value, double[] terms) {
        double[] shares = Series.group(terms, RUNNING_POINTS);
        double[] running = new double[shares.length];
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += shares[i];
            running[i] = value + sum * shares.length / (i + 1);
        }
        return running;
    }

    /** Passes an estimate through the guards in turn. */
    public IntervalEstimate guard(IntervalEstimate estimate, Guard... guards) {
        IntervalEstimate guarded = estimate;
        for (Guard guard : guards) {
            if (!run.inference().unheeded().contains(guard.getClass())) {
                guarded = guard.check(guarded, this).applyTo(guarded);
            }
        }
        return guarded;
    }
}
