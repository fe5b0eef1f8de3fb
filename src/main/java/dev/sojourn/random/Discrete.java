package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.random.internal.Atoms;
import dev.sojourn.random.internal.OutcomeTable;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import dev.sojourn.random.internal.numeric.Quadrature;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** A law on finitely many values: a constant, a table or resampled data. */
final class Discrete extends Law implements Atoms {
    private final double[] values;
    private final double[] masses;
    private final OutcomeTable picker;
    private final double mean;

    Discrete(double[] given, double[] probabilities) {
        this(given, probabilities, false);
    }

    /** @param signed whether values may be negative, as those of a variate may */
    Discrete(double[] given, double[] probabilities, boolean signed) {
        Checks.require(given.length > 0, "there must be at least one value");
        Checks.require(given.length == probabilities.length, "there must be one probability for each value");
        double[] scaled = Checks.probabilities("probabilities", probabilities);
        double[] sorted = IntStream.range(0, given.length)
                .filter(i ->
                        Checks.notNegative("a value", signed ? Math.abs(given[i]) : given[i]) >= 0 && scaled[i] > 0)
                .mapToDouble(i -> given[i] + 0.0)
                .sorted()
                .toArray();
        values = IntStream.range(0, sorted.length)
                .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
                .mapToDouble(i -> sorted[i])
                .toArray();
        masses = new double[values.length];
        for (int i = 0; i < given.length; i++) {
            if (scaled[i] > 0) {
                masses[Arrays.binarySearch(values, given[i] + 0.0)] += scaled[i];
            }
        }
        picker = new OutcomeTable(masses);
        mean = values[0] == values[values.length - 1] ? values[0] : LinearAlgebra.dot(values, masses);
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public double[] masses() {
        return masses;
    }

    @Override
    public double moment(int k) {
        return k == 1 ? mean : Quadrature.expect(this, x -> Math.pow(x, k));
    }

    @Override
    public double variance() {
        return Quadrature.expect(this, x -> (x - mean) * (x - mean));
    }

    @Override
    public double survival(double x) {
        int at = Arrays.binarySearch(values, x + 0.0);
        return 1 - picker.upTo(at >= 0 ? at : -at - 2);
    }

    @Override
    public double density(double x) {
        return Double.NaN;
    }

    @Override
    public double quantile(double u) {
        return values[picker.pick(u)];
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        return values.length == 1 ? () -> mean : super.sampler(stream);
    }

    @Override
    public boolean isContinuous() {
        return false;
    }

    @Override
    public double cumulant(double theta) {
        double edge = values[theta > 0 ? values.length - 1 : 0];
        return Math.abs(theta) * values[values.length - 1] < 1
                ? Math.log1p(Quadrature.expect(this, x -> Math.expm1(theta * x)))
                : theta * edge + Math.log(Quadrature.expect(this, x -> Math.exp(theta * (x - edge))));
    }

    @Override
    Law twisted(double theta) {
        double cumulant = cumulant(theta);
        double[] weights = new double[values.length];
        Arrays.setAll(weights, i -> masses[i] * Math.exp(theta * values[i] - cumulant));
        return new Discrete(values, weights);
    }

    @Override
    public String toString() {
        if (values.length == 1) {
            return "deterministic(" + mean + ")";
        }
        return values.length <= 12
                ? "discrete(values " + Arrays.toString(values) + ", probabilities " + Arrays.toString(masses) + ")"
                : "discrete(" + values.length + " values, mean " + mean + ", digest " + digest(values) + digest(masses)
                        + ")";
    }

    static String digest(double[] data) {
        long hash = 0;
        for (double x : data) {
            hash = Long.rotateLeft((hash ^ Double.doubleToLongBits(x)) * 0x9e3779b97f4a7c15L, 29) + 1;
        }
        return Long.toHexString(hash);
    }
}
