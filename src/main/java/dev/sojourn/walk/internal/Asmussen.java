package dev.sojourn.walk.internal;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.internal.NumberText;
import java.util.function.UnaryOperator;

/** The mean or an exponential moment by {@link Truncation}: with the regression (2.4), as a ratio, and uncontrolled. */
record Asmussen(Problem problem, Twist twist, Statistic statistic) implements Model {
    static double growth(Statistic statistic) {
        return statistic instanceof Statistic.Exponential exponential ? exponential.rate() : 0;
    }

    /** The rate of the truncation, or of each of its phases. */
    static double rate(Problem problem, Twist twist, Statistic statistic) {
        return Double.isNaN(problem.truncationRate()) ? twist.root - growth(statistic) : problem.truncationRate();
    }

    static void warnOfRate(Answers answers, Problem problem, Twist twist, Statistic statistic) {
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
        Truncation truncation = new Truncation(twist, growth, rate(problem, twist, statistic));
        Climb climb = new Climb(twist, problem.limit(), Draws.of(sim));
        Variate levels = truncation.levels(Draws.of(sim));
        Count integral = sim.count("integral");
        Count control = sim.count("control");
        sim.recursion(() -> {
            double level = levels.next();
            integral.add(truncation.integral(climb, level));
            control.add(truncation.control(level));
            sim.advance(1, 2 * Math.max(1, climb.steps));
        });
        sim.describe(() -> {
            Answers answers = new Answers(sim, problem);
            UnaryOperator<Quantity> moment =
                    y -> growth == 0 ? y : y.times(growth).plus(1);
            Quantity plain = moment.apply(integral.rate());
            double known = truncation.controlMean();
            answers.method(statistic, Siegmund.NAME, plain, control.rate().minus(known));
            answers.method(
                    statistic,
                    "twisted/ratio",
                    moment.apply(integral.rate().over(control.rate()).times(known)));
            answers.method(statistic, "twisted/uncontrolled", plain);
            warnOfRate(answers, problem, twist, statistic);
        });
    }
}
