package dev.sojourn.files.internal.model;

import dev.sojourn.files.internal.yaml.Fields;
import dev.sojourn.files.internal.yaml.Node;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.Arrivals;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Reads a file of {@code kind: queueing}. */
final class QueueingReader {
    private static final List<String> KEYS =
            List.of("classes", "sources", "resources", "stations", "groups", "measures", "start");

    private final Queueing.Builder network = Queueing.builder();
    private final Set<String> stations;
    private final Set<String> classes;
    private final RouteReader routes;
    private final ResourceReader resourceReader;
    private final StationReader stationReader;
    /** The arrivals of each source that takes its times from a table. */
    private final Map<Node, Arrivals> logs;

    /** The law of each factor that has a name. */
    private final Map<String, Node> factors = new HashMap<>();

    /** Where each part was written, for faults that show only in the whole. */
    private final Map<NetworkFault.Part, Map<String, Node>> places = new EnumMap<>(NetworkFault.Part.class);

    private QueueingReader(Fields f) {
        stations = f.required("stations").named("stations", Limits.STATIONS).keySet();
        classes = f.optional("classes").map(node -> node.named().keySet()).orElse(Set.of());
        logs = DataReader.logs(f.optional("sources").stream()
                .flatMap(all -> all.oneOrMore().stream())
                .filter(Node::isMapping)
                .flatMap(source -> source.find("times").stream())
                .filter(Node::isMapping)
                .toList());
        routes = new RouteReader(stations, classes);
        resourceReader = new ResourceReader(f.optional("resources")
                .map(node -> node.named("resources", Limits.RESOURCES).keySet())
                .orElse(Set.of()));
        stationReader = new StationReader(classes, routes, resourceReader);
    }

    /** Reads the network and its measures. The common keys are those that the caller reads from the same mapping. */
    static Queueing read(Node root, String name, String... commonKeys) {
        Fields f = root.fields(keys(KEYS, List.of(commonKeys)));
        QueueingReader reader = new QueueingReader(f);
        reader.network.name(name);
        ModelReader.keepTime(root, reader.network::unit, reader.network::opens);
        f.ifPresent("classes", all -> all.entries()
                .forEach(entry -> reader.part(NetworkFault.Part.CLASS, entry, reader::kind)));
        f.ifPresent("resources", all -> all.entries()
                .forEach(entry -> reader.part(NetworkFault.Part.RESOURCE, entry, reader::resource)));
        f.required("stations")
                .entries()
                .forEach(entry -> reader.part(NetworkFault.Part.STATION, entry, reader::station));
        f.ifPresent("groups", all -> all.entries()
                .forEach(entry -> reader.part(NetworkFault.Part.GROUP, entry, reader::group)));
        f.ifPresent("sources", all -> all.oneOrMore().forEach(node -> node.apply(() -> reader.source(node))));
        f.ifPresent("measures", all -> all.oneOrMore().forEach(node -> node.apply(() -> reader.measure(node))));
        boolean closed = f.optional("classes").stream()
                .flatMap(all -> all.entries().stream())
                .anyMatch(kind -> kind.value().find("population").isPresent());
        root.document()
                .replays()
                .endWithLogs(!closed
                        && reader.logs.size()
                                == reader.places(NetworkFault.Part.SOURCE).size());
        Queueing network = f.required("stations").build(reader::finish);
        return f.optional("start")
                .filter(start -> start.keyword("empty", "steady-state").equals("steady-state"))
                .map(start -> start.build(network::startedInSteadyState))
                .orElse(network);
    }

    static String[] keys(List<String> some, List<String> more) {
        return Stream.concat(some.stream(), more.stream()).distinct().toArray(String[]::new);
    }

    private Map<String, Node> places(NetworkFault.Part part) {
        return places.computeIfAbsent(part, key -> new HashMap<>());
    }

    private void part(NetworkFault.Part part, Node.Entry entry, BiConsumer<String, Node> reader) {
        places(part).put(entry.name(), entry.key());
        entry.key().apply(() -> reader.accept(entry.name(), entry.value()));
    }

    private Queueing finish() {
        try {
            return network.build();
        } catch (NetworkFault fault) {
            return Objects.requireNonNull(places(fault.part).get(fault.name)).build(() -> {
                throw fault;
            });
        }
    }

