package dev.sojourn.walk.internal.spec;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The law of a walk's steps. In each state of a Markov chain, a step is a draw up less a draw down. */
public final class StepLaw implements Serializable {
    public final List<Law> ups;
    public final List<Law> downs;
    public final double[][] moves;
    /** The long-run share of each state. */
    public final double[] shares;
    /** The law of the first state. */
    public final double[] first;

    public StepLaw(List<Law> ups, List<Law> downs, double[][] moves, double[] first) {
        this.ups = List.copyOf(ups);
        this.downs = List.copyOf(downs);
        this.moves = moves;
        this.shares = moves.length == 1 ? new double[] {1} : LinearAlgebra.stationary(moves);
        this.first = first.length == 0 ? shares : first;
    }

    /** Independent steps. */
    public static StepLaw of(Law up, Law down) {
        return modulated(List.of(up), List.of(down), new double[][] {{1}});
    }

    /** Steps whose first state is drawn from the chain's stationary law. */
    public static StepLaw modulated(List<Law> ups, List<Law> downs, double[][] probabilities) {
        int n = ups.size();
        Checks.require(
                n > 0 && downs.size() == n, "there must be at least one state, each with a law up and a law down");
        Limits.check("states", n, Limits.PHASES);
        Stream.concat(ups.stream(), downs.stream()).forEach(StepLaw::requireIndependent);
        Checks.require(
                probabilities.length == n,
                "the probabilities need one row for each of the " + n + " states, but have " + probabilities.length);
        double[][] moves = new double[n][];
        for (int i = 0; i < n; i++) {
            Checks.require(
                    probabilities[i].length == n,
                    "row " + (i + 1) + " of the probabilities needs " + n + " entries, but has "
                            + probabilities[i].length);
            moves[i] = Checks.probabilities("probabilities in row " + (i + 1), probabilities[i]);
        }
        Checks.require(
                reachesAll(moves, true) && reachesAll(moves, false),
                "some state cannot be reached from another. Give a chain in which every state leads to every other.");
        return new StepLaw(ups, downs, moves, new double[0]);
    }

    /** Returns the law, or refuses it if its draws depend on each other. */
    public static Law requireIndependent(Law law) {
        Checks.require(
                law.isIndependent(),
                "a walk needs independent draws, which a trace, an MMPP or a MAP does not give. Use states to make steps depend on each other.");
        Checks.require(Double.isFinite(law.mean()), "a walk needs laws with a finite mean, which " + law + " lacks");
        return law;
    }

    private static boolean reachesAll(double[][] moves, boolean forward) {
        BitSet seen = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(List.of(0));
        seen.set(0);
        while (!open.isEmpty()) {
            int i = open.pop();
            for (int j = 0; j < moves.length; j++) {
                if (!seen.get(j) && (forward ? moves[i][j] : moves[j][i]) > 0) {
                    seen.set(j);
                    open.push(j);
                }
            }
        }
        return seen.cardinality() == moves.length;
    }

    public StepLaw startingIn(int state) {
        Checks.require(
                state >= 0 && state < states(),
                "the first state must lie from 0 to " + (states() - 1) + ", but is " + state);
        double[] law = new double[states()];
        law[state] = 1;
        return new StepLaw(ups, downs, moves, law);
    }

    /** The same steps with the chain run backwards in time. */
    public StepLaw reversed() {
        double[][] back = new double[states()][states()];
        for (int i = 0; i < back.length; i++) {
            for (int j = 0; j < back.length; j++) {
                back[i][j] = shares[j] * moves[j][i] / shares[i];
            }
        }
        return new StepLaw(ups, downs, back, shares);
    }

    public int states() {
        return ups.size();
    }

    /** The law up of independent steps. */
    public Law up() {
        return ups.get(0);
    }

    /** The law down of independent steps. */
    public Law down() {
        return downs.get(0);
    }

    private double average(IntToDoubleFunction ofState) {
        return IntStream.range(0, states())
                .mapToDouble(i -> shares[i] * ofState.applyAsDouble(i))
                .sum();
    }

    public double meanUp() {
        return average(i -> ups.get(i).mean());
    }

    public double meanDown() {
        return average(i -> downs.get(i).mean());
    }

    /** The long-run mean of a step. */
    public double drift() {
        return meanUp() - meanDown();
    }

    /** Says whether the drift is negative by more than rounding. */
    public boolean falls() {
        return drift() < -1e-14 * meanDown();
    }

    public boolean canRise() {
        return IntStream.range(0, states())
                .anyMatch(i -> ups.get(i).quantile(1) > downs.get(i).quantile(0) + rounding());
    }

    /** Says whether the walk can gain height on some round of its states, by the method of Bellman and Ford. */
    public boolean isUnbounded() {
        double[] longest = new double[states()];
        Arrays.setAll(longest, i -> ups.get(i).quantile(1) - downs.get(i).quantile(0) - rounding());
        double[] reach = new double[states()];
        boolean grew = true;
        for (int round = 0; round <= states() && grew; round++) {
            grew = false;
            for (int i = 0; i < reach.length; i++) {
                for (int j = 0; j < reach.length; j++) {
                    if (moves[i][j] > 0 && longest[i] + reach[j] > reach[i]) {
                        reach[i] = longest[i] + reach[j];
                        grew = true;
                    }
                }
            }
        }
        return grew || Arrays.stream(reach).anyMatch(Double::isInfinite);
    }

    public boolean upHasMoment(int k) {
        return ups.stream().allMatch(law -> Double.isFinite(law.moment(k)));
    }

    /** Says whether some state's step takes single values with a positive probability. */
    public boolean hasAtoms() {
        return IntStream.range(0, states())
                .anyMatch(i -> !ups.get(i).isContinuous() && !downs.get(i).isContinuous());
    }

    @Override
    public String toString() {
        return "up " + ups + ", down " + downs + ", moves " + Arrays.deepToString(moves) + ", first "
                + Arrays.toString(first);
    }

    /** Heights closer than this are equal, so that three steps of 0.1 do not pass 0.3. */
    public double rounding() {
        return hasAtoms() ? 1e-9 * meanUp() : 0;
    }
}
