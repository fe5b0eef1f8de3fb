package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Limits;
import dev.sojourn.loss.Calls;
import dev.sojourn.loss.Continuity;
import dev.sojourn.loss.Link;
import dev.sojourn.loss.LossNetwork;
import dev.sojourn.loss.WhenDown;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a file of {@code kind: loss}. */
final class LossReader {
    private LossReader() {}

    /** Reads the links and classes. The common keys are those that the caller reads from the same mapping. */
    static LossNetwork read(Node root, String name, String... commonKeys) {
        Fields f = root.fields(Stream.concat(
                        Stream.of("links", "classes", "topology", "traffic", "continuity", "measures"),
                        Stream.of(commonKeys))
                .toArray(String[]::new));
        LossNetwork.Builder network = LossNetwork.builder().name(name);
        ModelReader.keepTime(root, network::unit, network::opens);
        f.ifPresent("continuity", rule -> {
            if (!rule.keyword("first-fit", "random-fit", "none").equals("none")) {
                network.continuity(rule.keyword(Continuity.class));
            }
        });
        boolean mapped = f.has("topology");
        f.ifPresent("topology", map -> network.topology(topology -> TopologyReader.topology(map, topology)));
        f.ifPresent("traffic", all -> all.oneOrMore()
                .forEach(node -> node.apply(() -> network.traffic(traffic -> TopologyReader.traffic(node, traffic)))));
        Set<String> links = new LinkedHashSet<>();
        if (!mapped || f.has("links")) {
            links.addAll(f.required("links").named("links", Limits.STATIONS).keySet());
            for (Node.Entry link : f.required("links").entries()) {
                link.key().apply(() -> network.link(link.name(), builder -> link(link.value(), builder, f)));
            }
        }
        if (mapped && !f.has("traffic") && !f.has("classes")) {
            throw root.error("'traffic' is missing", "Add it, or 'classes'.");
        }
        // The builder checks the routes over a topology, whose links it names.
        Function<Node, String> linkName = mapped ? Node::text : link -> link.nameAmong("link", links);
        for (Node.Entry calls : f.has("traffic") && !f.has("classes")
                ? List.<Node.Entry>of()
                : f.required("classes").entries()) {
            calls.key().apply(() -> network.calls(calls.name(), builder -> calls(calls.value(), builder, linkName)));
        }
        f.ifPresent("measures", all -> all.oneOrMore()
                .forEach(node -> node.apply(() -> MeasureReader.read(node, network))));
        return f.optional("classes").or(() -> f.optional("links")).orElse(root).build(network::build);
    }

    private static void link(Node node, Link link, Fields model) {
        Fields f = node.fields("circuits", "reserve", "down", "breakdowns", "when-down");
        if (!model.has("topology")) {
            f.required("circuits");
        }
        link(
                f,
                link,
                model.optional("topology")
                        .flatMap(map -> map.find("breakdowns"))
                        .isPresent());
    }

    /** Reads the keys of one link, or those that a topology gives to all. The latter may have made it fail already. */
    static void link(Fields f, Link link, boolean fails) {
        f.ifPresent("circuits", circuits -> link.circuits(circuits.integer()));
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
            if (!fails && !f.has("down") && !f.has("breakdowns")) {
                throw rule.error("this link never fails", "Add 'down' or 'breakdowns', or remove 'when-down'.");
            }
            link.whenDown(rule.keyword(WhenDown.class));
        });
    }

    private static void calls(Node node, Calls calls, Function<Node, String> linkName) {
        node.find("factor").ifPresent(factor -> {
            throw factor.error(
                    "the estimators of a loss network need rates that are known, so its calls take no factor",
                    "Write the links as resources of a queueing network, whose sources do.");
        });
        Fields f = node.fields("rate", "gap", "holding", "size", "routes", "between");
        f.oneOf("rate", "gap");
        f.ifPresent("rate", rate -> arrivals(rate, calls));
        f.ifPresent("gap", gap -> calls.gap(LawReader.read(gap)));
        f.required("holding").apply(() -> calls.holding(LawReader.read(f.required("holding"))));
        f.ifPresent("size", size -> calls.size(size.integer()));
        f.exclude("routes", "between");
        f.ifPresent("between", ends -> {
            if (!ends.isList() || ends.items().size() != 2) {
                throw ends.error("'between' must name two nodes", "Write it as in [a, c].");
            }
            calls.between(ends.items().get(0).text(), ends.items().get(1).text());
        });
        for (Node route :
                f.has("between") ? List.<Node>of() : f.required("routes").items()) {
            if (!route.isList()) {
                throw route.error(
                        "each route must be a list of links",
                        "Write [[a, b]] for one route over two links, or [[a], [b]] for two routes.");
            }
            route.apply(() -> calls.route(route.items().stream().map(linkName).toArray(String[]::new)));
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
