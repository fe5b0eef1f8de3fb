package dev.sojourn.files.internal.jmt;

import dev.sojourn.engine.Model;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.files.internal.model.ModelReader;
import dev.sojourn.files.internal.text.InputError;
import dev.sojourn.files.internal.text.TextFile;
import dev.sojourn.files.internal.text.UserText;
import dev.sojourn.files.internal.yaml.Document;
import dev.sojourn.files.internal.yaml.YamlWriter;
import dev.sojourn.internal.Limits;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Converts a model of Java Modelling Tools into the text of a model file. What has no counterpart is refused by name. */
public final class JmtConverter {
    /** Stored results and the drawing. */
    private static final Set<String> SKIPPED = Set.of("results", "solutions", "station", "position");

    /** The text, and what there is to say about the conversion. */
    public record Conversion(String text, List<String> warnings) {}

    private final String file;
    private final Path folder;
    private final JmtNetwork network;
    private final JmtDistributions laws;
    private final JmtCapacities rooms;
    private final Set<JmtNode> kept = new HashSet<>();
    private final Map<JmtClass, JmtNode> starts = new HashMap<>();
    private final List<String> lines = new ArrayList<>();

    /** For each line of the text, the element that it comes from. */
    private final List<XmlElement> origins = new ArrayList<>();

    private JmtConverter(String file, Path folder, XmlElement root) {
        this.file = file;
        this.folder = folder;
        network = new JmtNetwork(root);
        laws = new JmtDistributions(folder);
        rooms = new JmtCapacities(network);
        root.all("jmodel").stream()
                .flatMap(drawing -> drawing.all("parametric").stream())
                .filter(analysis -> !analysis.get("enabled").equals("false"))
                .forEach(
                        analysis -> network.warn(
                                analysis,
                                "the what-if analysis is not carried over. Convert the model, give it a parameter, and sweep that."));
    }

    public static boolean isNamedSo(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.jsim[gw]?");
    }

