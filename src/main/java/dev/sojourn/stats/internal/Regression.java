package dev.sojourn.stats.internal;

import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The one regression on controls. A response is modelled as a multiple of each row's size plus multiples of the controls.
 * It is cross-fitted: each fold of rows is adjusted with coefficients from the other folds, so that fitting neither biases
 * the total nor flatters its spread. Columns are standardised, and one that earlier ones explain is left out.
 */
public final class Regression {
    private static final int FOLDS = 8;
    /** A column of which the earlier ones leave less than this share of the variance adds only rounding. */
    private static final double COLLINEAR = 1e-11;

    private final double[][] x;
    private final double[] scale;
    private final int folds;
    /** For each fold, the lower triangle of the other folds' products. */
    private final double[][][] others;
    /** By ridge, each fold's Cholesky factor. A column left out has a zero diagonal. */
    private final Map<Double, double[][][]> factors = new HashMap<>();

    /** @param controls the controls of each row */
    public Regression(double[] sizes, double[][] controls) {
        this(sizes, controls, Math.min(FOLDS, sizes.length));
    }

    private Regression(double[] sizes, double[][] controls, int folds) {
        this.folds = folds;
        int k = controls[0].length + 1;
        x = new double[sizes.length][k];
        scale = new double[k];
        for (int i = 0; i < x.length; i++) {
            x[i][0] = sizes[i];
            System.arraycopy(controls[i], 0, x[i], 1, k - 1);
            for (int a = 0; a < k; a++) {
                scale[a] += x[i][a] * x[i][a];
            }
        }
        Arrays.setAll(scale, a -> scale[a] > 0 ? 1 / Math.sqrt(scale[a]) : 0);
        for (double[] row : x) {
            for (int a = 0; a < k; a++) {
                row[a] *= scale[a];
            }
        }
        others = new double[folds][][];
        double[][] all = triangle(k);
        for (int fold = 0; fold < folds; fold++) {
            others[fold] = products(fold, k);
            for (int a = 0; a < k; a++) {
                SegmentSums.addTo(all[a], others[fold][a]);
            }
        }
        for (double[][] own : others) {
            for (int a = 0; a < k && folds > 1; a++) {
                for (int b = 0; b <= a; b++) {
                    own[a][b] = all[a][b] - own[a][b];
                }
            }
        }
    }

    private double[][][] factors(double ridge) {
        return factors.computeIfAbsent(
                ridge,
                key -> Arrays.stream(others).map(m -> decompose(m, ridge)).toArray(double[][][]::new));
    }

    /** Returns the controls' coefficients from one fit to all rows, for use on other rows. */
    public static double[] coefficients(double[] sizes, double[][] controls, double[] response) {
        Regression whole = new Regression(sizes, controls, 1);
        double[] fitted = solve(whole.factors(0)[0], whole.moments(0, response));
        double[] coefficients = new double[fitted.length - 1];
        Arrays.setAll(coefficients, a -> fitted[a + 1] * whole.scale[a + 1]);
        return coefficients;
    }

    private static double[][] triangle(int k) {
        double[][] triangle = new double[k][];
        Arrays.setAll(triangle, a -> new double[a + 1]);
        return triangle;
    }

    private int start(int fold) {
        return fold * x.length / folds;
    }

    private double[][] products(int fold, int k) {
        double[][] products = triangle(k);
        int i = start(fold);
        // Four rows at a time, as this loop is most of the cost of an analysis.
        for (; i + 3 < start(fold + 1); i += 4) {
            for (int a = 0; a < k; a++) {
                LinearAlgebra.addFour(
                        products[a],
                        x[i][a],
                        x[i],
                        x[i + 1][a],
                        x[i + 1],
                        x[i + 2][a],
                        x[i + 2],
                        x[i + 3][a],
                        x[i + 3]);
            }
        }
        for (; i < start(fold + 1); i++) {
            for (int a = 0; a < k; a++) {
                LinearAlgebra.addTo(products[a], x[i][a], x[i]);
            }
        }
        return products;
    }

    private static double dot(double[] a, double[] b, int length) {
        double even = 0;
        double odd = 0;
        for (int i = 0; i + 1 < length; i += 2) {
            even += a[i] * b[i];
            odd += a[i + 1] * b[i + 1];
        }
        return even + odd + (length % 2 == 1 ? a[length - 1] * b[length - 1] : 0);
    }

    private static double[][] decompose(double[][] products, double ridge) {
        double[][] m = new double[products.length][];
        for (int a = 0; a < m.length; a++) {
            double[] row = products[a].clone();
            m[a] = row;
            row[a] += a > 0 ? ridge : 0;
            for (int b = 0; b < a; b++) {
                row[b] = m[b][b] == 0 ? 0 : (row[b] - dot(row, m[b], b)) / m[b][b];
            }
            double left = row[a] - dot(row, row, a);
            row[a] = left > COLLINEAR ? Math.sqrt(left) : 0;
        }
        return m;
    }

    private static double[] solve(double[][] factor, double[] right) {
        double[] v = right.clone();
        for (int a = 0; a < v.length; a++) {
            v[a] = factor[a][a] == 0 ? 0 : (v[a] - dot(factor[a], v, a)) / factor[a][a];
        }
        for (int a = v.length - 1; a >= 0; a--) {
            double[] row = factor[a];
            double value = row[a] == 0 ? 0 : v[a] / row[a];
            for (int b = 0; b < a; b++) {
                v[b] -= value * row[b];
            }
            v[a] = value;
        }
        return v;
    }

    private double[] moments(int fold, double[] response) {
        double[] moments = new double[scale.length];
        for (int i = start(fold); i < start(fold + 1); i++) {
            LinearAlgebra.addTo(moments, response[i], x[i]);
        }
        return moments;
    }

    /**
     * Returns the response less the fitted multiples of the controls.
     *
     * @param ridge a penalty on the standardised coefficients. It tames columns that differ only by rare events, and adds
     *     no bias, as controls have mean 0 whatever their coefficients.
     */
    public double[] adjust(double[] response, double ridge) {
        // Taking the mean out first leaves the coefficients as they are, and keeps more of their digits.
        double total = 0;
        for (double[] row : x) {
            total += row[0];
        }
        double level = Series.sum(response) / total;
        double[] centred = new double[x.length];
        Arrays.setAll(centred, i -> response[i] - level * x[i][0]);
        double[][] moments = new double[folds][];
        Arrays.setAll(moments, fold -> moments(fold, centred));
        double[] all = SegmentSums.sum(moments, 0, folds);
        double[] adjusted = new double[x.length];
        for (int fold = 0; fold < folds; fold++) {
            double[] rest = all.clone();
            LinearAlgebra.addTo(rest, -1, moments[fold]);
            double[] fitted = solve(factors(ridge)[fold], rest);
            fitted[0] = 0;
            for (int i = start(fold); i < start(fold + 1); i++) {
                adjusted[i] = response[i] - dot(fitted, x[i], fitted.length);
            }
        }
        return adjusted;
    }
}
