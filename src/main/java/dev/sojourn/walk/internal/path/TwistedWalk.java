package dev.sojourn.walk.internal.path;

import dev.sojourn.random.internal.numeric.LinearAlgebra;
import dev.sojourn.walk.internal.spec.StepLaw;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A walk under the change of measure by its Lundberg root, which turns its drift upwards. */
public final class TwistedWalk implements Serializable {
    public final double root;
    public final StepLaw steps;
    /** The likelihood ratio is this, for the state after the last step, times exp(-root times height). */
    public final double[] weights;

    /** Throws {@link IllegalArgumentException} with the reason if there is no root. */
    public TwistedWalk(StepLaw original) {
        LundbergEquation equation = new LundbergEquation(original);
        double gamma = equation.root();
        double[] h = equation.eigenvector(gamma);
        double[][] moves = new double[h.length][];
        Arrays.setAll(moves, i -> tilt(original.moves[i], h));
        root = gamma;
        steps = new StepLaw(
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
