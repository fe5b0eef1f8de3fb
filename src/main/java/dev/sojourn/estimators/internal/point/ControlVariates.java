package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.Segments;
import dev.sojourn.estimators.internal.DeltaMethod;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.RunSample;
import dev.sojourn.estimators.internal.guard.OffCentreControl;
import dev.sojourn.estimators.internal.guard.SecondOrderError;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import dev.sojourn.stats.internal.Regression;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A method that the model names: its formula Y, less b C for its controls C, whose long-run values are 0 (Glynn and Iglehart,
 * section 8). The coefficients b come from least squares on the segments' terms, cross-fitted or from a pilot. With no controls
 * it is the formula alone, as for the indirect estimator; with one, the direct less the indirect, it is the {@link Combination}.
 */
public record ControlVariates(DeclaredMeasure.Method method) implements Estimator {
    /** The method that takes all of the model's declared controls. */
    public static final String DECLARED = "controls";

    /** Keeps two nearly equal controls from magnifying the second-order error of their difference. */
    private static final double RIDGE = 1e-6;

    /** With fewer segments for each coefficient, fitting costs more than a third of the variance. */
    private static final int SEGMENTS_EACH = 4;

    @Override
    public String name() {
        return method.name();
    }

    @Override
    public Optional<Interval> estimate(Segments given) {
        MeasureSegments segments = MeasureSegments.of(given).under(method.estimator());
        boolean fitted = !method.controls().isEmpty();
        IntervalEstimate estimate =
                fitted && segments.count() >= SEGMENTS_EACH * (method.controls().size() + 1)
                        ? controlled(segments)
                        : Natural.of(name(), segments);
        return Optional.of(segments.guard(estimate, new SecondOrderError(fitted)));
    }

    private IntervalEstimate controlled(MeasureSegments segments) {
        RunSample run = segments.run();
        boolean quantile = segments.formula() instanceof QuantileFormula;
        Formula formula =
                segments.formula() instanceof QuantileFormula q ? q.tailAtEstimate(run.sums()) : segments.formula();
        Linearised own = new Linearised(run.rows(), run.sums(), run.sizeColumn());
        double[] response = own.of(formula);
        if (!Double.isFinite(Series.sum(response))
                || Series.nonzero(segments.under(formula).terms()) == 0) {
            return Natural.of(name(), segments);
        }
        List<Formula> usable = method.controls().stream()
                .filter(control -> Double.isFinite(control.value(run.sums())))
                .toList();
        double[] shares = own.shares();
        double[][] controls = own.of(usable);
        IntervalEstimate estimate;
        if (quantile) {
            Regression regression = new Regression(shares, controls);
            estimate = AdjustedSums.estimate(
                    name(), segments, c -> regression.adjust(run.series(row -> row[c]), RIDGE), segments.count(), 1);
        } else {
            double[] terms = run.training().length > 0
                    ? byPilot(run, formula, usable, response, controls)
                    : new Regression(shares, controls).adjust(response, RIDGE);
            double value = Series.sum(terms);
            Arrays.setAll(terms, i -> terms[i] - value * shares[i]);
            estimate = segments.interval(name(), value, terms);
            if (segments.measure().natural == null
                    && estimate.standardError() <= IntervalEstimate.ROUNDING * Math.abs(value)) {
                estimate = estimate.exact("the controls explain all of the variation");
            }
        }
        return segments.guard(estimate, new OffCentreControl(usable));
    }

    private static double[] byPilot(
            RunSample run, Formula formula, List<Formula> usable, double[] response, double[][] controls) {
        double[][] rows = run.training();
        Linearised pilot = new Linearised(rows, SegmentSums.sum(rows, 0, rows.length), run.sizeColumn());
        double[] weights = Regression.coefficients(pilot.shares(), pilot.of(usable), pilot.of(formula));
        return IntStream.range(0, response.length)
                .mapToDouble(i -> response[i] - LinearAlgebra.dot(weights, controls[i]))
                .toArray();
    }

    /** Writes formulas as terms, one for each row, that add up to their values. */
    private record Linearised(double[][] rows, double[] totals, int size) {
        double[] shares() {
            return Arrays.stream(rows)
                    .mapToDouble(row -> row[size] / totals[size])
                    .toArray();
        }

        double[] of(Formula formula) {
            double[] terms = DeltaMethod.terms(formula, rows, totals);
            double value = formula.value(totals);
            Arrays.setAll(terms, i -> terms[i] + value * rows[i][size] / totals[size]);
            return terms;
        }

        double[][] of(List<Formula> formulas) {
            double[][] table = new double[rows.length][formulas.size()];
            for (int c = 0; c < formulas.size(); c++) {
                double[] terms = of(formulas.get(c));
                for (int i = 0; i < rows.length; i++) {
                    table[i][c] = terms[i];
                }
            }
            return table;
        }
    }
}
