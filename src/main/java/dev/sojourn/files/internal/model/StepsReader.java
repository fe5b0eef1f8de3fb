package dev.sojourn.files.internal.model;

import dev.sojourn.engine.Steps;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import java.util.Arrays;

/** Reads a number that changes at given times. */
final class StepsReader {
    private StepsReader() {}

    /** An arrival rate may also be counted from a data file. */
    static Steps rate(Node node) {
        return DataReader.isProfile(node) ? DataReader.profile(node).steps() : read(node);
    }

    static Steps read(Node node) {
        Fields f = node.fields("period", "steps");
        Node list = f.required("steps");
        for (Node step : list.items()) {
            if (!step.isList() || step.items().size() != 2) {
                throw step.error("each step must be a time and a value", "Write them as in [[0, 2], [8, 30]].");
            }
        }
        Steps steps = list.build(() -> steps(list.matrix()));
        return f.optional("period")
                .map(period -> period.build(() -> steps.repeating(period.number())))
                .orElse(steps);
    }

    private static Steps steps(double[][] pairs) {
        return Steps.of(
                Arrays.stream(pairs).mapToDouble(pair -> pair[0]).toArray(),
                Arrays.stream(pairs).mapToDouble(pair -> pair[1]).toArray());
    }
}
