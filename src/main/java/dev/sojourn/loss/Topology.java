package dev.sojourn.loss;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.loss.internal.graph.NetworkGraph;
import dev.sojourn.loss.internal.graph.NetworkGraph.Edge;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Describes the map of a {@link LossNetwork}. The edge from a to b becomes a link named {@code a-b}, which calls in both
 * directions share. A wrong value throws {@link IllegalArgumentException}.
 */
public final class Topology {
    private final Map<Edge, Consumer<Link>> edges = new LinkedHashMap<>();
    private final Set<Set<String>> joined = new HashSet<>();
    private final Map<String, String> spellings = new HashMap<>();
    private Consumer<Link> common = link -> {};
    private int paths = 1;
    private boolean disjoint;

    Topology() {}

    /** Adds an edge of length 1. */
    public Topology edge(String from, String to) {
        return edge(from, to, 1);
    }

    /** Adds an edge. Its length only serves to find the shortest routes. */
    public Topology edge(String from, String to, double length) {
        return edge(from, to, length, link -> {});
    }

    /** Adds an edge, and says how its link differs from the other {@link #links}. */
    public Topology edge(String from, String to, double length, Consumer<Link> description) {
        checkNode(from);
        checkNode(to);
        Checks.require(!from.equals(to), "an edge needs two different nodes, but both are '" + from + "'");
        Limits.checkRoom("links", edges.size(), Limits.STATIONS);
        Checks.positive("the length of edge '" + from + "-" + to + "'", length);
        Checks.require(
                joined.add(Set.of(from, to)),
                "there is already an edge between '" + from + "' and '" + to
                        + "'. An edge serves both directions, so give it once.");
        edges.put(new Edge(from, to, length), description);
        return this;
    }

    private void checkNode(String node) {
        Checks.require(!node.isBlank(), "a node needs a name");
        Checks.require(
                node.chars().noneMatch(Character::isISOControl),
                "the name of a node holds a control character, such as a tab. Remove it.");
        Checks.require(
                !node.contains("."), "a node cannot be named '" + node + "'. Measures need the dot, so leave it out.");
        // A second spelling would cut one node in two, and change the routes without a sign.
        String first = spellings.computeIfAbsent(
                Normalizer.normalize(node, Normalizer.Form.NFKC)
                        .toLowerCase(Locale.ROOT)
                        .replace(" ", ""),
                key -> node);
        Checks.require(
                first.equals(node),
                "the nodes '" + first + "' and '" + node
                        + "' differ only in case, spaces or encoding. Write a node in one way, or rename one.");
    }

    /** Gives the number of circuits on every link. */
    public Topology circuits(int count) {
        return links(link -> link.circuits(count));
    }

    /** Gives the {@link Link#reserve reserve} of every link. */
    public Topology reserve(int count) {
        return links(link -> link.reserve(count));
    }

    /** Describes every link further, as with its breakdowns. */
    public Topology links(Consumer<Link> description) {
        common = common.andThen(description);
        return this;
    }

    /** Gives how many routes a pair of nodes has at most: the shortest, tried in order of length. The default is 1. */
    public Topology paths(int count) {
        Limits.check("paths for each pair", Checks.atLeast("the number of paths", count, 1), Limits.PATHS);
        paths = count;
        return this;
    }

    /** Makes the routes of a pair share no link. They are as many as can be, up to {@link #paths}, and the shortest in sum. */
    public Topology disjoint() {
        disjoint = true;
        return this;
    }

    NetworkGraph graph() {
        Checks.require(!edges.isEmpty(), "a topology needs an edge");
        Checks.require(!disjoint || paths > 1, "disjoint routes need two paths or more. Give 'paths'.");
        return new NetworkGraph(List.copyOf(edges.keySet()), paths, disjoint);
    }

    List<Link> describedLinks() {
        return edges.entrySet().stream()
                .map(edge -> {
                    Link link = new Link(edge.getKey().link());
                    common.andThen(edge.getValue()).accept(link);
                    Checks.require(
                            link.hasCircuits(),
                            "link '" + link.name
                                    + "' needs a number of circuits. Give the topology 'circuits', which single links can then override.");
                    return link;
                })
                .toList();
    }
}
