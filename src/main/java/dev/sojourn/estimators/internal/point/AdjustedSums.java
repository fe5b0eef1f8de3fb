package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.stats.internal.Series;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Applies a formula to sums from which controls have been taken, column by column. */
final class AdjustedSums {
    private AdjustedSums() {}

    /**
     * @param column gives the adjusted values of a column, one for each of so many rows
     * @param allowance a factor on the standard error
     */
    static IntervalEstimate estimate(
            String method, MeasureSegments segments, IntFunction<double[]> column, int rows, double allowance) {
        Formula formula = segments.formula();
        double[] totals = new double[segments.run().sums().length];
        Map<Integer, double[]> columns = new HashMap<>();
        formula.columns().stream().forEach(c -> totals[c] = Series.sum(columns.computeIfAbsent(c, column::apply)));
        Formula smooth = formula instanceof QuantileFormula quantile ? quantile.tailAtEstimate(totals) : formula;
        double[] gradient = new double[totals.length];
        smooth.gradient(totals, 1, gradient);
        double[] terms = new double[rows];
        columns.forEach((c, values) -> {
            for (int i = 0; i < rows && gradient[c] != 0; i++) {
                terms[i] += allowance * gradient[c] * values[i];
            }
        });
        IntervalEstimate estimate = segments.interval(method, smooth.value(totals), terms);
        return formula instanceof QuantileFormula quantile ? Quantile.fromTail(quantile, totals, estimate) : estimate;
    }
}
