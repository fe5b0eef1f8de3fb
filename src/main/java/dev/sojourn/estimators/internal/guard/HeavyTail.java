package dev.sojourn.estimators.internal.guard;

import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Phased;

/**
 * A law has a tail that the run cannot have seen: it lacks a moment that the interval needs, or has rare, huge values or slow
 * phases and too few draws. Controls do not help, as they know only the mean and the variance.
 *
 * @param source the clock or variate that draws from the law
 * @param needed the draws that its huge values need
 * @param draws how often it did
 * @param reachable the most draws that a run of a sensible length would make
 * @param moment the order of the moment that must be finite, or 0 if the model judges that itself
 */
public record HeavyTail(String source, Law law, double needed, double draws, double reachable, int moment)
        implements Guard {
    /** A queue's time averages need the fourth moment of the service time for their variance. */
    public static final int IN_STEADY_STATE = 4;

    /** A replication's sums need the third moment of their terms to near the normal law at the usual rate. */
    public static final int TO_A_HORIZON = 3;

    /** After 7.5 times the squared skewness in draws, their mean has a skewness of about a third. */
    private static final double DRAWS_PER_SQUARED_SKEWNESS = 7.5;

    /** Short of this many draws, the spread of the segments shows the tail well enough. */
    private static final double ORDINARY = 2500;

    /** A sample that lacks this many standard errors of the second moment has missed a branch. No smooth tail lacks two. */
    private static final double MISSING = 3;

    /** A branch that is missed in n draws, and not in 2 n, comes at least 8 times on average in this many times n. */
    private static final double BEYOND_MISSED = 16;

    /** More draws than any run makes. */
    private static final double MOST_DRAWS = 1e9;

    /** The ratio of the steps by which a tail is summed, and their number, from a sixteenth of the root mean square on. */
    private static final double STEP = 1.1;

    private static final int STEPS = 400;

    /** A tail is not followed below this chance, which rounding would swamp. */
    private static final double LEAST_CHANCE = 1e-15;

    /** The draws after which a law's huge values have come often enough, or 0 if it has no finite skewness. */
    public static double drawsForTail(Law law) {
        if (law.isExponential() || !(law.variance() > 1e-6 * law.mean() * law.mean())) {
            return 0;
        }
        double third = law.moment(3) - 3 * law.mean() * law.variance() - Math.pow(law.mean(), 3);
        double draws = DRAWS_PER_SQUARED_SKEWNESS * Math.pow(third / Math.pow(law.variance(), 1.5), 2);
        return Double.isFinite(draws) ? draws : 0;
    }

    /**
     * The draws after which a rare branch of the law has come often enough, or 0 if it has none. A queue's time averages grow with
     * the second moment, and such a branch may hold a good part of that, yet add little to the skewness. With q the greatest of n
     * draws, this holds E(X² - q²)⁺ against the root of E min(X, q)⁴ / n.
     */
    public static double drawsForBranch(Law law) {
        // A branch that is missed by so many standard errors has their square times the fourth moment of the rest.
        if (drawsForTail(law) == 0 || law.moment(4) < MISSING * MISSING * Math.pow(law.moment(2), 2)) {
            return 0;
        }
        double[] squares = new double[STEPS + 1];
        double[] above = new double[STEPS + 1];
        above[0] = 1;
        double beyond = 0;
        double x = Math.sqrt(law.moment(2)) / 16;
        for (int i = 1; i <= STEPS && above[i - 1] > LEAST_CHANCE; i++, x *= STEP) {
            squares[i] = x * x;
            above[i] = law.survival(x);
        }
        for (int i = 1; i <= STEPS; i++) {
            beyond += (squares[i] - squares[i - 1]) * above[i];
        }
        double needed = 0;
        double fourth = 0;
        int top = 0;
        for (double draws = ORDINARY; draws < MOST_DRAWS; draws *= 2) {
            for (; top < STEPS && above[top] > 1 / draws; top++) {
                fourth += (Math.pow(squares[top + 1], 2) - Math.pow(squares[top], 2)) * above[top];
                beyond -= (squares[top + 1] - squares[top]) * above[top + 1];
            }
            needed = beyond > MISSING * Math.sqrt(fourth / draws) ? BEYOND_MISSED * draws : needed;
        }
        return needed;
    }

    private double drawsForPhases() {
        return law instanceof Phased phased ? Rarity.ENOUGH * phased.longestPhase() / law.mean() : 0;
    }

    /** Says whether this guard has anything to say of any estimate. */
    public boolean applies() {
        double enough = Math.max(needed, drawsForPhases());
        return draws > 0 && (lacksMoment() || (enough > ORDINARY && draws < enough));
    }

    private boolean lacksMoment() {
        return moment > 0 && !Double.isFinite(law.moment(moment));
    }

    @Override
    public GuardOutcome check(IntervalEstimate estimate, MeasureSegments segments) {
        if (segments.formula() instanceof Constant || Double.isNaN(estimate.value())) {
            return GuardOutcome.FINE;
        }
        String about = "the law of '" + source + "' has ";
        if (lacksMoment()) {
            return new GuardOutcome.Warn(
                    about
                            + (Double.isFinite(law.variance())
                                    ? "no finite moment of order " + moment
                                    : "an infinite variance")
                            + ": rare, huge values may dominate, so the true value may be far outside this interval, or infinite");
        }
        double phases = drawsForPhases();
        String words = about + (phases > needed ? "long phases" : "rare, huge values")
                + " that so short a run may have missed, so the interval may be too narrow";
        return Math.max(needed, phases) <= reachable
                ? new GuardOutcome.RunLonger(Doubt.SELDOM, words)
                : new GuardOutcome.Warn(words);
    }
}
