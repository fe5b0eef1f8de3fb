package dev.sojourn.random;

import dev.sojourn.random.internal.Checks;
import dev.sojourn.random.internal.Limits;
import dev.sojourn.random.internal.Numerics;
import dev.sojourn.random.internal.Picker;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The time until a Markov chain in continuous time leaves its phases. */
final class PhaseType extends Law {
    private final double[] initial;
    private final double[][] rates;
    private final double[] exits;
    private final double fastest;

    PhaseType(double[] initial, double[][] rates) {
        int n = initial.length;
        this.initial = Checks.probabilities("initial probabilities", initial);
        this.rates = square("rates", rates, n);
        exits = new double[n];
        double most = 0;
        for (int i = 0; i < n; i++) {
            double total = -rates[i][i];
            Checks.require(total > 0, "the diagonal must hold minus each phase's total rate; see row " + (i + 1));
            double exit = total;
            for (int j = 0; j < n; j++) {
                exit -= i == j ? 0 : Checks.notNegative("each rate off the diagonal", rates[i][j]);
            }
            Checks.require(exit > -1e-9 * total, "row " + (i + 1) + " of the rates adds up to more than zero");
            exits[i] = exit < 1e-12 * total ? 0 : exit;
            most = Math.max(most, total);
        }
        fastest = most;
        Checks.require(resolve(0, ones()) != null, "some phase can never be left for good");
    }

    static double[][] square(String name, double[][] matrix, int n) {
        Limits.check("phases", n, Limits.PHASES);
        Checks.require(
                n > 0 && matrix.length == n && Arrays.stream(matrix).allMatch(row -> row.length == n),
                name + " must have " + n + " rows of " + n + " numbers, one for each phase");
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    private double[] ones() {
        double[] ones = new double[initial.length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Solves (-theta I - T) x = b. A solution with a negative entry means that theta is past the pole. */
    private double @Nullable [] resolve(double theta, double[] b) {
        int n = b.length;
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                a[i][j] = -rates[i][j] - (i == j ? theta : 0);
            }
        }
        double[] x = Numerics.solve(a, b);
        return x != null
                        && Arrays.stream(x)
                                .allMatch(v -> v > 0
                                        && v * fastest < 1e15 * Arrays.stream(b).sum())
                ? x
                : null;
    }

    @Override
    public double moment(int k) {
        double[] x = ones();
        double factorial = 1;
        for (int i = 1; i <= k; i++) {
            x = Objects.requireNonNull(resolve(0, x));
            factorial *= i;
        }
        return factorial * Numerics.dot(initial, x);
    }

    /** The law of the phase at time x, by uniformization in steps short enough not to underflow. */
    private double[] phasesAt(double x) {
        int n = initial.length;
        double[] state = initial;
        for (double left = x * fastest; left > 0 && Arrays.stream(state).sum() > 1e-300; left -= 30) {
            double span = Math.min(left, 30);
            double weight = Math.exp(-span);
            double[] term = state;
            state = new double[n];
            for (int k = 1; k < span || weight > 1e-18; k++) {
                double[] next = term.clone();
                for (int i = 0; i < n; i++) {
                    state[i] += weight * term[i];
                    for (int j = 0; j < n; j++) {
                        next[j] += term[i] * rates[i][j] / fastest;
                    }
                }
                term = next;
                weight *= span / k;
            }
        }
        return state;
    }

    @Override
    public double survival(double x) {
        return Arrays.stream(phasesAt(x)).sum();
    }

    @Override
    public double density(double x) {
        return x < 0 ? 0 : Numerics.dot(phasesAt(x), exits);
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        int n = initial.length;
        Picker start = new Picker(initial);
        Picker[] moves = new Picker[n];
        for (int i = 0; i < n; i++) {
            double[] weights = Arrays.copyOf(rates[i], n + 1);
            weights[i] = 0;
            weights[n] = exits[i];
            moves[i] = new Picker(weights);
        }
        return () -> {
            double time = 0;
            for (int at = start.pick(stream.uniform()); at < n; at = moves[at].pick(stream.uniform())) {
                time -= stream.exponential() / rates[at][at];
            }
            return time;
        };
    }

    @Override
    public double cumulant(double theta) {
        double[] x = resolve(theta, ones());
        return x == null ? Double.POSITIVE_INFINITY : Math.log1p(theta * Numerics.dot(initial, x));
    }

    @Override
    Law twisted(double theta) {
        int n = initial.length;
        double[] h = Objects.requireNonNull(resolve(theta, exits));
        double total = Numerics.dot(initial, h);
        double[] start = new double[n];
        double[][] moved = new double[n][n];
        for (int i = 0; i < n; i++) {
            start[i] = initial[i] * h[i] / total;
            for (int j = 0; j < n; j++) {
                moved[i][j] = i == j ? rates[i][i] + theta : rates[i][j] * h[j] / h[i];
            }
        }
        return new PhaseType(start, moved);
    }

    @Override
    public String toString() {
        return "phase-type(initial " + Arrays.toString(initial) + ", rates " + Arrays.deepToString(rates) + ")";
    }
}
