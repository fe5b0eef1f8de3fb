package dev.sojourn.engine.internal.value;

import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.function.UnaryOperator;

/**
 * Van der Vorst's stabilised biconjugate gradients, for a linear system that is not symmetric. Commons Math iterates only on
 * symmetric ones. The iterations are bounded, as a rough value function only loses gain.
 */
final class BiCgStab {
    private static final int MOST_ITERATIONS = 100;
    private static final double TOLERANCE = 1e-6;

    private BiCgStab() {}

    /** Returns the iterate with the least residual. {@code roughly} is an approximate inverse of {@code times}. */
    static double[] solve(UnaryOperator<double[]> times, UnaryOperator<double[]> roughly, double[] right) {
        double[] x = roughly.apply(right);
        double[] residual = right.clone();
        LinearAlgebra.addTo(residual, -1, times.apply(x));
        double[] shadow = residual.clone();
        double[] direction = residual.clone();
        double[] best = x.clone();
        double least = LinearAlgebra.dot(residual, residual);
        double rho = least;
        double enough = TOLERANCE * TOLERANCE * LinearAlgebra.dot(right, right);
        for (int i = 0; i < MOST_ITERATIONS && least > enough && Double.isFinite(rho); i++) {
            double[] step = roughly.apply(direction);
            double[] image = times.apply(step);
            double alpha = rho / LinearAlgebra.dot(shadow, image);
            LinearAlgebra.addTo(x, alpha, step);
            LinearAlgebra.addTo(residual, -alpha, image);
            double[] smoothing = roughly.apply(residual);
            double[] smoothed = times.apply(smoothing);
            double omega =
                    LinearAlgebra.dot(smoothed, residual) / (LinearAlgebra.dot(smoothed, smoothed) + Double.MIN_NORMAL);
            LinearAlgebra.addTo(x, omega, smoothing);
            LinearAlgebra.addTo(residual, -omega, smoothed);
            double size = LinearAlgebra.dot(residual, residual);
            if (size < least) {
                least = size;
                best = x.clone();
            }
            double next = LinearAlgebra.dot(shadow, residual);
            double beta = next / rho * alpha / omega;
            rho = next;
            for (int k = 0; k < x.length; k++) {
                direction[k] = residual[k] + beta * (direction[k] - omega * image[k]);
            }
        }
        return best;
    }
}
