package dev.sojourn.walk.internal;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;

/**
 * Asmussen's estimator (4.2) of E f(M), with an Erlang truncation V of k phases for the k-th moment (his example 3).
 *
 * <p>The truncation is applied at ladder heights: each stretch from a to b with a &lt; V adds (f(b) - f(a)) exp(-root b) /
 * P(V &gt; a). That needs neither a derivative nor a quadrature. The control adds (R(a) - R(b)) / P(V &gt; a), whose mean is
 * R(0) for any R that ends at 0, so tabulating R costs no accuracy.
 */
record LadderSum(Problem problem, Twist twist, Statistic.Expectation function, int phases, Polyline rest)
        implements Model {
    static int phases(Statistic statistic) {
        return statistic instanceof Statistic.Moment moment ? moment.k() : 1;
    }

    static LadderSum of(Problem problem, Twist twist, Statistic.Expectation function) {
        int phases = phases(function);
        double width = (30.0 + 2 * phases) / twist.root / Polyline.CELLS;
        Polyline rest = new Polyline(width, Polyline.sample(function, width)).discountedRise(twist.root);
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
        double rate = Asmussen.rate(problem, twist, function);
        Climb climb = new Climb(twist, problem.limit(), Draws.of(sim));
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
            Answers answers = new Answers(sim, problem);
            answers.method(
                    function,
                    Siegmund.NAME,
                    sum.rate().plus(origin),
                    control.rate().minus(rest.at(0)));
            answers.method(function, "twisted/uncontrolled", sum.rate().plus(origin));
            Asmussen.warnOfRate(answers, problem, twist, function);
        });
    }
}
