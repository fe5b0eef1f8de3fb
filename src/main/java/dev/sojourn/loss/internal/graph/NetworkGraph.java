package dev.sojourn.loss.internal.graph;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BhandariKDisjointShortestPaths;
import org.jgrapht.alg.shortestpath.YenKShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleDirectedWeightedGraph;
import org.jgrapht.graph.SimpleWeightedGraph;
import org.jspecify.annotations.Nullable;

/** The nodes and edges of a topology, with the shortest routes between any two nodes. */
public final class NetworkGraph {
    /** An edge, which has no direction. */
    public record Edge(String from, String to, double length) {
        public String link() {
            return from + "-" + to;
        }
    }

    /** An edge as the library knows it. It has a number, so that no search depends on where it lies in memory. */
    private static final class Arc extends DefaultWeightedEdge {
        private static final long serialVersionUID = 1;

        final int number;

        Arc(int number) {
            this.number = number;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Arc arc && arc.number == number;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    /** What each link adds to a route, as a share of the shortest edge, so that of equal routes the one with fewer wins. */
    private static final double HOP = 1e-7;

    private final List<Edge> edges;
    private final Map<String, Integer> nodes = new LinkedHashMap<>();
    private final int paths;
    private final boolean disjoint;

    private final Graph<Integer, Arc> graph;
    private int arcs;

    public NetworkGraph(List<Edge> edges, int paths, boolean disjoint) {
        this.edges = edges;
        this.paths = paths;
        this.disjoint = disjoint;
        ordered(edges.stream()
                        .flatMap(edge -> Stream.of(edge.from, edge.to))
                        .distinct()
                        .toList())
                .forEach(node -> nodes.put(node, nodes.size()));
        graph = disjoint
                ? new SimpleDirectedWeightedGraph<>(null, () -> new Arc(arcs++))
                : new SimpleWeightedGraph<>(null, () -> new Arc(arcs++));
        nodes.values().forEach(graph::addVertex);
        double least = edges.stream().mapToDouble(Edge::length).min().orElseThrow();
        for (int i = 0; i < edges.size(); i++) {
            Edge edge = edges.get(i);
            double weight = edge.length / least + HOP * (1 + (double) i / edges.size() / nodes.size());
            if (disjoint) {
                // The search reverses arcs, so it cannot have two opposite ones. Each passes through a node of its own.
                int middle = nodes.size() + 2 * i;
                arc(index(edge.from), middle, index(edge.to), weight);
                arc(index(edge.to), middle + 1, index(edge.from), weight);
            } else {
                graph.setEdgeWeight(graph.addEdge(index(edge.from), index(edge.to)), weight);
            }
        }
    }

    private void arc(int from, int middle, int to, double weight) {
        graph.addVertex(middle);
        graph.setEdgeWeight(graph.addEdge(from, middle), weight);
        graph.setEdgeWeight(graph.addEdge(middle, to), 0);
    }

    /** Nodes that are lettered or numbered go in that order, and others as they were first named. */
    private static List<String> ordered(List<String> names) {
        List<String> sorted = new ArrayList<>(names);
        String stem = names.get(0).replaceFirst("\\d+$", "");
        if (names.stream()
                .allMatch(name ->
                        name.startsWith(stem) && name.substring(stem.length()).matches("\\d+"))) {
            sorted.sort(Comparator.comparing(name -> new BigInteger(name.substring(stem.length()))));
        } else if (names.stream().allMatch(name -> name.length() == 1)) {
            sorted.sort(Comparator.naturalOrder());
        }
        return sorted;
    }

    public List<String> nodes() {
        return List.copyOf(nodes.keySet());
    }

    /** The place of a node among the {@link #nodes}. Throws {@link IllegalArgumentException} if there is none. */
    public int index(String node) {
        Integer index = nodes.get(node);
        if (index == null) {
            throw new IllegalArgumentException(
                    "the topology has no node '" + node + "'. " + Spelling.suggest(node, nodes.keySet()));
        }
        return index;
    }

    /** A sentence that offers the link that was probably meant by a name that no edge has. */
    public String suggestLink(String name) {
        return edges.stream()
                .filter(edge -> name.equals(edge.to + "-" + edge.from))
                .map(edge -> "Write its nodes in the order of the edge, as '" + edge.link() + "'.")
                .findFirst()
                .orElseGet(() ->
                        Spelling.suggest(name, edges.stream().map(Edge::link).toList()));
    }

    public boolean hasLink(String name) {
        return edges.stream().anyMatch(edge -> edge.link().equals(name));
    }

    /**
     * The routes between two nodes as lists of links, the shortest first. They are the shortest without a loop (Yen's
     * algorithm), or else those that share no link and are the shortest in sum (Bhandari's).
     */
    public List<List<String>> routes(String from, String to) {
        int source = index(from);
        int sink = index(to);
        Checks.require(source != sink, "calls need two different nodes, but both are '" + from + "'");
        List<GraphPath<Integer, Arc>> found = disjoint
                ? new BhandariKDisjointShortestPaths<>(graph).getPaths(source, sink, paths)
                : new YenKShortestPath<>(graph).getPaths(source, sink, paths);
        Checks.require(
                !found.isEmpty(),
                "no route joins '" + from + "' and '" + to
                        + "'. Add an edge, or give traffic only to nodes that are joined.");
        return found.stream()
                .sorted(Comparator.comparingDouble(GraphPath::getWeight))
                .map(this::links)
                .toList();
    }

    private List<String> links(GraphPath<Integer, Arc> path) {
        Stream<Integer> used = disjoint
                ? path.getVertexList().stream()
                        .filter(node -> node >= nodes.size())
                        .map(middle -> (middle - nodes.size()) / 2)
                : path.getEdgeList().stream().map(arc -> arc.number);
        return used.map(edge -> edges.get(edge).link()).toList();
    }
}
