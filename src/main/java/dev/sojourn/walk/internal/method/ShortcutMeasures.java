package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.walk.internal.spec.MaximumStatistic;
import dev.sojourn.walk.internal.spec.WalkMeasure;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Declares a shortcut's estimators under the name of every measure that follows from them. */
final class ShortcutMeasures {
    private final Simulation sim;
    private final WalkSpec problem;
    private final Map<String, Measure> measures = new HashMap<>();

    ShortcutMeasures(Simulation sim, WalkSpec problem) {
        this.sim = sim;
        this.problem = problem;
        sim.knows().startsInSteadyState();
        new TreeMap<>(problem.constants()).forEach((name, value) -> sim.measure(name, sim.constant(value)));
    }

    private void each(MaximumStatistic statistic, BiConsumer<WalkMeasure, Measure> action) {
        for (WalkMeasure question : problem.questions()) {
            if (question.statistic().equals(statistic)) {
                action.accept(
                        question, measures.computeIfAbsent(question.name(), name -> question.bound(sim.measure(name))));
            }
        }
    }

    void method(MaximumStatistic statistic, String name, Quantity estimator, Quantity... controls) {
        each(
                statistic,
                (question, measure) ->
                        measure.method(name, estimator.times(question.scale()).plus(question.shift()), controls));
    }

    void warn(MaximumStatistic statistic, String text) {
        each(statistic, (question, measure) -> measure.warn(text));
    }
}
