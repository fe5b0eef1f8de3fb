package dev.sojourn.walk.internal;

import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A walk under the change of measure by its Lundberg root, which turns its drift upwards. */
public final class Twist implements Serializable {
    final double root;
    final Steps steps;
    /** The likelihood ratio is this, for the state after the last step, times exp(-root times height). */
    final double[] weights;

    /** Throws {@link IllegalArgumentException} with the reason if there is no root. */
    public Twist(Steps original) {
        Lundberg equation = new Lundberg(original);
        double gamma = equation.root();
        double[] h = equation.eigenvector(gamma);
        double[][] moves = new double[h.length][];
        Arrays.setAll(moves, i -> tilt(original.moves[i], h));
        root = gamma;
        steps = new Steps(
                original.ups.stream().map(law -> law.twist(gamma)).toList(),
                original.downs.stream().map(law -> law.twist(-gamma)).toList(),
                moves,
                tilt(original.first, h));
        double start = LinearAlgebra.dot(original.first, h);
        weights = Arrays.stream(h).map(x -> start / x).toArray();
    }

    private static double[] tilt(double[] probabilities, double[] h) {
        double total = LinearAlgebra.dot(probabilities, h);
        return IntStream.range(0, h.length)
                .mapToDouble(j -> probabilities[j] * h[j] / total)
                .toArray();
    }

    public double root() {
        return root;
    }
}
