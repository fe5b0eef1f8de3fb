package dev.sojourn.walk.internal;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Siegmund's estimator, P(M &gt; u) = E* exp(-root S), where S is the first height above u of the twisted walk. One walk
 * serves all levels. A quantile is read from the tail at many levels, with its logarithm taken as linear between them.
 */
record Siegmund(Problem problem, Twist twist, List<Statistic> statistics) implements Model {
    static final String NAME = "twisted";
    private static final int CELLS = 200;

    /** The likelihood ratio of the twisted head, apart from exp(-root times head). */
    private static double headWeight(Problem problem, Twist twist) {
        Law head = problem.head();
        return head == null ? 1 : Math.exp(head.cumulant(twist.root));
    }

    /** The highest level that a statistic needs. For a quantile it comes from Lundberg's inequality. */
    static double top(Problem problem, Twist twist, Statistic statistic) {
        if (statistic instanceof Statistic.Percentile quantile) {
            double most = headWeight(problem, twist)
                    * Arrays.stream(twist.weights).max().orElseThrow();
            return Math.log(Math.max(1, most) / (1 - quantile.p())) / twist.root;
        }
        return ((Statistic.Tail) statistic).level();
    }

    /** Says whether the tail up to this level is smooth enough to be interpolated: far from having steps of its own. */
    static boolean interpolates(Problem problem, Twist twist, double top) {
        Steps steps = problem.steps();
        double variance = IntStream.range(0, steps.states())
                .mapToDouble(i -> smoothVariance(steps.ups.get(i)) + smoothVariance(steps.downs.get(i)))
                .min()
                .orElseThrow();
        double blur = Math.sqrt(variance * Math.max(1, top / twist.steps.drift()));
        Law head = problem.head();
        return problem.endless() && blur > 8 * top / CELLS && (head == null || head.isContinuous());
    }

    private static double smoothVariance(Law law) {
        return law.isContinuous() ? Math.min(law.variance(), law.mean() * law.mean()) : 0;
    }

    private DoubleStream levels(Statistic statistic) {
        double top = top(problem, twist, statistic);
        return statistic instanceof Statistic.Tail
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
        Climb climb = new Climb(twist, problem.limit(), Draws.of(sim));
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
            Answers answers = new Answers(sim, problem);
            double scale = headWeight(problem, twist);
            for (Statistic statistic : statistics) {
                double[] at = levels(statistic).toArray();
                Quantity[] tails = Arrays.stream(at)
                        .mapToObj(u ->
                                ratios[Arrays.binarySearch(levels, u)].rate().times(scale * Math.exp(-twist.root * u)))
                        .toArray(Quantity[]::new);
                answers.method(
                        statistic,
                        NAME,
                        statistic instanceof Statistic.Percentile quantile
                                ? sim.function(values -> invert(at, values, 1 - quantile.p()), tails)
                                : tails[0]);
            }
        });
    }

    private static double invert(double[] levels, double[] tails, double share) {
        int j = 0;
        while (j < levels.length - 1 && tails[j] > share) {
            j++;
        }
        return j == 0
                ? 0
                : levels[j - 1]
                        + (levels[j] - levels[j - 1])
                                * Math.log(tails[j - 1] / share)
                                / Math.log(tails[j - 1] / tails[j]);
    }
}