    private void kind(String name, Node node) {
        Fields f = node.fields("priority", "population", "start");
        int priority = f.optional("priority").map(Node::integer).orElse(0);
        if (f.has("population") || f.has("start")) {
            network.closedClass(
                    name,
                    f.required("population").integer(0, Limits.POPULATION),
                    f.required("start").nameAmong("station", stations),
                    priority);
        } else {
            network.openClass(name, priority);
        }
    }

    private void source(Node node) {
        Fields f =
                node.fields("to", "class", "rate", "gap", "times", "batch", "factor", "factor-name", "factor-period");
        places(NetworkFault.Part.SOURCE)
                .put(Integer.toString(places(NetworkFault.Part.SOURCE).size() + 1), node);
        String key = f.oneOf("rate", "gap", "times");
        Node when = f.required(key);
        Arrivals single = when.build(() -> switch (key) {
            case "gap" -> Arrivals.gaps(LawReader.read(when));
            case "times" ->
                when.isMapping()
                        ? Objects.requireNonNull(logs.get(when))
                        : Arrivals.at(
                                when.items().stream().mapToDouble(Node::instant).toArray());
            default -> when.isMapping() ? Arrivals.poisson(StepsReader.rate(when)) : Arrivals.poisson(when.rate());
        });
        Arrivals batched = f.optional("batch")
                .map(batch -> batch.build(
                        () -> !batch.isScalar() ? single.batch(LawReader.read(batch)) : single.batch(batch.integer())))
                .orElse(single);
        Arrivals arrivals = withFactor(batched, f);
        network.source(
                routes.read(f.required("to")),
                f.has("class") ? arrivals.ofClass(f.required("class").nameAmong("class", classes)) : arrivals);
    }

    /** A source that shares a factor with an earlier one need not repeat its law. */
    private Arrivals withFactor(Arrivals arrivals, Fields f) {
        Optional<String> name = f.optional("factor-name").map(Node::text);
        Optional<Node> law = f.optional("factor").or(() -> name.map(factors::get));
        if (law.isEmpty()) {
            Stream.of("factor-name", "factor-period")
                    .forEach(key -> f.ifPresent(key, value -> {
                        throw value.error(
                                "this source has no factor",
                                "Add 'factor', with a law such as {dist: gamma, mean: 1, scv: 0.01}.");
                    }));
            return arrivals;
        }
        name.ifPresent(key -> factors.putIfAbsent(key, law.get()));
        Arrivals scaled = law.get().build(() -> arrivals.factor(LawReader.read(law.get())));
        Arrivals named = name.map(scaled::factorName).orElse(scaled);
        return f.optional("factor-period")
                .map(period -> period.build(() -> named.factorPeriod(period.number())))
                .orElse(named);
    }

    private void resource(String name, Node node) {
        network.resource(name, resource -> resourceReader.read(node, resource));
    }

    private void station(String name, Node node) {
        network.station(name, station -> stationReader.read(node, station));
    }

    private void group(String name, Node node) {
        Fields f = node.fields("stations", "capacity", "by-class", "counts");
        String[] members = f.required("stations").items().stream()
                .map(member -> member.nameAmong("station", stations))
                .toArray(String[]::new);
        Map<String, Integer> byClass = new HashMap<>();
        f.ifPresent("by-class", all -> all.entries()
                .forEach(entry -> byClass.put(
                        entry.key().nameAmong("class", classes),
                        capacity(entry.value().fields("capacity")))));
        network.group(name, capacity(f), byClass, members);
        if (f.has("counts")
                && f.required("counts").keyword("customers", "tasks").equals("tasks")) {
            network.countTasksIn(name);
        }
    }

    private static int capacity(Fields f) {
        return f.optional("capacity")
                .filter(node -> !ResourceReader.isUnlimited(node))
                .map(node -> node.integer(1, Integer.MAX_VALUE))
                .orElse(Integer.MAX_VALUE);
    }

    private void measure(Node node) {
        Node about = MeasureReader.read(node, network, stations);
        places(NetworkFault.Part.MEASURE).put(node.find("name").orElseThrow().text(), about);
    }
}
