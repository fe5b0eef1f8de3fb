package dev.sojourn.files.internal.jmt;

import dev.sojourn.internal.Limits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Follows each class through a JMT model, and writes where it goes after each station. Routers, class switches, forks and
 * joins become parts of those routes. A router or class switch that cannot is kept, as a station with no delay.
 */
final class JmtRoutes {
    static final String EXIT = "exit";

    /** Bounds on writing a router into the routes that lead to it. */
    private static final int MOST_DEPTH = 6;

    private static final int MOST_COPIES = 50;

    private static final int MOST_STEPS = Limits.VALUES;

    /** A class at a node, as a task of these forks, the innermost last. */
    record Visit(JmtNode node, JmtClass kind, List<JmtNode> forks) {
        Visit at(JmtNode next) {
            return new Visit(next, kind, forks);
        }

        Visit as(JmtClass other) {
            return new Visit(node, other, forks);
        }
    }

    /** For each station that is reached, the route of each class that reaches it. */
    final Map<JmtNode, Map<JmtClass, Object>> next = new HashMap<>();

    /** Nodes whose turns are counted apart for each class. */
    final Set<JmtNode> turning = new HashSet<>();

    /** The stations that customers enter through a gate, from outside their region. */
    final Set<JmtNode> gated = new HashSet<>();

    /** Routers and class switches that turned out to need keeping. If there are any, the routes must be made again. */
    final Set<JmtNode> toKeep = new HashSet<>();

    private final JmtNetwork network;
    private final JmtCapacities rooms;
    private final JmtRoutingStrategies policies;
    private final JmtForks forks;
    private final Set<JmtNode> kept;
    private final Set<Visit> seen = new HashSet<>();
    private final Deque<Visit> pending = new ArrayDeque<>();
    private final Map<List<Object>, Integer> copies = new HashMap<>();
    private final Deque<JmtNode> way = new ArrayDeque<>();
    private int steps;
    private int turns;

    JmtRoutes(JmtNetwork network, JmtDistributions laws, JmtCapacities rooms, Set<JmtNode> kept) {
        this.network = network;
        this.rooms = rooms;
        this.kept = kept;
        policies = new JmtRoutingStrategies(network, laws, this);
        forks = new JmtForks(network, this);
    }

    boolean isStation(JmtNode node) {
        return node.isStation() || kept.contains(node);
    }

    /** Notes that a class is at a station. */
    void reach(Visit visit) {
        if (seen.add(visit)) {
            pending.add(visit);
        }
    }

    /** The route of those who leave a source or a station. */
    Object from(Visit visit) {
        way.push(visit.node());
        int before = turns;
        Object route = through(visit);
        if (turns > before) {
            turning.add(visit.node());
        }
        way.pop();
        return route;
    }

    /** Follows the classes from wherever they have been seen so far. */
    void explore() {
        while (!pending.isEmpty()) {
            Visit visit = pending.remove();
            Object route = from(visit);
            Object earlier = next.computeIfAbsent(
                            visit.node(), node -> new TreeMap<>(Comparator.comparingInt(JmtClass::index)))
                    .put(visit.kind(), route);
            if (earlier != null && !earlier.equals(route) && toKeep.isEmpty()) {
                throw visit.node()
                        .refuse(
                                visit.node().xml,
                                "a route that depends on which fork a customer of one class came from");
            }
        }
    }

    private Object through(Visit visit) {
        JmtNode node = visit.node();
        if (node.kind != JmtNode.Kind.CLASS_SWITCH) {
            return policies.route(visit);
        }
        JmtParameter row = node.typed(JmtNode.SERVICE, "Object").forClass(visit.kind());
        List<JmtRoutingStrategies.Chance> chances = new ArrayList<>();
        for (JmtClass kind : network.classes.values()) {
            chances.add(new JmtRoutingStrategies.Chance(
                    row.forClass(kind).number(), kind, () -> policies.route(visit.as(kind))));
        }
        return policies.random(visit, row.xml(), chances);
    }

    /** Notes that the route being written takes turns, so that it must not be written twice. */
    void takesTurns(Visit visit) {
        turns++;
        boolean copied = way.size() > 1 || visit.node().kind == JmtNode.Kind.CLASS_SWITCH;
        if (copied && copies.merge(List.of(visit.node(), visit.kind(), "turns"), 1, Integer::sum) > 1) {
            if (!visit.node().passes() || kept.contains(visit.node())) {
                throw visit.node()
                        .refuse(
                                visit.node().xml,
                                "round robin at a join or class switch that a class leaves in several ways");
            }
            toKeep.add(visit.node());
        }
    }

    /** The route into a node. */
    Object into(Visit visit) {
        JmtNode node = visit.node();
        if (++steps > MOST_STEPS) {
            throw node.error(node.xml, "the routes have more than " + MOST_STEPS + " steps, which is the limit", "");
        }
        if (isStation(node)) {
            reach(visit);
            JmtNode sender = way.element();
            rooms.checkEntry(sender, visit, way.size() == 1 && sender.isStation());
            if (rooms.hasGate(sender, visit)) {
                gated.add(node);
                return rooms.gate(node);
            }
            return node.name;
        }
        if (node.kind == JmtNode.Kind.SOURCE) {
            throw node.error(node.xml, "customers are sent to this source", "Remove the connection.");
        } else if (node.kind == JmtNode.Kind.SINK
                || (node.kind == JmtNode.Kind.JOIN && !visit.forks().isEmpty())) {
            return forks.end(visit);
        }
        return inline(visit);
    }

    /** Writes a node that is not a station into the route that is being made. */
    Object inline(Visit visit) {
        JmtNode node = visit.node();
        if (node.passes()
                && (way.contains(node)
                        || way.size() > MOST_DEPTH
                        || copies.merge(List.of(node, visit.kind()), 1, Integer::sum) > MOST_COPIES)) {
            toKeep.add(node);
            reach(visit);
            return node.name;
        } else if (way.size() > 3 * MOST_DEPTH) {
            throw node.refuse(node.xml, "a cycle or a long series of forks and joins without a station");
        }
        way.push(node);
        Object written = node.kind == JmtNode.Kind.FORK ? forks.route(visit) : through(visit);
        way.pop();
        return written;
    }
}
