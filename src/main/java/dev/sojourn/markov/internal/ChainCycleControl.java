package dev.sojourn.markov.internal;

import dev.sojourn.internal.NumberText;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The internal control of a chain (Iglehart and Lewis, <i>Regenerative simulation with internal controls</i>, (2.6) and
 * (2.7)). A cycle runs from one visit of the home state to the next, through the states X(0), ..., X(τ - 1). Its control is
 *
 * <pre>
 * C = sum over k from 0 to min(n, τ - 1) of (f(X(k)) - guess) h(X(k))
 * </pre>
 *
 * <p>for a reward f and the mean holding times h. E C follows from n products with the transition matrix.
 */
public final class ChainCycleControl implements Serializable {
    private static final long serialVersionUID = 1;

    /** By default the internal control is as long as it can be while this share of the cycles is longer still. */
    private static final double OFTEN = 0.1;

    private static final int MOST_STEPS = 64;

    /** The least share of cycles that must outlast the control. */
    private static final double RARE = 0.01;

    /** The n of the formula. */
    final int lastStep;

    /** The chance that a cycle outlasts the control. Only those cycles show what the control leaves unexplained. */
    private final double outlasting;

    private final TransitionKernel kernel;
    private final int home;

    /** The last step is chosen here if it is negative. */
    public ChainCycleControl(TransitionKernel kernel, RecurrentClass longRun, int chosenSteps) {
        this.kernel = kernel;
        home = longRun.home;
        double[] longer = longerThan(chosenSteps >= 0 ? chosenSteps : MOST_STEPS);
        int steps = longer.length - 1;
        while (chosenSteps < 0 && steps > 1 && longer[steps] < OFTEN) {
            steps--;
        }
        lastStep = steps;
        outlasting = longer[steps];
    }

    /** For each step up to the last, the chance that a cycle goes on beyond it. */
    private double[] longerThan(int last) {
        double[] chances = new double[last + 1];
        double[] away = new double[kernel.size()];
        Arrays.fill(away, 1);
        for (int step = 0; step <= last; step++) {
            away[home] = 0;
            away = kernel.next(away);
            chances[step] = away[home];
        }
        return chances;
    }

    /** Returns the reason against the method, if there is one. */
    @Nullable
    String refusal() {
        return outlasting > 0 && outlasting < RARE
                ? "only " + NumberText.of(outlasting) + " of the cycles outlast the control,"
                        + " too few for a run to see its error. Give fewer steps or another regeneration state"
                : null;
    }

    /** By state, the term of C. At the home state it is less E C, so that a cycle's terms have mean 0. */
    double[] terms(double[] reward, double guess) {
        double[] terms = new double[reward.length];
        Arrays.setAll(terms, i -> (reward[i] - guess) * kernel.meanHolding[i]);
        terms[home] -= mean(terms);
        return terms;
    }

    /** E C, by Horner's rule: a path that returns home adds nothing more. */
    private double mean(double[] terms) {
        double[] sum = terms.clone();
        for (int step = 0; step < lastStep; step++) {
            sum[home] = 0;
            sum = kernel.next(sum);
            for (int i = 0; i < sum.length; i++) {
                sum[i] += terms[i];
            }
        }
        return sum[home];
    }

    @Override
    public String toString() {
        return "a control of " + lastStep + " steps";
    }
}
