package dev.sojourn.random.internal.numeric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The moments of what inversion draws: E f(X) is the integral of f(Q(u)) over u from 0 to 1, for the inverse Q of the
 * distribution function. The range is cut into octaves that halve towards each end, and the roughest pieces are halved
 * again. Beyond the last octave the integrals are taken to fall geometrically, which is exact for a power tail.
 */
public final class InverseMoments {
    /** An integral, with an estimate of its error. It is infinite if a tail is too heavy. */
    public record Integral(double value, double error) {}

    /** Nearer to 1 than 2 to the minus this, a double has too few digits left for u. */
    private static final int OCTAVES = 34;

    /** How many pieces may be halved, as some inverses take a millisecond. */
    private static final int HALVINGS = 400;

    /** The error, as a share of the interquartile range, at which halving ends. */
    private static final double ACCURACY = 1e-12;

    /** Octaves whose integrals fall by less than this factor cannot be told from those of a divergent integral. */
    private static final double DIVERGES = 0.995;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(8);

    /** Q at the rule's nodes within a range of u. Octaves count from 1 upwards of the median, and from -1 below it. */
    private record Piece(int octave, double from, double to, double[] values) {
        double integral(DoubleUnaryOperator f) {
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                sum += RULE.getWeight(i) * f.applyAsDouble(values[i]);
            }
            return sum * (to - from) / 2;
        }
    }

    /** A range integrated whole and in halves. The difference estimates the error. */
    private record Halves(Piece whole, Piece left, Piece right) {
        double error(DoubleUnaryOperator f) {
            return Math.abs(left.integral(f) + right.integral(f) - whole.integral(f));
        }
    }

    private final DoubleUnaryOperator inverse;
    private final List<Halves> ranges;

    public InverseMoments(DoubleUnaryOperator inverse) {
        this.inverse = inverse;
        PriorityQueue<Halves> roughest = new PriorityQueue<>(Comparator.comparingDouble(h -> -h.error(x -> x)));
        for (int octave = 1; octave <= OCTAVES; octave++) {
            double outer = Math.scalb(0.5, -octave);
            roughest.add(halve(piece(-octave, outer, 2 * outer)));
            roughest.add(halve(piece(octave, 1 - 2 * outer, 1 - outer)));
        }
        double allowed = ACCURACY * (inverse.applyAsDouble(0.75) - inverse.applyAsDouble(0.25));
        for (int i = 0; i < HALVINGS && roughest.element().error(x -> x) > allowed; i++) {
            Halves rough = roughest.remove();
            roughest.add(halve(rough.left));
            roughest.add(halve(rough.right));
        }
        ranges = new ArrayList<>(roughest);
    }

    private Piece piece(int octave, double from, double to) {
        double[] values = new double[RULE.getNumberOfPoints()];
        for (int i = 0; i < values.length; i++) {
            values[i] = inverse.applyAsDouble((from + to) / 2 + (to - from) / 2 * RULE.getPoint(i));
        }
        return new Piece(octave, from, to, values);
    }

    private Halves halve(Piece whole) {
        double middle = (whole.from + whole.to) / 2;
        return new Halves(whole, piece(whole.octave, whole.from, middle), piece(whole.octave, middle, whole.to));
    }

    /** Returns E (X - centre)^k. */
    public Integral moment(int k, double centre) {
        DoubleUnaryOperator f = x -> Math.pow(x - centre, k);
        double[] octaves = new double[2 * OCTAVES + 1];
        double value = 0;
        double error = 0;
        for (Halves range : ranges) {
            double part = range.left.integral(f) + range.right.integral(f);
            octaves[OCTAVES + range.whole.octave] += part;
            value += part;
            error += range.error(f);
        }
        double below = beyond(octaves[1], octaves[0]);
        double above = beyond(octaves[2 * OCTAVES - 1], octaves[2 * OCTAVES]);
        value += below + above;
        return new Integral(
                Double.isFinite(value) ? value : Double.POSITIVE_INFINITY, error + Math.abs(below) + Math.abs(above));
    }

    /** The sum of the geometric series that goes on from the last two octaves. */
    private static double beyond(double before, double last) {
        double ratio = last / before;
        return !(ratio > 0) ? last : ratio < DIVERGES ? last * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
    }
}
