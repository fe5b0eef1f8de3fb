package dev.sojourn.queueing;

import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.internal.Fault;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Where customers can go: a graph found by following every route from the sources and the closed classes. */
final class Flows implements Serializable {
    /** In place of a node at the end of a move: the exit, or the end of a task. */
    static final int OUT = -1;

    /** The forks that a task is inside, from the innermost outwards. */
    record Within(Routes.Fork fork, @Nullable Within outer) implements Serializable {}

    /** Customers of one class at one station. Those that began in a closed class are kept apart, and so are tasks. */
    record Node(
            int station, int kind, boolean closed, @Nullable Within within) implements Serializable {}

    /** Why a customer moves. */
    enum Cause {
        ARRIVAL,
        SERVICE,
        ABANDONMENT,
        FORK,
        JOIN
    }

    /**
     * A possible move.
     *
     * @param from a node, or {@code -1 - s} for source s
     * @param share NaN if it depends on the state
     * @param spawned whether it is a new task that moves, and not the customer
     * @param random whether only independent choices lead here, so that a Poisson stream stays one
     */
    record Move(int from, int to, double share, Cause cause, boolean spawned, boolean random) implements Serializable {}

    /** A customer part of the way through a route. */
    private record Step(
            int from,
            int kind,
            boolean closed,
            @Nullable Within within,
            double share,
            Cause cause,
            boolean spawned,
            boolean random) {
        Step times(double factor, boolean byChance) {
            return new Step(from, kind, closed, within, share * factor, cause, spawned, random && byChance);
        }
    }

    final List<Node> nodes = new ArrayList<>();
    final List<Move> moves = new ArrayList<>();
    /** For each station, the classes that come there. */
    final List<Map<Integer, Care>> cares = new ArrayList<>();
    /** The stations at which some fork joins. */
    final Set<String> meetings = new HashSet<>();

    boolean forks;
    boolean switches;
    boolean ruled;
    boolean inTurn;
    /** Whether some route goes by the sojourns so far. */
    boolean learns;

    boolean byChance;

    private final Spec spec;
    private final Names names;
    private final Map<Node, Integer> numbers = new HashMap<>();

    Flows(Spec spec, Names names) {
        this.spec = spec;
        this.names = names;
        spec.stations().forEach(station -> cares.add(new TreeMap<>()));
        for (int s = 0; s < spec.sources().size(); s++) {
            Spec.Inflow source = spec.sources().get(s);
            if (!source.arrivals().isSilent()) {
                follow(source.to(), new Step(-1 - s, names.kindOf(source), false, null, 1, Cause.ARRIVAL, false, true));
            }
        }
        for (int k = 0; k < spec.classes().size(); k++) {
            Spec.Kind kind = spec.classes().get(k);
            if (kind.start() != null && kind.population() > 0) {
                number(new Node(names.station(kind.start()), k, true, null));
            }
        }
        for (int n = 0; n < nodes.size(); n++) {
            Node node = nodes.get(n);
            Care care = care(node);
            follow(care.next(), new Step(n, node.kind, node.closed, node.within, 1, Cause.SERVICE, false, true));
            if (care.abandons()) {
                follow(
                        care.abandonTo(),
                        new Step(n, node.kind, node.closed, node.within, Double.NaN, Cause.ABANDONMENT, false, false));
            }
        }
    }

    Care care(Node node) {
        return cares.get(node.station)
                .computeIfAbsent(
                        node.kind,
                        kind -> Care.of(
                                spec.stations().get(node.station),
                                kind,
                                spec.classes().get(kind).name()));
    }

    private int number(Node node) {
        return numbers.computeIfAbsent(node, key -> {
            nodes.add(key);
            Limits.check("pairs of a station and a class or fork", nodes.size(), Limits.VALUES);
            return nodes.size() - 1;
        });
    }

