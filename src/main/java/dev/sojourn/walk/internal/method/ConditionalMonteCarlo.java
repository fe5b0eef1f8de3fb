package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.internal.Lazy;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.StepSampler;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.StepLaw;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.function.DoubleUnaryOperator;

/**
 * Extended conditional Monte Carlo (Glynn and Iglehart, section 11): each wait w is replaced by the mean of the next one,
 * E (w + X)+ = w + E X + E (-X - w)+.
 */
record ConditionalMonteCarlo(WalkSpec problem, Lazy<DoubleUnaryOperator> idle) implements Model {
    static final String NAME = "conditional";

    static ConditionalMonteCarlo of(WalkSpec problem) {
        StepLaw steps = problem.steps();
        return new ConditionalMonteCarlo(
                problem, new Lazy<>(() -> new ExpectedExcess(steps.down(), steps.up()).quick()));
    }

    @Override
    public void build(Simulation sim) {
        StepLaw steps = problem.steps();
        StepSampler stepper = new StepSampler(steps, DrawSource.of(sim));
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
        sim.describe(() -> new ShortcutMeasures(sim, problem)
                .method(
                        MaximumStatistic.MEAN,
                        NAME,
                        waits.rate().over(customers.rate()).plus(steps.drift())));
    }
}
