package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.NameIndex;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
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
public final class FlowGraph implements Serializable {
    /** In place of a node at the end of a move: the exit, or the end of a task. */
    public static final int OUT = -1;

    /** The forks that a task is inside, from the innermost outwards. */
    public record Within(RouteSpec.Fork fork, @Nullable Within outer) implements Serializable {}

    /** Customers of one class at one station. Those that began in a closed class are kept apart, and so are tasks. */
    public record Node(
            int station, int kind, boolean closed, @Nullable Within within) implements Serializable {}

    /** Why a customer moves. */
    public enum Cause {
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
     * @param placed whether the customer is sure to still have the place in a group that it had at the start
     */
    public record Move(int from, int to, double share, Cause cause, boolean spawned, boolean random, boolean placed)
            implements Serializable {}

    /** A customer part of the way through a route: the move so far, and who it would be at a station. */
    private record Step(
            Move move, int kind, boolean closed, @Nullable Within within) {
        static Step from(int from, Node who, double share, Cause cause) {
            return new Step(
                    new Move(from, OUT, share, cause, false, cause != Cause.ABANDONMENT, from >= 0),
                    who.kind,
                    who.closed,
                    who.within);
        }

        Step times(double factor, boolean byChance) {
            return new Step(
                    new Move(
                            move.from,
                            OUT,
                            move.share * factor,
                            move.cause,
                            move.spawned,
                            move.random && byChance,
                            move.placed),
                    kind,
                    closed,
                    within);
        }

        Step because(Cause cause, boolean spawned, boolean placed, @Nullable Within inside) {
            return new Step(new Move(move.from, OUT, move.share, cause, spawned, false, placed), kind, closed, inside);
        }
    }

    public final List<Node> nodes = new ArrayList<>();
    public final List<Move> moves = new ArrayList<>();
    /** For each station, the classes that come there. */
    final List<Map<Integer, ClassService>> classes = new ArrayList<>();
    /** The stations at which some fork joins. */
    public final Set<String> meetings = new HashSet<>();
    /** By the class in which customers enter, which a source's route may choose: their rate, or NaN. */
    public final Map<Integer, Double> entering = new TreeMap<>();

    public boolean forks;
    /** Whether a customer can change its class after it has entered. */
    public boolean switches;

    /** Whether a user's rule or a condition chooses some route, and whether a rule does. */
    public boolean ruled;

    public boolean hasUsersRule;
    boolean inTurn;
    /** Whether some route goes by the sojourns so far. */
    public boolean learns;

    public boolean byChance;

    private final NetworkSpec spec;
    private final NameIndex names;
    private final Map<Node, Integer> numbers = new HashMap<>();

    FlowGraph(NetworkSpec spec, NameIndex names) {
        this.spec = spec;
        this.names = names;
        spec.stations().forEach(station -> classes.add(new TreeMap<>()));
        for (int s = 0; s < spec.sources().size(); s++) {
            SourceSpec source = spec.sources().get(s);
            if (!source.arrivals().isSilent()) {
                follow(
                        source.to(),
                        Step.from(-1 - s, new Node(OUT, names.kindOf(source), false, null), 1, Cause.ARRIVAL));
            }
        }
        for (int k = 0; k < spec.classes().size(); k++) {
            ClassSpec kind = spec.classes().get(k);
            if (kind.start() != null && kind.population() > 0) {
                number(new Node(names.station(kind.start()), k, true, null));
            }
        }
        for (int n = 0; n < nodes.size(); n++) {
            Node node = nodes.get(n);
            ClassService visit = serviceAt(node);
            // A task that was sent straight to the station of its join ends when it has been served there.
            boolean ends = node.within != null && node.within.fork.meeting().equals(stationName(n));
            follow(ends ? RouteSpec.To.LEAVE : visit.next(), Step.from(n, node, 1, Cause.SERVICE));
            if (visit.abandons()) {
                follow(visit.abandonTo(), Step.from(n, node, Double.NaN, Cause.ABANDONMENT));
            }
        }
    }

    public ClassService serviceAt(Node node) {
        return classes.get(node.station)
                .computeIfAbsent(
                        node.kind,
                        kind -> ClassService.of(
                                spec.stations().get(node.station),
                                kind,
                                spec.classes().get(kind)));
    }

    private int number(Node node) {
        return numbers.computeIfAbsent(node, key -> {
            nodes.add(key);
            Limits.check("pairs of a station and a class or fork", nodes.size(), Limits.VALUES);
            return nodes.size() - 1;
        });
    }

