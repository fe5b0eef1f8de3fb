package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.random.internal.OutcomeTable;
import dev.sojourn.random.internal.Phased;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** The gaps of a Markovian arrival process. */
final class MarkovianArrivals extends DependentLaw implements Phased {
    private final double[][] d0;
    private final double[][] d1;
    private final double[] stationary;
    private final Law marginal;

    MarkovianArrivals(double[][] d0, double[][] d1) {
        int n = d0.length;
        this.d0 = PhaseType.square("d0", d0, n);
        this.d1 = PhaseType.square("d1", d1, n);
        double[][] both = new double[n][n];
        for (int i = 0; i < n; i++) {
            double out = 0;
            for (int j = 0; j < n; j++) {
                both[i][j] = Checks.notNegative("each rate of d1", d1[i][j])
                        + (i == j ? 0 : Checks.notNegative("each rate off the diagonal of d0", d0[i][j]));
                out += both[i][j];
            }
            Checks.require(
                    Math.abs(out + d0[i][i]) <= Checks.ROUNDING * out,
                    "row " + (i + 1) + " of d0 and d1 together must add up to zero");
            this.d0[i][i] = -out;
        }
        stationary = LinearAlgebra.stationary(both);
        double[] afterArrival = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                afterArrival[j] += stationary[i] * d1[i][j];
            }
        }
        double rate =
                Checks.positive("the arrival rate", Arrays.stream(afterArrival).sum());
        marginal = PhaseType.of(Arrays.stream(afterArrival).map(p -> p / rate).toArray(), this.d0);
    }

    static Law modulated(double[] rates, double[][] switching) {
        int n = rates.length;
        double[][] d0 = PhaseType.square("switching", switching, n);
        double[][] d1 = new double[n][n];
        for (int i = 0; i < n; i++) {
            d0[i][i] = 0;
            d1[i][i] = Checks.notNegative("each rate", rates[i]);
            d0[i][i] = -rates[i] - Arrays.stream(d0[i]).sum();
        }
        return new MarkovianArrivals(d0, d1);
    }

    @Override
    public double longestPhase() {
        double longest = 0;
        for (int i = 0; i < d0.length; i++) {
            double leaving = 0;
            for (int j = 0; j < d0.length; j++) {
                leaving += i == j ? 0 : d0[i][j] + d1[i][j];
            }
            longest = leaving > 0 && stationary[i] > 0 ? Math.max(longest, 1 / leaving) : longest;
        }
        return longest;
    }

    @Override
    Law marginal() {
        return marginal;
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        int n = d0.length;
        OutcomeTable[] moves = new OutcomeTable[n];
        for (int i = 0; i < n; i++) {
            double[] weights = Arrays.copyOf(d0[i], 2 * n);
            weights[i] = 0;
            System.arraycopy(d1[i], 0, weights, n, n);
            moves[i] = new OutcomeTable(weights);
        }
        return new DoubleSupplier() {
            private int phase = new OutcomeTable(stationary).pick(stream.uniform());

            @Override
            public double getAsDouble() {
                double gap = 0;
                int move;
                do {
                    gap -= stream.exponential() / d0[phase][phase];
                    move = moves[phase].pick(stream.uniform());
                    phase = move < n ? move : move - n;
                } while (move < n);
                return gap;
            }
        };
    }

    @Override
    public String toString() {
        return "map(d0 " + Arrays.deepToString(d0) + ", d1 " + Arrays.deepToString(d1) + ")";
    }
}
