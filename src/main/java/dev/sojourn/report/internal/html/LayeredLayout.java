package dev.sojourn.report.internal.html;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Places a directed graph in columns from left to right, after Sugiyama, Tagawa and Toda: edges that close a cycle are
 * turned round, a long edge gets a waypoint in each column that it crosses, and each column is sorted by where its
 * neighbours are.
 */
public final class LayeredLayout {
    private static final int SWEEPS = 5;

    /** The members of each column from top to bottom: nodes by their numbers, and waypoints by higher ones. */
    public final List<List<Integer>> columns = new ArrayList<>();
    /** For each edge, what it passes from left to right, with its ends. */
    public final List<List<Integer>> chains = new ArrayList<>();

    private final List<int[]> edges;
    private final List<Integer> finished = new ArrayList<>();
    private final BitSet seen = new BitSet();

    /** Each edge is a pair of node numbers. The search for cycles starts at the ends from which the edges start. */
    public LayeredLayout(int nodes, List<int[]> edges) {
        this.edges = edges;
        edges.forEach(edge -> visit(edge[0]));
        IntStream.range(0, nodes).forEach(this::visit);
        // In a depth-first search, only an edge that closes a cycle leads to a node that is finished later.
        List<int[]> forward = edges.stream()
                .map(e -> finished.indexOf(e[0]) >= finished.indexOf(e[1]) ? e : new int[] {e[1], e[0]})
                .toList();
        int[] depth = new int[nodes];
        for (int i = nodes - 1; i >= 0; i--) {
            for (int[] edge : forward) {
                if (edge[0] == finished.get(i) && edge[1] != edge[0]) {
                    depth[edge[1]] = Math.max(depth[edge[1]], depth[edge[0]] + 1);
                }
            }
        }
        IntStream.range(0, nodes).forEach(node -> column(depth[node]).add(node));
        int next = nodes;
        for (int[] edge : forward) {
            List<Integer> chain = new ArrayList<>(List.of(edge[0]));
            for (int d = depth[edge[0]] + 1; d < depth[edge[1]]; d++) {
                column(d).add(next);
                chain.add(next++);
            }
            chain.add(edge[1]);
            chains.add(chain);
        }
        untangle();
    }

    private void visit(int node) {
        if (!seen.get(node)) {
            seen.set(node);
            edges.stream().filter(edge -> edge[0] == node).forEach(edge -> visit(edge[1]));
            finished.add(node);
        }
    }

    private List<Integer> column(int depth) {
        while (columns.size() <= depth) {
            columns.add(new ArrayList<>());
        }
        return columns.get(depth);
    }

    private void untangle() {
        Map<Integer, List<Integer>> neighbours = new HashMap<>();
        for (List<Integer> chain : chains) {
            for (int i = 1; i < chain.size(); i++) {
                neighbours
                        .computeIfAbsent(chain.get(i), key -> new ArrayList<>())
                        .add(chain.get(i - 1));
                neighbours
                        .computeIfAbsent(chain.get(i - 1), key -> new ArrayList<>())
                        .add(chain.get(i));
            }
        }
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            for (int step = 1; step < columns.size(); step++) {
                int at = sweep % 2 == 0 ? step : columns.size() - 1 - step;
                List<Integer> beside = columns.get(sweep % 2 == 0 ? at - 1 : at + 1);
                List<Integer> before = List.copyOf(columns.get(at));
                columns.get(at)
                        .sort(Comparator.comparingDouble(member -> neighbours.getOrDefault(member, List.of()).stream()
                                .mapToInt(beside::indexOf)
                                .filter(index -> index >= 0)
                                .average()
                                .orElse(before.indexOf(member))));
            }
        }
    }
}
