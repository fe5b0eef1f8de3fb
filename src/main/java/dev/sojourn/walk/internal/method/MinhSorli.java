package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.Simulation;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.StepSampler;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.StepLaw;
import dev.sojourn.walk.internal.spec.WalkSpec;

/** Minh and Sorli's estimator, E M = E X^2 / (2 |E X|) - E I^2 / (2 E I), which simulates only the idle periods I. */
record MinhSorli(WalkSpec problem) implements Model {
    static final String NAME = "minh-sorli";

    @Override
    public void build(Simulation sim) {
        StepLaw steps = problem.steps();
        StepSampler stepper = new StepSampler(steps, DrawSource.of(sim));
        double rounding = steps.rounding();
        Count idle = sim.count("idle");
        Count squared = sim.count("idle squared");
        sim.recursion(() -> {
            double height = 0;
            long count = 0;
            do {
                height += stepper.next();
                count++;
            } while (height > rounding);
            idle.add(-height);
            squared.add(height * height);
            sim.advance(1, 2 * count);
        });
        sim.describe(() -> {
            double drift = steps.drift();
            double bound = (steps.up().variance() + steps.down().variance() + drift * drift) / (-2 * drift);
            new ShortcutMeasures(sim, problem)
                    .method(
                            MaximumStatistic.MEAN,
                            NAME,
                            squared.rate().over(idle.rate()).times(-0.5).plus(bound));
        });
    }
}
