package dev.sojourn.walk.internal;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import java.util.function.DoubleUnaryOperator;

/**
 * Extended conditional Monte Carlo (Glynn and Iglehart, section 11): each wait w is replaced by the mean of the next one,
 * E (w + X)+ = w + E X + E (-X - w)+.
 */
record Conditional(Problem problem, Lazy<DoubleUnaryOperator> idle) implements Model {
    static final String NAME = "conditional";

    static Conditional of(Problem problem) {
        Steps steps = problem.steps();
        return new Conditional(problem, new Lazy<>(() -> new Excess(steps.down(), steps.up()).quick()));
    }

    @Override
    public void build(Simulation sim) {
        Steps steps = problem.steps();
        Stepper stepper = new Stepper(steps, Draws.of(sim));
        double rounding = steps.rounding();
        Count waits = sim.count("expected waits");
        Count customers = sim.count("customers");
        sim.recursion(() -> {
            DoubleUnaryOperator expectedIdle = idle.get();
            double height = 0;
            double sum = 0;
            long count = 0;
            do {
                sum += height + expectedIdle.applyAsDouble(height);
                height += stepper.next();
                count++;
            } while (height > rounding);
            waits.add(sum);
            customers.add((double) count);
            sim.advance(1, 2 * count);
        });
        sim.describe(() -> new Answers(sim, problem)
                .method(
                        Statistic.MEAN,
                        NAME,
                        waits.rate().over(customers.rate()).plus(steps.drift())));
    }
}
