package dev.sojourn.markov.internal;

import dev.sojourn.internal.Checks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Where a chain settles: the closed set of states that it ends in, and the state whose visits begin its cycles. */
public final class RecurrentClass implements Serializable {
    private static final long serialVersionUID = 1;

    final BitSet recurrent;
    final int home;
    /** Why the long run is not unique, if it is not. */
    final @Nullable String fault;

    private final String homeName;

    /** The home is chosen here if it is negative. */
    public RecurrentClass(TransitionKernel kernel, int start, int chosenHome) {
        int[][] sources = reversed(kernel.targets);
        int state = start;
        for (BitSet beyond = noReturn(state, kernel, sources);
                !beyond.isEmpty();
                beyond = noReturn(state, kernel, sources)) {
            state = beyond.length() - 1;
        }
        recurrent = reach(state, kernel.targets);
        BitSet elsewhere = reach(start, kernel.targets);
        elsewhere.andNot(reach(state, sources));
        fault = elsewhere.isEmpty()
                ? null
                : "the chain may settle with state '" + kernel.states.get(state) + "' or reach state '"
                        + kernel.states.get(elsewhere.nextSetBit(0))
                        + "', and neither leads to the other, so its long run"
                        + " depends on chance. Give a horizon.";
        home = chosenHome >= 0 ? chosenHome : mostEntered(kernel);
        homeName = kernel.states.get(home);
        Checks.require(
                fault != null || recurrent.get(home),
                "the chain does not keep returning to state '" + homeName + "', so it cannot regenerate there");
    }

    private static BitSet noReturn(int state, TransitionKernel kernel, int[][] sources) {
        BitSet beyond = reach(state, kernel.targets);
        beyond.andNot(reach(state, sources));
        return beyond;
    }

    private static int[][] reversed(int[][] edges) {
        int[] counts = new int[edges.length];
        Arrays.stream(edges).flatMapToInt(Arrays::stream).forEach(to -> counts[to]++);
        int[][] reversed = new int[edges.length][];
        Arrays.setAll(reversed, i -> new int[counts[i]]);
        for (int from = 0; from < edges.length; from++) {
            for (int to : edges[from]) {
                reversed[to][--counts[to]] = from;
            }
        }
        return reversed;
    }

    private static BitSet reach(int from, int[][] edges) {
        BitSet seen = new BitSet();
        int[] stack = new int[edges.length];
        stack[0] = from;
        seen.set(from);
        for (int size = 1; size > 0; ) {
            for (int to : edges[stack[--size]]) {
                if (!seen.get(to)) {
                    seen.set(to);
                    stack[size++] = to;
                }
            }
        }
        return seen;
    }

    /** Spreads mass evenly over the recurrent states and lets half of it jump, over and over. */
    private int mostEntered(TransitionKernel kernel) {
        double[] mass = new double[kernel.size()];
        recurrent.stream().forEach(i -> mass[i] = 1);
        for (int round = Math.min(10 * kernel.size() + 100, kernel.productsWithin(5_000_000)); round > 0; round--) {
            double[] before = mass.clone();
            for (int i = 0; i < mass.length; i++) {
                mass[i] -= before[i] / 2;
                for (int k = 0; k < kernel.targets[i].length; k++) {
                    mass[kernel.targets[i][k]] += before[i] / 2 * kernel.probabilities[i][k];
                }
            }
        }
        return recurrent.stream().reduce((a, b) -> mass[b] > mass[a] ? b : a).orElseThrow();
    }

    /** The least and the greatest value of a function on the recurrent states. */
    DoubleSummaryStatistics range(double[] f) {
        return recurrent.stream().mapToDouble(i -> f[i]).summaryStatistics();
    }

    @Override
    public String toString() {
        return "regenerating in '" + homeName + "'";
    }
}
