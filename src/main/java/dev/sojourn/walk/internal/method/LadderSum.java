package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.WalkSpec;

/**
 * Asmussen's estimator (4.2) of E f(M), with an Erlang truncation V of k phases for the k-th moment (his example 3).
 *
 * <p>The truncation is applied at ladder heights: each stretch from a to b with a &lt; V adds (f(b) - f(a)) exp(-root b) /
 * P(V &gt; a). That needs neither a derivative nor a quadrature. The control adds (R(a) - R(b)) / P(V &gt; a), whose mean is
 * R(0) for any R that ends at 0, so tabulating R costs no accuracy.
 */
record LadderSum(
        WalkSpec problem, TwistedWalk twist, MaximumStatistic.Expectation function, int phases, PiecewiseLinear rest)
        implements Model {
    static int phases(MaximumStatistic statistic) {
        return statistic instanceof MaximumStatistic.Moment moment ? moment.k() : 1;
    }

    static LadderSum of(WalkSpec problem, TwistedWalk twist, MaximumStatistic.Expectation function) {
        int phases = phases(function);
        double width = (30.0 + 2 * phases) / twist.root / PiecewiseLinear.CELLS;
        PiecewiseLinear rest =
                new PiecewiseLinear(width, PiecewiseLinear.sample(function, width)).discountedRise(twist.root);
        return new LadderSum(problem, twist, function, phases, rest);
    }

    /** The inverse of the probability that the Erlang law with phases of rate 1 exceeds x. */
    private double boost(double x) {
        double sum = 1;
        for (int i = phases - 1; i > 0; i--) {
            sum = 1 + sum * x / i;
        }
        return Math.exp(x) / sum;
    }

    @Override
    public void build(Simulation sim) {
        double rate = AsmussenIntegral.rate(problem, twist, function);
        LadderHeights climb = new LadderHeights(twist, problem.limit(), DrawSource.of(sim));
        Variate levels = sim.variate("truncation", Law.erlang(phases, Param.mean(phases / rate)));
        Count sum = sim.count("sum");
        Count control = sim.count("control");
        double origin = function.at(0);
        sim.recursion(() -> {
            double level = levels.next();
            climb.restart(0);
            double before = origin;
            for (double from = 0; from <= level; from = climb.height) {
                double boost = boost(rate * from);
                if (!climb.rise()) {
                    control.add(boost * rest.at(from));
                    break;
                }
                double after = function.at(climb.height);
                sum.add(boost * (after - before) * climb.weight() * Math.exp(-twist.root * climb.height));
                control.add(boost * (rest.at(from) - rest.at(climb.height)));
                before = after;
            }
            sim.advance(1, 2 * climb.steps);
        });
        sim.describe(() -> {
            ShortcutMeasures answers = new ShortcutMeasures(sim, problem);
            answers.method(
                    function,
                    SiegmundTail.NAME,
                    sum.rate().plus(origin),
                    control.rate().minus(rest.at(0)));
            answers.method(function, "twisted/uncontrolled", sum.rate().plus(origin));
            AsmussenIntegral.warnOfRate(answers, problem, twist, function);
        });
    }
}
