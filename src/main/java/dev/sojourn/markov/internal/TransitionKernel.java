package dev.sojourn.markov.internal;

import dev.sojourn.internal.Checks;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The jumps of a chain as sparse rows, with the time before each. All three kinds of chain are semi-Markov here. */
public final class TransitionKernel implements Serializable {
    /** As the end of a move: whichever state comes next. */
    public static final int ANY = -1;

    private static final long serialVersionUID = 1;

    public record Move(int from, int to) {}

    public final List<String> states;
    final boolean discrete;
    /** By state: where it can jump. A state that is never left jumps to itself. */
    final int[][] targets;

    final double[][] probabilities;
    final Law[][] holding;
    final double[] meanHolding;
    /** The states that rates never leave. Their jumps to themselves only keep a steady-state run going. */
    final BitSet absorbing = new BitSet();

    private final double shortestHolding;

    public TransitionKernel(List<String> states, double[][] matrix, boolean continuous, Map<Move, Law> laws) {
        int n = states.size();
        this.states = states;
        discrete = !continuous && laws.isEmpty();
        targets = new int[n][];
        probabilities = new double[n][];
        holding = new Law[n][];
        meanHolding = new double[n];
        Law step = Law.deterministic(1);
        for (int i = 0; i < n; i++) {
            double[] row = matrix[i].clone();
            if (Arrays.stream(row).sum() == 0) {
                absorbing.set(i);
                row[i] = 1;
            }
            double total = Arrays.stream(row).sum();
            targets[i] = IntStream.range(0, n).filter(j -> row[j] > 0).toArray();
            probabilities[i] =
                    Arrays.stream(targets[i]).mapToDouble(j -> row[j] / total).toArray();
            holding[i] = new Law[targets[i].length];
            Law own = continuous ? Law.exponential(Param.rate(total)) : discrete ? step : laws.get(new Move(i, ANY));
            for (int k = 0; k < targets[i].length; k++) {
                Law law = laws.getOrDefault(new Move(i, targets[i][k]), own);
                if (law == null) {
                    throw new IllegalArgumentException("state '" + states.get(i)
                            + "' needs a holding time before a jump to '" + states.get(targets[i][k]) + "'");
                }
                holding[i][k] = law;
                meanHolding[i] += probabilities[i][k] * law.mean();
            }
            Checks.positive("the mean holding time of state '" + states.get(i) + "'", meanHolding[i]);
        }
        shortestHolding = Arrays.stream(meanHolding).min().orElseThrow();
    }

    int size() {
        return targets.length;
    }

    /** How many products with a vector fit in the budget of multiplications. */
    int productsWithin(long budget) {
        long entries = Arrays.stream(targets).mapToLong(row -> row.length + 4).sum();
        return (int) Math.max(1, Math.min(100_000, budget / entries));
    }

    /** P f: the mean of f after one jump. */
    double[] next(double[] f) {
        double[] result = new double[f.length];
        for (int i = 0; i < f.length; i++) {
            for (int k = 0; k < targets[i].length; k++) {
                result[i] += probabilities[i][k] * f[targets[i][k]];
            }
        }
        return result;
    }

    /** U f, for a chain U in equal steps that spends the same shares of time in each state. It can always stay put. */
    double[] nextUniformized(double[] f) {
        double[] result = next(f);
        for (int i = 0; i < f.length; i++) {
            result[i] = f[i] + 0.9 * shortestHolding / meanHolding[i] * (result[i] - f[i]);
        }
        return result;
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < size(); i++) {
            text.append("\n  state '").append(states.get(i)).append("':");
            for (int k = 0; k < targets[i].length && !absorbing.get(i); k++) {
                text.append(" to '")
                        .append(states.get(targets[i][k]))
                        .append("' with ")
                        .append(probabilities[i][k]);
                text.append(discrete ? ";" : " after " + holding[i][k] + ";");
            }
        }
        return text.toString();
    }
}
