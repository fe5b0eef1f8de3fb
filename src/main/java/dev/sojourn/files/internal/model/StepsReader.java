package dev.sojourn.files.internal.model;

import dev.sojourn.engine.Steps;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.internal.expression.Operator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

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
        List<double[]> pairs = list.items().stream()
                .map(step -> new double[] {
                    step.items().get(0).instant(), step.items().get(1).rate()
                })
                .toList();
        Optional<Node> period = f.optional("period");
        Timekeeping time = node.document().time();
        boolean byClock = list.items().stream().allMatch(step -> Timekeeping.CLOCK
                .matcher(step.items().get(0).resolved())
                .matches());
        boolean daily = period.isPresent() && Operator.equal(period.get().number() * time.seconds(), Timekeeping.DAY);
        if (byClock && !daily && !pairs.isEmpty() && pairs.get(0)[0] != 0) {
            throw list.error(
                    "the first step must start when the model opens, at " + time.instantText(0),
                    "Start one then, or give 'period: 1d' for steps that go round the clock.");
        }
        Steps steps = list.build(() -> steps(byClock && daily ? fromOpening(pairs) : pairs));
        return period.map(length -> length.build(() -> steps.repeating(length.number())))
                .orElse(steps);
    }

    /** Turns a day's steps round the clock until they start at time 0, where the last of them may still hold. */
    private static List<double[]> fromOpening(List<double[]> pairs) {
        List<double[]> turned = new ArrayList<>(pairs);
        for (int i = 1; i < pairs.size(); i++) {
            if (pairs.get(i)[0] < pairs.get(i - 1)[0]) {
                Collections.rotate(turned, -i);
                break;
            }
        }
        if (!turned.isEmpty() && turned.get(0)[0] > 0) {
            turned.add(0, new double[] {0, turned.get(turned.size() - 1)[1]});
        }
        return turned;
    }

    private static Steps steps(List<double[]> pairs) {
        return Steps.of(
                pairs.stream().mapToDouble(pair -> pair[0]).toArray(),
                pairs.stream().mapToDouble(pair -> pair[1]).toArray());
    }
}
