package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.formula.Formula;

/** Makes a formula linear in the segments, so that the variance of a sum serves for any smooth function of sums. */
public final class DeltaMethod {
    /** A term this much smaller than the products that make it is what rounding left of 0. */
    private static final double CANCELLED = 1e-13;

    private DeltaMethod() {}

    /** Each row's term in the linear approximation of the formula around the given sums. */
    public static double[] terms(Formula formula, double[][] rows, double[] sums) {
        double[] gradient = new double[sums.length];
        formula.gradient(sums, 1, gradient);
        int[] columns = formula.columns().stream().filter(c -> gradient[c] != 0).toArray();
        double[] terms = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double term = 0;
            double size = 0;
            for (int c : columns) {
                term += gradient[c] * rows[i][c];
                size += Math.abs(gradient[c] * rows[i][c]);
            }
            terms[i] = Math.abs(term) <= CANCELLED * size ? 0 : term;
        }
        return terms;
    }
}