    private void follow(RouteSpec route, Step step) {
        if (route instanceof RouteSpec.Chance chance) {
            byChance |= chance.routes().size() > 1;
            for (int i = 0; i < chance.routes().size(); i++) {
                follow(chance.routes().get(i), step.times(chance.probabilities()[i], true));
            }
        } else if (route instanceof RouteSpec.Switch change) {
            int kind = names.kind(change.className());
            switches |=
                    step.move.cause != Cause.ARRIVAL || spec.classes().get(kind).start() != null;
            follow(change.then(), new Step(step.move, kind, step.closed, step.within));
        } else if (route instanceof RouteSpec.When when) {
            ruled = true;
            when.routes().forEach(each -> follow(each, step.times(Double.NaN, false)));
        } else if (route instanceof RouteSpec.RoundRobin robin) {
            inTurn = true;
            // Those who share a turn need not each be split evenly.
            double share = robin.turnName() == null ? 1.0 / robin.routes().size() : Double.NaN;
            robin.routes().forEach(each -> follow(each, step.times(share, false)));
        } else {
            enter(step);
            arrive(route, step);
        }
    }

    /** Counts a source's customers under the class that their route has given them, if it is an open one. */
    private void enter(Step step) {
        if (step.move.cause == Cause.ARRIVAL) {
            SourceSpec source = spec.sources().get(-1 - step.move.from);
            int kind = spec.classes().get(step.kind).start() == null ? step.kind : names.kindOf(source);
            entering.merge(kind, step.move.share * source.arrivals().rate(), Double::sum);
        }
    }

    /** Follows a route that no longer changes the customer's class. */
    private void arrive(RouteSpec route, Step step) {
        if (route instanceof RouteSpec.To to) {
            reach(to.station(), step);
        } else if (route instanceof RouteSpec.Shortest shortest) {
            shortest.among().forEach(station -> reach(station, step.times(Double.NaN, false)));
        } else if (route instanceof RouteSpec.Quickest quickest) {
            learns = true;
            quickest.among().forEach(station -> reach(station, step.times(Double.NaN, false)));
        } else if (route instanceof RouteSpec.Ruled rule) {
            ruled = true;
            hasUsersRule = true;
            rule.among().forEach(station -> reach(station, step.times(Double.NaN, false)));
        } else {
            fork((RouteSpec.Fork) route, step);
        }
    }

    private void fork(RouteSpec.Fork fork, Step step) {
        forks = true;
        meetings.add(fork.meeting());
        int depth = 0;
        for (Within within = step.within; within != null; within = within.outer) {
            if (within.fork.equals(fork) || ++depth > Limits.NESTING) {
                throw fault(
                        step.move.from,
                        "a task can come back to the fork that made it. End each branch at 'exit' or at the station of the join.");
            }
        }
        Move move = step.move;
        Step task = step.because(Cause.FORK, true, move.placed, new Within(fork, step.within));
        fork.branches().forEach(branch -> follow(branch, task));
        boolean placed = move.placed && !move.spawned && !fork.meeting().equals(RouteSpec.EXIT);
        follow(fork.join(), step.because(Cause.JOIN, move.spawned, placed, step.within));
    }

    private void reach(String station, Step step) {
        Move move = step.move;
        boolean ends = station.equals(RouteSpec.EXIT)
                || (step.within != null
                        && move.cause != Cause.FORK
                        && step.within.fork.meeting().equals(station));
        if (ends && step.closed && step.within == null) {
            throw fault(
                    move.from,
                    "class '" + spec.classes().get(step.kind).name() + "' is closed, but can leave from here. Give '"
                            + (move.cause == Cause.ABANDONMENT ? "abandon-to" : "next")
                            + "' stations whose probabilities add up to 1.");
        }
        int to = ends ? OUT : number(new Node(names.station(station), step.kind, step.closed, step.within));
        moves.add(new Move(move.from, to, move.share, move.cause, move.spawned, move.random, move.placed));
    }

    /** A fault at the place where a move starts. */
    NetworkFault fault(int from, String message) {
        return from < 0
                ? new NetworkFault(NetworkFault.Part.SOURCE, Integer.toString(-from), message)
                : new NetworkFault(NetworkFault.Part.STATION, stationName(from), message);
    }

    private String stationName(int node) {
        return spec.stations().get(nodes.get(node).station).name();
    }

    public List<Queueing.Arc> arcs() {
        Map<List<Integer>, Queueing.Arc> arcs = new LinkedHashMap<>();
        for (Move move : moves) {
            int kind = move.from < 0 ? names.kindOf(spec.sources().get(-1 - move.from)) : nodes.get(move.from).kind;
            Within within = move.from < 0 ? null : nodes.get(move.from).within;
            // A join is drawn from the ends of the tasks, unless it leads further than to one station.
            String to = move.to != OUT ? stationName(move.to) : within == null ? RouteSpec.EXIT : within.fork.meeting();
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
