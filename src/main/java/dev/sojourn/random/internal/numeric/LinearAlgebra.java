package dev.sojourn.random.internal.numeric;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;

/** Small dense linear systems. */
public final class LinearAlgebra {
    private LinearAlgebra() {}

    /** Solves {@code a x = b}, or returns null when the matrix is singular. */
    public static double @Nullable [] solve(double[][] a, double[] b) {
        var solver = new LUDecomposition(new Array2DRowRealMatrix(a), 1e-300).getSolver();
        return solver.isNonSingular() ? solver.solve(new ArrayRealVector(b)).toArray() : null;
    }

    /** The stationary law of a generator or a transition matrix, whose diagonal is ignored. */
    public static double[] stationary(double[][] rates) {
        int n = rates.length;
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (i != j) {
                    a[j][i] += rates[i][j];
                    a[i][i] -= rates[i][j];
                }
            }
        }
        Arrays.fill(a[0], 1);
        double[] b = new double[n];
        b[0] = 1;
        double[] law = solve(a, b);
        if (law == null) {
            throw new IllegalArgumentException("the states fall into groups that never reach each other");
        }
        return Arrays.stream(law).map(p -> Math.max(0, p)).toArray();
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds a multiple of a vector to another. */
    public static void addTo(double[] sum, double factor, double[] vector) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factor * vector[i];
        }
    }

    /** Adds multiples of four vectors, which takes little longer than one. */
    public static void addFour(
            double[] sum, double a, double[] p, double b, double[] q, double c, double[] r, double d, double[] s) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * p[i] + b * q[i] + c * r[i] + d * s[i];
        }
    }
}
