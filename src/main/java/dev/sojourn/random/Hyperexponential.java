package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.random.internal.ExponentialMixture;
import dev.sojourn.random.internal.OutcomeTable;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A mixture of exponentials. */
final class Hyperexponential extends Law implements ExponentialMixture {
    private final double[] probabilities;
    private final double[] means;

    Hyperexponential(double[] probabilities, double[] rates) {
        Checks.require(probabilities.length == rates.length, "there must be one probability for each rate");
        double[] scaled = Checks.probabilities("probabilities", probabilities);
        int[] used = IntStream.range(0, rates.length).filter(i -> scaled[i] > 0).toArray();
        this.probabilities = Arrays.stream(used).mapToDouble(i -> scaled[i]).toArray();
        this.means = Arrays.stream(used)
                .mapToDouble(i -> 1 / Checks.positive("each rate", rates[i]))
                .toArray();
    }

    @Override
    public double[] probabilities() {
        return probabilities.clone();
    }

    @Override
    public double[] means() {
        return means.clone();
    }

    private double average(DoubleUnaryOperator ofMean) {
        double sum = 0;
        for (int i = 0; i < means.length; i++) {
            sum += probabilities[i] * ofMean.applyAsDouble(means[i]);
        }
        return sum;
    }

    @Override
    public double moment(int k) {
        return average(m -> new Gamma(1, m).moment(k));
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : average(m -> Math.exp(-x / m));
    }

    @Override
    public double density(double x) {
        return x < 0 ? 0 : average(m -> Math.exp(-x / m) / m);
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        OutcomeTable picker = new OutcomeTable(probabilities);
        return () -> means[picker.pick(stream.uniform())] * stream.exponential();
    }

    @Override
    public double cumulant(double theta) {
        double excess = average(m -> theta * m >= 1 ? Double.POSITIVE_INFINITY : theta * m / (1 - theta * m));
        return excess > -0.5 ? Math.log1p(excess) : Math.log(average(m -> 1 / (1 - theta * m)));
    }

    @Override
    Law twisted(double theta) {
        double total = Math.exp(cumulant(theta));
        double[] weights = new double[means.length];
        Arrays.setAll(weights, i -> probabilities[i] / (1 - theta * means[i]) / total);
        return new Hyperexponential(
                weights, Arrays.stream(means).map(m -> (1 - theta * m) / m).toArray());
    }

    @Override
    public String toString() {
        return "hyperexponential(probabilities " + Arrays.toString(probabilities) + ", means " + Arrays.toString(means)
                + ")";
    }
}
