package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.SmoothFunction;
import dev.sojourn.random.Law;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.StepLaw;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Siegmund's estimator, P(M &gt; u) = E* exp(-root S), where S is the first height above u of the twisted walk. One walk
 * serves all levels. A quantile is read from the tail at many levels, with its logarithm taken as linear between them.
 */
record SiegmundTail(WalkSpec problem, TwistedWalk twist, List<MaximumStatistic> statistics) implements Model {
    static final String NAME = "twisted";
    private static final int CELLS = 200;

    /** The tail must be smooth over this many cells. Its slope at a quantile is read over as many on each side. */
    private static final int SMOOTH_CELLS = 8;

    /** The likelihood ratio of the twisted head, apart from exp(-root times head). */
    private static double headWeight(WalkSpec problem, TwistedWalk twist) {
        Law head = problem.head();
        return head == null ? 1 : Math.exp(head.cumulant(twist.root));
    }

    /** The highest level that a statistic needs. For a quantile it comes from Lundberg's inequality. */
    static double top(WalkSpec problem, TwistedWalk twist, MaximumStatistic statistic) {
        if (statistic instanceof MaximumStatistic.Percentile quantile) {
            double most = headWeight(problem, twist)
                    * Arrays.stream(twist.weights).max().orElseThrow();
            return Math.log(Math.max(1, most) / (1 - quantile.p())) / twist.root;
        }
        return ((MaximumStatistic.Tail) statistic).level();
    }

    /** Says whether the tail up to this level is smooth enough to be interpolated: far from having steps of its own. */
    static boolean interpolates(WalkSpec problem, TwistedWalk twist, double top) {
        StepLaw steps = problem.steps();
        double variance = IntStream.range(0, steps.states())
                .mapToDouble(i -> smoothVariance(steps.ups.get(i)) + smoothVariance(steps.downs.get(i)))
                .min()
                .orElseThrow();
        double blur = Math.sqrt(variance * Math.max(1, top / twist.steps.drift()));
        Law head = problem.head();
        return problem.endless() && blur > SMOOTH_CELLS * top / CELLS && (head == null || head.isContinuous());
    }

    private static double smoothVariance(Law law) {
        return law.isContinuous() ? Math.min(law.variance(), law.mean() * law.mean()) : 0;
    }

    private DoubleStream levels(MaximumStatistic statistic) {
        double top = top(problem, twist, statistic);
        return statistic instanceof MaximumStatistic.Tail
                ? DoubleStream.of(top)
                : IntStream.rangeClosed(0, CELLS).mapToDouble(i -> top * i / CELLS);
    }

    @Override
    public void build(Simulation sim) {
        double[] levels = statistics.stream()
                .flatMapToDouble(this::levels)
                .sorted()
                .distinct()
                .toArray();
        Count[] ratios = new Count[levels.length];
        Arrays.setAll(ratios, i -> sim.count("likelihood ratio " + i));
        LadderHeights climb = new LadderHeights(twist, problem.limit(), DrawSource.of(sim));
        Law law = problem.head();
        Variate head = law == null ? null : sim.variate("head", law.twist(twist.root));
        double rounding = problem.steps().rounding() + (law == null || law.isContinuous() ? 0 : 1e-9 * law.mean());
        sim.recursion(() -> {
            climb.restart(head == null ? 0 : head.next());
            int passed = 0;
            do {
                for (; passed < levels.length && climb.height > levels[passed] + rounding; passed++) {
                    ratios[passed].add(climb.weight() * Math.exp(twist.root * (levels[passed] - climb.height)));
                }
            } while (passed < levels.length && climb.rise());
            sim.advance(1, 2 * climb.steps + (head == null ? 0 : 1));
        });
        sim.describe(() -> {
            ShortcutMeasures answers = new ShortcutMeasures(sim, problem);
            double scale = headWeight(problem, twist);
            for (MaximumStatistic statistic : statistics) {
                double[] at = levels(statistic).toArray();
                Formula[] tails = Arrays.stream(at)
                        .mapToObj(u ->
                                ratios[Arrays.binarySearch(levels, u)].rate().times(scale * Math.exp(-twist.root * u)))
                        .map(Formula::of)
                        .toArray(Formula[]::new);
                answers.method(
                        statistic,
                        NAME,
                        statistic instanceof MaximumStatistic.Percentile quantile
                                ? quantile(at, tails, 1 - quantile.p())
                                : tails[0]);
            }
        });
    }

    private static Formula quantile(double[] levels, Formula[] tails, double share) {
        return new SmoothFunction(
                values -> invert(levels, values, share), (values, i) -> slope(levels, values, share, i), tails);
    }

    /** The first level with at most this share above it. */
    private static int cell(double[] tails, double share) {
        int j = 0;
        while (j < tails.length - 1 && tails[j] > share) {
            j++;
        }
        return j;
    }

    private static double fraction(double[] tails, int j, double share) {
        return Math.log(tails[j - 1] / share) / Math.log(tails[j - 1] / tails[j]);
    }

    private static double invert(double[] levels, double[] tails, double share) {
        int j = cell(tails, share);
        return j == 0 ? 0 : levels[j - 1] + (levels[j] - levels[j - 1]) * fraction(tails, j, share);
    }

    /**
     * How the quantile moves with the tail at one level: the relative error of the tail there, over the hazard rate. Few walks
     * stop within any one cell, so a hazard rate from that cell alone would make the interval's width a matter of luck.
     */
    private static double slope(double[] levels, double[] tails, double share, int level) {
        int j = cell(tails, share);
        if (j == 0 || (level != j && level != j - 1)) {
            return 0;
        }
        int low = Math.max(0, j - SMOOTH_CELLS);
        int high = Math.min(CELLS, j - 1 + SMOOTH_CELLS);
        double hazard = Math.log(tails[low] / tails[high]) / (levels[high] - levels[low]);
        double fraction = fraction(tails, j, share);
        return (level == j ? fraction : 1 - fraction) / (tails[level] * hazard);
    }
}
