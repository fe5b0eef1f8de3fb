package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.random.Law;
import dev.sojourn.walk.Walk;
import dev.sojourn.walk.internal.spec.StepLaw;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Reads a model file of {@code kind: walk}. */
final class WalkReader {
    private WalkReader() {}

    /** The common keys are those that the caller reads from the same mapping. */
    static Walk read(Node root, String name, String... commonKeys) {
        Stream<String> keys =
                Stream.of("up", "down", "states", "probabilities", "start", "steps", "truncation-rate", "measures");
        Fields f = root.fields(Stream.concat(keys, Stream.of(commonKeys)).toArray(String[]::new));
        Walk walk = (f.oneOf("up", "states").equals("up") ? independent(f) : modulated(f)).named(name);
        walk = with(walk, f, "steps", (w, node) -> w.steps(node.whole()));
        walk = with(walk, f, "truncation-rate", (w, node) -> w.truncationRate(node.number()));
        for (Node item : f.optional("measures").map(Node::items).orElse(List.of())) {
            walk = measure(walk, item);
        }
        return walk;
    }

    private static Walk with(Walk walk, Fields f, String key, BiFunction<Walk, Node, Walk> change) {
        return f.optional(key)
                .map(node -> node.build(() -> change.apply(walk, node)))
                .orElse(walk);
    }

    private static Law law(Node node) {
        return node.build(() -> StepLaw.requireIndependent(LawReader.read(node)));
    }

    private static Walk independent(Fields f) {
        f.exclude("up", "probabilities", "start");
        return Walk.of(law(f.required("up")), law(f.required("down")));
    }

    private static Walk modulated(Fields f) {
        f.exclude("states", "down");
        Map<String, Node> states = f.required("states").named();
        if (states.isEmpty()) {
            throw f.required("states").error("there are no states", "Give each a name, with its laws 'up' and 'down'.");
        }
        List<Law> ups = new ArrayList<>();
        List<Law> downs = new ArrayList<>();
        for (Node state : states.values()) {
            Fields laws = state.fields("up", "down");
            ups.add(law(laws.required("up")));
            downs.add(law(laws.required("down")));
        }
        Node matrix = f.required("probabilities");
        List<String> names = List.copyOf(states.keySet());
        return with(
                matrix.build(() -> Walk.modulated(ups, downs, matrix.matrix())),
                f,
                "start",
                (w, node) -> w.startingIn(names.indexOf(node.nameAmong("state", names))));
    }

    private static Walk measure(Walk walk, Node item) {
        item.find("formula").ifPresent(formula -> {
            throw formula.error(
                    "each measure of a walk comes from a run of its own, so a formula in them would have no interval",
                    "Write the walk as a queue with one server, whose wait is its maximum.");
        });
        Fields f = item.fields("name", "of", "above", "quantile", "moment", "exponential-moment");
        f.optional("of").ifPresent(node -> node.keyword("maximum"));
        String name = f.required("name").text();
        String kind = f.oneOf("above", "quantile", "moment", "exponential-moment");
        Node value = f.required(kind);
        return item.build(() -> switch (kind) {
            case "above" -> walk.above(name, value.number());
            case "quantile" -> walk.quantile(name, value.number());
            case "moment" -> walk.moment(name, value.integer());
            default -> walk.exponentialMoment(name, value.number());
        });
    }
}