    private void follow(Route route, Step step) {
        if (route instanceof Routes.To to) {
            reach(to.station(), step);
        } else if (route instanceof Route.Split split) {
            byChance |= split.routes.size() > 1;
            for (int i = 0; i < split.routes.size(); i++) {
                follow(split.routes.get(i), step.times(split.probabilities[i], true));
            }
        } else if (route instanceof Routes.Switch change) {
            switches = true;
            follow(
                    change.then(),
                    new Step(
                            step.from,
                            names.kind(change.className()),
                            step.closed,
                            step.within,
                            step.share,
                            step.cause,
                            step.spawned,
                            step.random));
        } else if (route instanceof Routes.RoundRobin turns) {
            inTurn = true;
            turns.routes()
                    .forEach(
                            each -> follow(each, step.times(1.0 / turns.routes().size(), false)));
        } else if (route instanceof Routes.Shortest shortest) {
            shortest.among().forEach(station -> reach(station, step.times(Double.NaN, false)));
        } else if (route instanceof Routes.Quickest quickest) {
            learns = true;
            quickest.among().forEach(station -> reach(station, step.times(Double.NaN, false)));
        } else if (route instanceof Routes.Ruled rule) {
            ruled = true;
            rule.among().forEach(station -> reach(station, step.times(Double.NaN, false)));
        } else {
            fork((Routes.Fork) route, step);
        }
    }

    private void fork(Routes.Fork fork, Step step) {
        forks = true;
        meetings.add(fork.meeting());
        int depth = 0;
        for (Within within = step.within; within != null; within = within.outer) {
            if (within.fork.equals(fork) || ++depth > Limits.NESTING) {
                throw fault(
                        step.from,
                        "a task can come back to the fork that made it. End each branch at 'exit' or at the station of the join.");
            }
        }
        Step task = new Step(
                step.from, step.kind, step.closed, new Within(fork, step.within), step.share, Cause.FORK, true, false);
        fork.branches().forEach(branch -> follow(branch, task));
        follow(
                fork.join(),
                new Step(step.from, step.kind, step.closed, step.within, step.share, Cause.JOIN, step.spawned, false));
    }

    private void reach(String station, Step step) {
        boolean ends = station.equals(Routes.EXIT)
                || (step.within != null && step.within.fork.meeting().equals(station));
        if (ends && step.closed && step.within == null) {
            throw fault(
                    step.from,
                    "class '" + spec.classes().get(step.kind).name() + "' is closed, but can leave from here. Give '"
                            + (step.cause == Cause.ABANDONMENT ? "abandon-to" : "next")
                            + "' stations whose probabilities add up to 1.");
        }
        int to = ends ? OUT : number(new Node(names.station(station), step.kind, step.closed, step.within));
        moves.add(new Move(step.from, to, step.share, step.cause, step.spawned, step.random));
    }

    /** A fault at the place where a move starts. */
    Fault fault(int from, String message) {
        return from < 0
                ? new Fault(Fault.Part.SOURCE, Integer.toString(-from), message)
                : new Fault(Fault.Part.STATION, stationName(from), message);
    }

    private String stationName(int node) {
        return spec.stations().get(nodes.get(node).station).name();
    }

    List<Queueing.Arc> arcs() {
        Map<List<Integer>, Queueing.Arc> arcs = new LinkedHashMap<>();
        for (Move move : moves) {
            int kind = move.from < 0 ? names.kindOf(spec.sources().get(-1 - move.from)) : nodes.get(move.from).kind;
            Within within = move.from < 0 ? null : nodes.get(move.from).within;
            // A join is drawn from the ends of the tasks, unless it leads further than to one station.
            String to = move.to != OUT ? stationName(move.to) : within == null ? Routes.EXIT : within.fork.meeting();
            if (move.cause != Cause.JOIN || !meetings.contains(to)) {
                arcs.merge(
                        List.of(move.from, move.to == OUT ? OUT : nodes.get(move.to).station),
                        new Queueing.Arc(
                                move.from < 0 ? null : stationName(move.from),
                                to,
                                spec.classes().get(kind).name(),
                                move.share),
                        (a, b) -> new Queueing.Arc(a.from(), a.to(), a.className(), a.probability() + b.probability()));
            }
        }
        return arcs.values().stream().distinct().toList();
    }
}
