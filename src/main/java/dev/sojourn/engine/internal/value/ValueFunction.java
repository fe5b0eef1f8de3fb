package dev.sojourn.engine.internal.value;

import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.stats.internal.Series;

/**
 * How much more a measure will sum to in the future from the state x than from the mean state m: {@code g'd + d'H d / 2}, with
 * {@code d = x - m}.
 *
 * @param slope g
 * @param curvature H, row by row
 * @param counts what a unit in each column of counts adds to the measure at once
 */
record ValueFunction(double[] slope, double[] curvature, double[] counts) {
    /** What a jump is worth at the mean state, to the first order. */
    double worth(Jump jump) {
        return jump.state().value(slope) + jump.counts().value(counts);
    }

    /** What the second order adds to that. */
    double bend(LinearForm change) {
        double sum = 0;
        for (int i = 0; i < change.columns.length; i++) {
            for (int j = 0; j < change.columns.length; j++) {
                sum += change.factors[i]
                        * change.factors[j]
                        * curvature[change.columns[i] * slope.length + change.columns[j]];
            }
        }
        return sum / 2;
    }

    boolean isFinite() {
        return Double.isFinite(Series.sum(slope) + Series.sum(curvature));
    }
}
