package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.Times;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads one entry under {@code measures}. */
final class MeasureReader {
    private static final List<Outcome> LOST =
            List.of(Outcome.REFUSED, Outcome.BALKED, Outcome.ABANDONED, Outcome.DISPLACED);

    private MeasureReader() {}

    /** Adds a measure to a queueing network, and returns the value that names what it is about. */
    static Node read(Node node, Queueing.Builder network, Set<String> stations) {
        Fields f = node.fields(
                "name",
                "of",
                "quantile",
                "above",
                "moment",
                "outcome",
                "across",
                "formula",
                "service-level",
                "within",
                "ignore-abandoned-within");
        String name = f.required("name").text();
        if (f.has("formula")) {
            formula(node, network::formula);
            return f.required("formula");
        } else if (f.has("service-level")) {
            f.exclude("service-level", "of", "quantile", "above", "moment", "outcome", "across");
            String place = f.required("service-level").text();
            double within = f.required("within").number();
            if (f.has("ignore-abandoned-within")) {
                network.serviceLevel(
                        name,
                        place,
                        within,
                        f.required("ignore-abandoned-within").number());
            } else {
                network.serviceLevel(name, place, within);
            }
            return f.required("service-level");
        }
        for (String key : List.of("within", "ignore-abandoned-within")) {
            f.ifPresent(key, value -> {
                throw value.error(
                        "only a service level has '" + key + "'",
                        "Add 'service-level', or write 'above' for the share beyond a time.");
            });
        }
        Node of = f.has("across") ? f.optional("of").orElse(node) : f.required("of");
        Times times = times(f, stations);
        if ((f.has("outcome") || f.has("across"))
                && Stream.of("quantile", "above", "moment").noneMatch(f::has)) {
            network.mean(name, times);
            return of;
        }
        f.oneOf("quantile", "above", "moment");
        f.ifPresent("quantile", p -> network.quantile(name, times, p.number()));
        f.ifPresent("above", threshold -> network.above(name, times, threshold.number()));
        f.ifPresent("moment", k -> network.moment(name, times, k.integer()));
        return of;
    }

    private static Times times(Fields f, Set<String> stations) {
        Times times = Times.of(f.optional("of").map(Node::text).orElse("system.sojourn"));
        if (f.has("across")) {
            times = times.across(f.required("across").oneOrMore().stream()
                    .map(each -> each.nameAmong("station", stations))
                    .toArray(String[]::new));
        }
        if (f.has("outcome")) {
            Outcome[] outcomes = f.required("outcome").oneOrMore().stream()
                    .flatMap(each -> each.is("lost") ? LOST.stream() : Stream.of(each.keyword(Outcome.class)))
                    .toArray(Outcome[]::new);
            if (outcomes.length == 0) {
                throw f.required("outcome").error("the list is empty", "Name an outcome, such as served.");
            }
            times = times.outcome(outcomes[0], outcomes);
        }
        return times;
    }

    /** Adds a measure to a loss network. */
    static void read(Node node, LossNetwork.Builder network) {
        Fields f = node.fields("name", "of", "quantile", "above", "formula");
        String name = f.required("name").text();
        String kind = f.oneOf("quantile", "above", "formula");
        if (kind.equals("formula")) {
            formula(node, network::formula);
        } else if (kind.equals("above")) {
            network.above(name, f.required("of").text(), f.required(kind).number());
        } else {
            network.quantile(name, f.required("of").text(), f.required(kind).number());
        }
    }

    /** Reads a measure that can only be a formula. */
    static void formula(Node node, BiConsumer<String, String> builder) {
        Fields f = node.fields("name", "formula");
        builder.accept(f.required("name").text(), f.required("formula").expression());
    }
}
