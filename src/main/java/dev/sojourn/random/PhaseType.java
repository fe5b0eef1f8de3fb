package dev.sojourn.random;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.internal.OutcomeTable;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The time until a Markov chain in continuous time leaves its phases. */
final class PhaseType extends Law {
    /** The mean number of jumps in one step of uniformization, few enough that no weight underflows. */
    private static final double STEP = 30;

    private final double[] initial;

    /** The rates between phases, with zeros on the diagonal. */
    private final double[][] moves;

    private final double[] exits;
    private final double[] totals;
    private final double fastest;

    private PhaseType(double[] initial, double[][] moves, double[] exits) {
        // A phase that is never entered must not put a pole in the generating function.
        int[] used = reachable(initial, moves);
        this.initial = select(initial, used);
        this.moves = Arrays.stream(used).mapToObj(i -> select(moves[i], used)).toArray(double[][]::new);
        this.exits = select(exits, used);
        totals = new double[used.length];
        Arrays.setAll(totals, i -> this.exits[i] + Arrays.stream(this.moves[i]).sum());
        fastest = Arrays.stream(totals).max().orElseThrow();
    }

    static Law of(double[] initial, double[][] rates) {
        int n = initial.length;
        double[][] moves = square("rates", rates, n);
        double[] exits = new double[n];
        for (int i = 0; i < n; i++) {
            double total = -rates[i][i];
            Checks.require(
                    total > 0 && Double.isFinite(total),
                    "the diagonal must hold minus each phase's total rate; see row " + (i + 1));
            moves[i][i] = 0;
            double exit = total;
            for (double rate : moves[i]) {
                exit -= Checks.notNegative("each rate off the diagonal", rate);
            }
            Checks.require(exit > -1e-9 * total, "row " + (i + 1) + " of the rates adds up to more than zero");
            exits[i] = exit < 1e-14 * total ? 0 : exit;
        }
        PhaseType law = new PhaseType(Checks.probabilities("initial probabilities", initial), moves, exits);
        Checks.require(law.resolve(0, law.ones()) != null, "some phase can never be left for good");
        return law;
    }

