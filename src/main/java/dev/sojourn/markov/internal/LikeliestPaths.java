package dev.sojourn.markov.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** The importance function of a chain: how likely the likeliest series of jumps is from each state to a reward. */
final class LikeliestPaths {
    /** A state, with the logarithm of a chance. */
    private record Step(int state, double chance) {}

    private LikeliestPaths() {}

    /** The logarithms of those chances, by Dijkstra's algorithm from the states whose reward is not 0. */
    static double[] to(double[] rewards, TransitionKernel kernel) {
        List<List<Step>> into =
                Stream.<List<Step>>generate(ArrayList::new).limit(kernel.size()).toList();
        PriorityQueue<Step> open =
                new PriorityQueue<>(Comparator.comparingDouble(Step::chance).reversed());
        for (int from = 0; from < kernel.size(); from++) {
            for (int k = 0; k < kernel.targets[from].length; k++) {
                into.get(kernel.targets[from][k]).add(new Step(from, Math.log(kernel.probabilities[from][k])));
            }
            if (rewards[from] != 0) {
                open.add(new Step(from, 0));
            }
        }
        double[] best = new double[kernel.size()];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        while (!open.isEmpty()) {
            Step reached = open.remove();
            if (best[reached.state] == Double.NEGATIVE_INFINITY) {
                best[reached.state] = reached.chance;
                into.get(reached.state).forEach(jump -> open.add(new Step(jump.state, jump.chance + reached.chance)));
            }
        }
        return best;
    }
}
