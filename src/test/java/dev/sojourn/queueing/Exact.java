package dev.sojourn.queueing;

import static dev.sojourn.testing.Evidence.assertAgrees;

import dev.sojourn.experiment.Comparison;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;

/** A network with the exact values of some measures. Each check has the false-alarm rate of {@link Theory#check}. */
final class Exact {
    private final Queueing model;
    private final Map<String, Double> values = new LinkedHashMap<>();

    Exact(Queueing.Builder network) {
        model = network.build();
    }

    Exact has(String measure, double value) {
        values.put(measure, value);
        return this;
    }

    private Experiment experiment() {
        return Experiment.of(model)
                .seed(1)
                .threads(1)
                .events(Long.getLong("events", 200_000))
                .watch(values.keySet().toArray(String[]::new));
    }

    /**
     * Checks a family of networks at one value of its parameter, by the estimator that a user gets and by every other; and
     * then the difference that a comparison finds from a second value.
     */
    static void check(DoubleFunction<Exact> family, double one, double other) {
        Exact first = family.apply(one);
        Exact second = family.apply(other);
        Result chosen = first.experiment().run();
        first.values.forEach((measure, value) -> assertAgrees(value, chosen.get(measure)));
        first.experiment().estimator("all").run().estimates().stream()
                .filter(estimate -> first.values.containsKey(estimate.name()))
                .forEach(estimate -> assertAgrees(first.values.get(estimate.name()), estimate));
        String headline = first.values.keySet().iterator().next();
        Comparison comparison = first.experiment().watch(headline).compare(second.model);
        assertAgrees(
                first.values.get(headline) - second.values.get(headline),
                comparison.differences().get(headline));
    }
}
