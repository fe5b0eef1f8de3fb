package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.options.DataOption;
import dev.sojourn.files.internal.table.DemandTable;
import dev.sojourn.files.internal.table.EdgeTable;
import dev.sojourn.files.internal.table.NetworkReading;
import dev.sojourn.files.internal.table.TableSpec;
import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Timekeeping;
import dev.sojourn.loss.Topology;
import dev.sojourn.loss.TrafficMatrix;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads the {@code topology} and the {@code traffic} of a loss network. */
final class TopologyReader {
    /** As in {@code 30/h}. */
    private static final Pattern PER_TIME = Pattern.compile("/[\\s\\d.]*" + Timekeeping.UNIT.pattern());

    private TopologyReader() {}

    static void topology(Node node, Topology topology) {
        Fields f = node.fields(
                "edges",
                "file",
                "sheet",
                "notation",
                "paths",
                "disjoint",
                "circuits",
                "reserve",
                "breakdowns",
                "when-down");
        f.oneOf("edges", "file");
        table(f, spec -> EdgeTable.addTo(topology, spec, f::has));
        f.ifPresent("edges", edges -> edges.items().forEach(edge -> {
            List<Node> items =
                    tuple(edge, 2, "an edge must be two nodes, and perhaps a length", "[[a, b], [b, c, 750]]");
            edge.apply(() -> topology.edge(
                    items.get(0).text(),
                    items.get(1).text(),
                    items.size() > 2 ? items.get(2).number() : 1));
        }));
        f.ifPresent("paths", paths -> topology.paths(paths.integer()));
        if (f.optional("disjoint").filter(Node::flag).isPresent()) {
            topology.disjoint();
        }
        topology.links(link -> LossReader.link(f, link, false));
    }

    static void traffic(Node node, TrafficMatrix traffic) {
        Fields f = node.fields(
                "rate",
                "pairs",
                "file",
                "sheet",
                "notation",
                "weights",
                "total",
                "scale",
                "erlangs",
                "holding",
                "size",
                "name");
        if (f.has("total")) {
            f.exclude("total", "rate");
            f.exclude("weights", "pairs", "file");
            f.exclude("pairs", "file");
        } else {
            f.oneOf("rate", "pairs", "file", "weights", "total");
        }
        Boolean stated = f.optional("erlangs").map(Node::flag).orElse(null);
        boolean erlangs = Boolean.TRUE.equals(stated);
        f.ifPresent("rate", rate -> {
            if (rate.isMapping()) {
                f.exclude("rate", "scale");
                traffic.rate(1).scale(StepsReader.rate(rate));
            } else {
                traffic.rate(amount(rate, erlangs));
            }
        });
        table(f, spec -> DemandTable.addTo(traffic, spec, stated, f::has));
        Set<List<String>> directions = new HashSet<>();
        f.ifPresent("pairs", pairs -> pairs.items().forEach(pair -> {
            List<Node> items = tuple(pair, 3, "a pair must be two nodes and a rate", "[[a, b, 2.5], [a, c, 4]]");
            String from = items.get(0).text();
            String to = items.get(1).text();
            if (!directions.add(List.of(from, to))) {
                throw pair.error(
                        "the traffic from '" + from + "' to '" + to + "' is given twice",
                        "Remove one of the two, or add them up.");
            }
            pair.apply(() -> traffic.pair(from, to, amount(items.get(2), erlangs)));
        }));
        f.ifPresent("weights", weights -> weights.entries().forEach(entry -> entry.key()
                .apply(() -> traffic.weight(entry.name(), entry.value().number()))));
        f.ifPresent("total", total -> traffic.total(amount(total, erlangs)));
        f.ifPresent("scale", scale -> {
            if (scale.isMapping()) {
                traffic.scale(StepsReader.read(scale));
            } else {
                traffic.scale(scale.number());
            }
        });
        if (erlangs) {
            traffic.erlangs();
        }
        f.required("holding").apply(() -> traffic.holding(LawReader.read(f.required("holding"))));
        f.ifPresent("size", size -> traffic.size(size.integer()));
        f.ifPresent("name", name -> traffic.name(name.text()));
    }

    /** A load has no unit. Written with one, it would be converted like a rate, and then divided by the holding time. */
    private static double amount(Node node, boolean erlangs) {
        double amount = node.rate();
        if (erlangs && PER_TIME.matcher(node.resolved()).find()) {
            throw node.error(
                    "this is an arrival rate, but 'erlangs' asks for a load",
                    "Remove 'erlangs', or write the load without a unit of time.");
        }
        return amount;
    }

    private static List<Node> tuple(Node node, int least, String problem, String example) {
        if (!node.isList() || node.items().size() < least || node.items().size() > 3) {
            throw node.error(problem, "Write them as in " + example + ".");
        }
        return node.items();
    }

    private static void table(Fields f, Function<TableSpec, NetworkReading> reader) {
        for (String key : f.has("file") ? List.<String>of() : List.of("sheet", "notation")) {
            f.ifPresent(key, value -> {
                throw value.error(
                        "'" + key + "' says how to read a file, but there is none", "Remove it, or add 'file'.");
            });
        }
        f.ifPresent("file", file -> {
            NetworkReading reading = reader.apply(DataReader.spec(f, DataOption.SHEET, DataOption.NOTATION));
            DataReader.note(file, reading.summary(), reading.warnings());
        });
    }
}
