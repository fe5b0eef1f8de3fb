package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Limits;
import dev.sojourn.loss.Calls;
import dev.sojourn.loss.Link;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.loss.WhenDown;
import java.util.Set;
import java.util.stream.Stream;

/** Reads a file of {@code kind: loss}. */
final class LossReader {
    private LossReader() {}

    /** Reads the links and classes. The common keys are those that the caller reads from the same mapping. */
    static LossNetwork read(Node root, String name, String... commonKeys) {
        Fields f = root.fields(Stream.concat(Stream.of("links", "classes", "measures"), Stream.of(commonKeys))
                .toArray(String[]::new));
        LossNetwork.Builder network = LossNetwork.builder().name(name);
        ModelReader.keepTime(root, network::unit, network::opens);
        Set<String> links = f.required("links").named("links", Limits.STATIONS).keySet();
        for (Node.Entry link : f.required("links").entries()) {
            link.key().apply(() -> network.link(link.name(), builder -> link(link.value(), builder)));
        }
        for (Node.Entry calls : f.required("classes").entries()) {
            calls.key().apply(() -> network.calls(calls.name(), builder -> calls(calls.value(), builder, links)));
        }
        f.ifPresent("measures", all -> all.oneOrMore()
                .forEach(node -> node.apply(() -> MeasureReader.read(node, network))));
        return f.required("classes").build(network::build);
    }

    private static void link(Node node, Link link) {
        Fields f = node.fields("circuits", "reserve", "down", "breakdowns", "when-down");
        f.required("circuits").apply(() -> link.circuits(f.required("circuits").integer()));
        f.ifPresent("reserve", reserve -> link.reserve(reserve.integer()));
        f.exclude("down", "breakdowns");
        f.ifPresent("down", down -> {
            Fields times = down.fields("from", "until");
            link.down(
                    times.required("from").instant(),
                    times.optional("until").map(Node::instant).orElse(Double.POSITIVE_INFINITY));
        });
        f.ifPresent("breakdowns", breakdowns -> {
            Fields laws = breakdowns.fields("up", "repair");
            link.breakdowns(LawReader.read(laws.required("up")), LawReader.read(laws.required("repair")));
        });
        f.ifPresent("when-down", rule -> {
            if (!f.has("down") && !f.has("breakdowns")) {
                throw rule.error("this link never fails", "Add 'down' or 'breakdowns', or remove 'when-down'.");
            }
            link.whenDown(rule.keyword(WhenDown.class));
        });
    }

    private static void calls(Node node, Calls calls, Set<String> links) {
        node.find("factor").ifPresent(factor -> {
            throw factor.error(
                    "the estimators of a loss network need rates that are known, so its calls take no factor",
                    "Write the links as resources of a queueing network, whose sources do.");
        });
        Fields f = node.fields("rate", "gap", "holding", "size", "routes");
        f.oneOf("rate", "gap");
        f.ifPresent("rate", rate -> arrivals(rate, calls));
        f.ifPresent("gap", gap -> calls.gap(LawReader.read(gap)));
        f.required("holding").apply(() -> calls.holding(LawReader.read(f.required("holding"))));
        f.ifPresent("size", size -> calls.size(size.integer()));
        for (Node route : f.required("routes").items()) {
            if (!route.isList()) {
                throw route.error(
                        "each route must be a list of links",
                        "Write [[a, b]] for one route over two links, or [[a], [b]] for two routes.");
            }
            route.apply(() -> calls.route(route.items().stream()
                    .map(link -> link.nameAmong("link", links))
                    .toArray(String[]::new)));
        }
    }

    private static void arrivals(Node rate, Calls calls) {
        if (rate.isMapping()) {
            calls.rate(StepsReader.rate(rate));
        } else {
            calls.rate(rate.rate());
        }
    }
}