    public static Conversion read(Path file, Path folder) {
        try {
            if (Files.size(file) > Limits.JMT_BYTES) {
                throw TextFile.tooLarge(file.toString(), Limits.JMT_BYTES);
            }
            try (Reader reader = TextFile.open(file)) {
                return convert(reader, file.toString(), folder);
            }
        } catch (IOException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    public static Conversion parse(String text, String name, Path folder) {
        try {
            return convert(new StringReader(text), name, folder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Conversion convert(Reader reader, String name, Path folder) throws IOException {
        return new JmtConverter(name, folder, XmlElement.read(reader, name, SKIPPED)).convert();
    }

    private Conversion convert() {
        network.nodes.values().stream()
                .filter(node -> node.passes() && rooms.isInLimitedRegion(node))
                .forEach(kept::add);
        network.classes.values().stream().filter(kind -> kind.population() != 0).forEach(this::start);
        JmtRoutes routes;
        Map<JmtClass, Object> sources;
        do {
            routes = new JmtRoutes(network, laws, rooms, kept);
            sources = follow(routes);
        } while (kept.addAll(routes.toKeep));
        checkPreload(routes);
        Map<JmtNode, JmtStation> stations = new LinkedHashMap<>();
        for (JmtNode node : network.nodes.values()) {
            Map<JmtClass, Object> next = routes.next.get(node);
            if (next != null) {
                stations.put(node, new JmtStation(node, next, laws, rooms));
            } else if (node.isStation()) {
                network.warn(node.xml, "nobody comes to " + UserText.quote(node.name) + ", so it is left out");
            } else if (node.passes() && node.section(JmtNode.SERVICE).equals("LogTunnel")) {
                network.warn(
                        node.xml,
                        "the logger " + UserText.quote(node.name)
                                + " writes no file here. --trace writes an event log.");
            }
        }
        add(
                network.sim,
                List.of(
                        "# Converted from a model of Java Modelling Tools.",
                        "kind: queueing",
                        "name: " + YamlWriter.flow(ModelReader.stem(file))));
        classes(stations, routes);
        if (!sources.isEmpty()) {
            add(network.sim, List.of("sources:"));
            sources.forEach((kind, source) -> add(reference(kind).xml, List.of("  - " + YamlWriter.flow(source))));
        }
        stations(stations, routes);
        List<String> wanted = JmtMeasures.wanted(network, measures());
        if (stations.size() > 1
                && stations.values().stream().anyMatch(station -> station.loses)
                && wanted.stream().anyMatch(name -> name.startsWith("system.") && name.endsWith(".sojourn"))) {
            network.warn(
                    network.sim,
                    "the system's sojourn includes customers who are lost after joining a station. JMT's System Response Time leaves out those that it drops.");
        }
        if (!wanted.isEmpty()) {
            add(network.sim, List.of("run:", "  watch: " + YamlWriter.flow(wanted)));
        }
        return new Conversion(text(), List.copyOf(network.warnings));
    }

    private JmtNode reference(JmtClass kind) {
        return network.node(kind.xml(), kind.xml().required("referenceSource"));
    }

    /** A closed class starts at its reference station, where JMT too counts its cycles. */
    private void start(JmtClass kind) {
        JmtNode node = reference(kind);
        if (node.passes()) {
            kept.add(node);
        } else if (!node.isStation()) {
            throw node.refuse(kind.xml(), "a fork, join, source or sink as the reference of a closed class");
        }
        starts.put(kind, node);
    }

    /** Sends every class on its way, and returns the source of each open one that has arrivals. */
    private Map<JmtClass, Object> follow(JmtRoutes routes) {
        Map<JmtClass, Object> sources = new LinkedHashMap<>();
        for (JmtClass kind : network.classes.values()) {
            if (starts.containsKey(kind)) {
                routes.reach(new JmtRoutes.Visit(starts.get(kind), kind, List.of()));
            }
            for (JmtNode node : network.nodes.values().stream()
                    .filter(each -> each.kind == JmtNode.Kind.SOURCE)
                    .toList()) {
                JmtParameter all = node.typed(JmtNode.INPUT, "ServiceStrategy");
                node.allowOnly(JmtNode.INPUT, Set.of(), all);
                JmtParameter gaps = all.forClass(kind);
                if ((!gaps.isBlank() || gaps.type().startsWith("Zero")) && !kind.closed()) {
                    if (!node.equals(reference(kind))) {
                        throw node.error(
                                gaps.xml(),
                                "class " + UserText.quote(kind.name())
                                        + " arrives here, but its reference is another node",
                                "Save the model again from JMT.");
                    }
                    Map<String, Object> law = laws.of(node, gaps);
                    Object to = routes.from(new JmtRoutes.Visit(node, kind, List.of()));
                    boolean poisson = "exponential".equals(law.get("dist"));
                    sources.put(
                            kind,
                            YamlWriter.map(
                                    "to",
                                    to,
                                    "class",
                                    kind.name(),
                                    poisson ? "rate" : "gap",
                                    law.getOrDefault(poisson ? "rate" : "", law)));
                }
            }
        }
        routes.explore();
        return sources;
    }

    private void checkPreload(JmtRoutes routes) {
        Map<JmtClass, Long> totals = new LinkedHashMap<>();
        for (XmlElement preload : network.sim.all("preload")) {
            for (XmlElement place : preload.all("stationPopulations")) {
                JmtNode node = network.node(place, place.required("stationName"));
                for (XmlElement some : place.all("classPopulation")) {
                    JmtClass kind = network.kind(some, some.required("refClass"));
                    int count = some.integer(some.required("population"));
                    totals.merge(kind, (long) count, Long::sum);
                    if (count != 0 && !node.equals(starts.get(kind))) {
                        if (node.isStation()
                                && !routes.next.getOrDefault(node, Map.of()).containsKey(kind)) {
                            throw node.refuse(some, "preloading a class that does not otherwise come here");
                        }
                        network.warn(
                                some,
                                "the customers of " + UserText.quote(kind.name()) + " that JMT preloads at "
                                        + UserText.quote(node.name)
                                        + (kind.closed() ? " start at their reference station" : " are left out")
                                        + ". This matters only with a horizon.");
                    }
                }
            }
        }
        totals.forEach((kind, total) -> {
            if (kind.closed() && total != kind.population()) {
                throw kind.xml()
                        .error(
                                "class " + UserText.quote(kind.name()) + " has " + kind.population()
                                        + " customers, but " + total + " are preloaded",
                                "Make the two equal.");
            }
        });
    }

    /** JMT applies priorities only where a queue asks for them, and Sojourn wherever customers wait. */
    private void classes(Map<JmtNode, JmtStation> stations, JmtRoutes routes) {
        Map<Boolean, JmtNode> mixed = new HashMap<>();
        stations.forEach((node, station) -> {
            if (station.usesPriorities != null
                    && routes.next.getOrDefault(node, Map.of()).keySet().stream()
                                    .map(JmtClass::priority)
                                    .distinct()
                                    .count()
                            > 1) {
                mixed.putIfAbsent(station.usesPriorities, node);
            }
        });
        JmtNode with = mixed.get(true);
        JmtNode without = mixed.get(false);
        if (with != null && without != null) {
            throw without.refuse(
                    without.xml,
                    "a queue that ignores the priorities by which " + UserText.quote(with.name) + " serves");
        }
        add(network.sim, List.of("classes:"));
        for (JmtClass kind : network.classes.values()) {
            Map<String, Object> entry = with != null ? YamlWriter.map("priority", kind.priority()) : YamlWriter.map();
            if (starts.containsKey(kind)) {
                entry.putAll(YamlWriter.map("population", kind.population(), "start", starts.get(kind).name));
            }
            add(kind.xml(), YamlWriter.block(kind.name(), entry, "  ", 0));
        }
    }

    private void stations(Map<JmtNode, JmtStation> stations, JmtRoutes routes) {
        add(network.sim, List.of("stations:"));
        stations.forEach((node, station) -> {
            if (routes.gated.contains(node)) {
                add(
                        node.xml,
                        YamlWriter.block(
                                rooms.gate(node),
                                YamlWriter.map(
                                        "servers", "infinite", "service", JmtDistributions.ZERO, "next", node.name),
                                "  ",
                                1));
            }
            add(node.xml, YamlWriter.block(node.name, station.write(routes.turning.contains(node)), "  ", 1));
        });
        String heading = "groups:";
        for (JmtCapacities.Region region : rooms.regions) {
            List<String> members = region.members().stream()
                    .filter(stations::containsKey)
                    .map(node -> node.name)
                    .toList();
            if (!members.isEmpty()) {
                Map<String, Object> group = YamlWriter.map("stations", members);
                if (region.capacity() >= 0) {
                    group.put("capacity", region.capacity());
                }
                if (network.nodes.values().stream().anyMatch(node -> node.kind == JmtNode.Kind.FORK)) {
                    group.put("counts", "tasks");
                }
                Map<String, Object> byClass = new LinkedHashMap<>();
                region.byClass().forEach((kind, most) -> byClass.put(kind.name(), YamlWriter.map("capacity", most)));
                if (!byClass.isEmpty()) {
                    group.put("by-class", byClass);
                }
                add(region.xml(), lines.contains(heading) ? List.of() : List.of(heading));
                add(region.xml(), YamlWriter.block(region.name(), group, "  ", 0));
            }
        }
    }

    private void add(XmlElement origin, List<String> more) {
        lines.addAll(more);
        origins.addAll(Collections.nCopies(more.size(), origin));
    }

    private String text() {
        return String.join("\n", lines) + "\n";
    }

    /** Reads the text so far. A fault in it is reported at the element that it came from. */
    private Set<String> measures() {
        try {
            Model model =
                    ModelReader.read(Document.of(file, folder, text(), Map.of()).root());
            return Set.copyOf(Experiment.of(model).outline().measures());
        } catch (InputError e) {
            if (!e.file().equals(file) || e.line() < 1 || e.line() > origins.size()) {
                throw e;
            }
            XmlElement origin = origins.get(e.line() - 1);
            throw origin.error(
                    (origin.equals(network.sim) ? "" : UserText.quote(origin.get("name")) + ": ") + e.problem(),
                    e.remedy());
        }
    }
}
