package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.internal.NumberText;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.function.UnaryOperator;

/** The mean or an exponential moment by {@link RandomTruncation}: with the regression (2.4), as a ratio, and uncontrolled. */
record AsmussenIntegral(WalkSpec problem, TwistedWalk twist, MaximumStatistic statistic) implements Model {
    static double growth(MaximumStatistic statistic) {
        return statistic instanceof MaximumStatistic.Exponential exponential ? exponential.rate() : 0;
    }

    /** The rate of the truncation, or of each of its phases. */
    static double rate(WalkSpec problem, TwistedWalk twist, MaximumStatistic statistic) {
        return Double.isNaN(problem.truncationRate()) ? twist.root - growth(statistic) : problem.truncationRate();
    }

    static void warnOfRate(ShortcutMeasures answers, WalkSpec problem, TwistedWalk twist, MaximumStatistic statistic) {
        double best = twist.root - growth(statistic);
        if (rate(problem, twist, statistic) >= 2 * best) {
            answers.warn(
                    statistic,
                    "at a truncation rate of " + NumberText.of(2 * best)
                            + " or more the twisted estimator has infinite variance, so its interval cannot be trusted. The best rate is near "
                            + NumberText.of(best) + ".");
        }
    }

    @Override
    public void build(Simulation sim) {
        double growth = growth(statistic);
        RandomTruncation truncation = new RandomTruncation(twist, growth, rate(problem, twist, statistic));
        LadderHeights climb = new LadderHeights(twist, problem.limit(), DrawSource.of(sim));
        Variate levels = truncation.levels(DrawSource.of(sim));
        Count integral = sim.count("integral");
        Count control = sim.count("control");
        sim.recursion(() -> {
            double level = levels.next();
            integral.add(truncation.integral(climb, level));
            control.add(truncation.control(level));
            sim.advance(1, 2 * Math.max(1, climb.steps));
        });
        sim.describe(() -> {
            ShortcutMeasures answers = new ShortcutMeasures(sim, problem);
            UnaryOperator<Quantity> moment =
                    y -> growth == 0 ? y : y.times(growth).plus(1);
            Quantity plain = moment.apply(integral.rate());
            double known = truncation.controlMean();
            answers.method(statistic, SiegmundTail.NAME, plain, control.rate().minus(known));
            answers.method(
                    statistic,
                    "twisted/ratio",
                    moment.apply(integral.rate().over(control.rate()).times(known)));
            answers.method(statistic, "twisted/uncontrolled", plain);
            warnOfRate(answers, problem, twist, statistic);
        });
    }
}
