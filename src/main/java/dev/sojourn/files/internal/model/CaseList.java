package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Node;
import java.util.List;
import java.util.function.Function;

/** A list of routes or laws: first those that have a condition, and then the rest, which hold when none does. */
final class CaseList {
    /** Makes one case. */
    interface Joiner<T> {
        T when(String condition, T then, T otherwise);
    }

    private final List<Node> items;
    private final int conditional;

    /** @param noun "route" or "law" */
    CaseList(List<Node> items, String noun) {
        this.items = items;
        conditional = (int) items.stream().takeWhile(CaseList::hasCondition).count();
        for (int i = 0; i < items.size(); i++) {
            Node item = items.get(i);
            if (i > conditional && hasCondition(item)) {
                throw item.error(
                        "this is never reached, as an earlier " + noun + " has no condition",
                        "Put those with 'when' first.");
            } else if (i < conditional && item.find("probability").isPresent()) {
                throw item.error(
                        "'probability' cannot be given with 'when'",
                        noun.equals("route")
                                ? "Put the chances under 'to', as in {when: ..., to: {a: 0.5, b: 0.5}}."
                                : "Only the laws after the last condition can be mixed.");
            }
        }
    }

    private static boolean hasCondition(Node item) {
        return item.isMapping() && item.find("when").isPresent();
    }

    List<Node> rest() {
        return items.subList(conditional, items.size());
    }

    /** Puts the cases before what the rest gives. */
    <T> T fold(Function<Node, T> reader, T otherwise, Joiner<T> joiner) {
        T all = otherwise;
        for (int i = conditional - 1; i >= 0; i--) {
            Node item = items.get(i);
            all = joiner.when(item.find("when").orElseThrow().expression(), reader.apply(item.without("when")), all);
        }
        return all;
    }
}