    static double[][] square(String name, double[][] matrix, int n) {
        Limits.check("phases", n, Limits.PHASES);
        Checks.require(
                n > 0 && matrix.length == n && Arrays.stream(matrix).allMatch(row -> row.length == n),
                name + " must have " + n + " rows of " + n + " numbers, one for each phase");
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    private static int[] reachable(double[] initial, double[][] moves) {
        BitSet seen = new BitSet();
        Deque<double[]> rows = new ArrayDeque<>();
        rows.add(initial);
        while (!rows.isEmpty()) {
            double[] row = rows.remove();
            for (int j = 0; j < row.length; j++) {
                if (row[j] > 0 && !seen.get(j)) {
                    seen.set(j);
                    rows.add(moves[j]);
                }
            }
        }
        return seen.stream().toArray();
    }

    private static double[] select(double[] values, int[] used) {
        return Arrays.stream(used).mapToDouble(i -> values[i]).toArray();
    }

    private double[] ones() {
        double[] ones = new double[initial.length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /**
     * Solves (-theta I - T) x = b, or returns null if theta is at or past the pole, which is so exactly when a pivot is
     * not positive. Pivots come from row sums, as in the method of Grassmann, Taksar and Heyman, so that nothing but
     * theta is ever subtracted.
     */
    private double @Nullable [] resolve(double theta, double[] b) {
        int n = b.length;
        double[][] a = Arrays.stream(moves).map(double[]::clone).toArray(double[][]::new);
        double[] leak = Arrays.stream(exits).map(exit -> exit - theta).toArray();
        double[] x = b.clone();
        double[] pivots = new double[n];
        for (int k = 0; k < n; k++) {
            pivots[k] = leak[k] + Arrays.stream(a[k], k + 1, n).sum();
            if (!(pivots[k] > 0)) {
                return null;
            }
            for (int i = k + 1; i < n; i++) {
                double share = a[i][k] / pivots[k];
                if (share > 0) {
                    leak[i] += share * leak[k];
                    x[i] += share * x[k];
                    for (int j = k + 1; j < n; j++) {
                        a[i][j] += share * a[k][j];
                    }
                }
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            for (int j = k + 1; j < n; j++) {
                x[k] += a[k][j] * x[j];
            }
            x[k] /= pivots[k];
        }
        return Arrays.stream(x).allMatch(Double::isFinite) ? x : null;
    }

    @Override
    public double moment(int k) {
        double[] x = ones();
        double factorial = 1;
        for (int i = 1; i <= k; i++) {
            x = resolve(0, x);
            if (x == null) {
                return Double.POSITIVE_INFINITY;
            }
            factorial *= i;
        }
        return factorial * LinearAlgebra.dot(initial, x);
    }

    /** The law of the phase at time x. A long time is covered by squaring, so that stiff rates stay cheap. */
    private double[] phasesAt(double x) {
        int n = initial.length;
        double jumps = Math.max(0, Math.min(x * fastest, 1e300));
        double[] state = advance(initial, jumps % STEP);
        double steps = Math.rint((jumps - jumps % STEP) / STEP);
        if (steps <= n) {
            for (int i = 0; i < steps; i++) {
                state = advance(state, STEP);
            }
            return state;
        }
        double[][] power = new double[n][n];
        for (int i = 0; i < n; i++) {
            power[i][i] = 1;
            power[i] = advance(power[i], STEP);
        }
        for (; steps > 0; steps = Math.floor(steps / 2)) {
            double[][] factor = power;
            if (Arrays.stream(factor).flatMapToDouble(Arrays::stream).allMatch(p -> p == 0)) {
                return new double[n];
            }
            state = steps % 2 == 1 ? times(state, factor) : state;
            power = Arrays.stream(factor).map(row -> times(row, factor)).toArray(double[][]::new);
        }
        return state;
    }

    /** Uniformization over a time in which this many jumps are expected. */
    private double[] advance(double[] from, double jumps) {
        double[] state = new double[from.length];
        double[] term = from;
        double weight = Math.exp(-jumps);
        for (int k = 1; k < jumps || weight > 1e-18 || (k <= from.length && weight > 0); k++) {
            double[] next = times(term, moves);
            for (int i = 0; i < state.length; i++) {
                state[i] += weight * term[i];
                next[i] = (next[i] + term[i] * (fastest - totals[i])) / fastest;
            }
            term = next;
            weight *= jumps / k;
        }
        return state;
    }

    private static double[] times(double[] row, double[][] matrix) {
        double[] product = new double[row.length];
        for (int i = 0; i < row.length; i++) {
            for (int j = 0; row[i] != 0 && j < row.length; j++) {
                product[j] += row[i] * matrix[i][j];
            }
        }
        return product;
    }

    @Override
    public double survival(double x) {
        return x <= 0 ? 1 : Math.min(1, Arrays.stream(phasesAt(x)).sum());
    }

    @Override
    public double density(double x) {
        return x < 0 ? 0 : LinearAlgebra.dot(phasesAt(x), exits);
    }

    @Override
    public DoubleSupplier sampler(RandomStream stream) {
        int n = initial.length;
        OutcomeTable start = new OutcomeTable(initial);
        OutcomeTable[] next = new OutcomeTable[n];
        for (int i = 0; i < n; i++) {
            double[] weights = Arrays.copyOf(moves[i], n + 1);
            weights[n] = exits[i];
            next[i] = new OutcomeTable(weights);
        }
        return () -> {
            double time = 0;
            for (int at = start.pick(stream.uniform()); at < n; at = next[at].pick(stream.uniform())) {
                time += stream.exponential() / totals[at];
            }
            return time;
        };
    }

    @Override
    public double cumulant(double theta) {
        double[] x = resolve(theta, ones());
        if (x == null) {
            return Double.POSITIVE_INFINITY;
        }
        double excess = theta * LinearAlgebra.dot(initial, x);
        return excess > -0.5
                ? Math.log1p(excess)
                : Math.log(LinearAlgebra.dot(initial, Objects.requireNonNull(resolve(theta, exits))));
    }

    @Override
    Law twisted(double theta) {
        int n = initial.length;
        double[] h = resolve(theta, exits);
        if (h == null || Arrays.stream(h).anyMatch(v -> v == 0)) {
            throw new IllegalArgumentException(
                    "a twist by " + NumberText.of(theta) + " is beyond the range of a double");
        }
        double total = LinearAlgebra.dot(initial, h);
        double[] start = new double[n];
        double[] out = new double[n];
        double[][] moved = new double[n][n];
        for (int i = 0; i < n; i++) {
            start[i] = initial[i] * h[i] / total;
            out[i] = exits[i] / h[i];
            for (int j = 0; j < n; j++) {
                moved[i][j] = moves[i][j] * h[j] / h[i];
            }
        }
        return new PhaseType(start, moved, out);
    }

    @Override
    public String toString() {
        return "phase-type(initial " + Arrays.toString(initial) + ", moves " + Arrays.deepToString(moves) + ", exits "
                + Arrays.toString(exits) + ")";
    }
}
