package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Lazy;
import dev.sojourn.internal.Limits;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.NameIndex;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;

/** All that can be worked out about a network before it runs. It does not change once it is made. */
public final class NetworkAnalysis implements Serializable {
    /** Priorities among simultaneous events. Completions lie between the first two, those downstream first. */
    public static final int STEPS = Integer.MAX_VALUE;

    public static final int FAILURES = 3;
    public static final int PATIENCE = 2;
    public static final int RETRIES = 1;

    public final NetworkSpec spec;
    public final NameIndex names;
    public final FlowGraph flows;
    public final List<StationAnalysis> stations = new ArrayList<>();
    /** For each source, the name of its clock. */
    public final List<String> sourceNames = new ArrayList<>();
    /** The classes in which customers enter or start. */
    public final Set<Integer> origins = new TreeSet<>();
    /** The classes that a source names, but in which nobody enters, as its route always chooses another. */
    public final Set<Integer> nominalClasses = new TreeSet<>();

    public final int population;
    public final boolean open;
    /** Whether the system is one station that each customer visits once, so that they share their tallies. */
    public final boolean lone;

    public final TallyLayout layout;
    public final TrafficEquations traffic;
    public final NetworkConditions conditions;
    public final List<DailyFactor> factors;

    /** Most networks never need the names of their counts. */
    private final Lazy<NetworkCounts> counts = new Lazy<>(() -> new NetworkCounts(this));

    /** The resources that some customer takes, and those that a service or a repair uses. */
    private final Set<String> taken = new HashSet<>();

    private final Set<String> used = new HashSet<>();

    public NetworkAnalysis(NetworkSpec spec) {
        this.spec = spec;
        names = new NameIndex(spec);
        flows = new FlowGraph(spec, names);
        long customers =
                spec.classes().stream().mapToLong(ClassSpec::population).sum();
        Limits.check("customers in closed classes", customers, Limits.POPULATION);
        population = (int) customers;
        Limits.check(
                "servers that fail one by one",
                spec.allUnits()
                        .filter(units -> units.failsByUnit() && !units.isInfinite())
                        .mapToLong(ResourceSpec::most)
                        .sum(),
                Limits.SERVERS);
        open = spec.sources().stream().anyMatch(source -> !source.arrivals().isSilent());
        if (!open && population == 0 && !spec.sources().isEmpty()) {
            NameIndex.within(NetworkFault.Part.SOURCE, "1", () -> {
                throw new IllegalArgumentException(
                        "nobody ever arrives, as " + (spec.sources().size() == 1 ? "the source has" : "each source has")
                                + " a rate of 0 or no times. Give a rate above 0.");
            });
        }
        Checks.require(
                open || population > 0, "the network has no customers. Add a source, or a class with a population.");
        survey();
        connect();
        stations.forEach(StationAnalysis::compose);
        orderCompletions();
        findOrigins();
        findNeeds();
        conditions = new NetworkConditions(this);
        factors = DailyFactor.of(this);
        lone = stations.size() == 1
                && population == 0
                && !flows.forks
                && !flows.switches
                && nominalClasses.isEmpty()
                && stations.get(0).spec.retry() == null
                && flows.moves.stream().allMatch(move -> (move.from() < 0) != (move.to() == FlowGraph.OUT));
        layout = new TallyLayout(this);
        traffic = new TrafficEquations(this);
        NetworkChecks.check(this);
    }

    private int groupOf(int node) {
        return names.groupOf(
                spec.stations().get(flows.nodes.get(node).station()).name());
    }

    /** Whether a move to a station stays within a group, and needs no new place in it. */
    private boolean keepsPlace(FlowGraph.Move move) {
        int group = groupOf(move.to());
        boolean direct = move.cause() == FlowGraph.Cause.SERVICE || move.cause() == FlowGraph.Cause.ABANDONMENT;
        return group >= 0
                && move.placed()
                && groupOf(move.from()) == group
                && (direct || !spec.groups().get(group).countsTasks());
    }

    /** Makes the analysis of each station, from what the routes say about it. */
    private void survey() {
        BitSet unbounded = new BitSet();
        BitSet openGroups = new BitSet();
        for (int n = 0; n < flows.nodes.size(); n++) {
            FlowGraph.Node node = flows.nodes.get(n);
            if (!node.closed() || node.within() != null) {
                unbounded.set(node.station());
                if (groupOf(n) >= 0) {
                    openGroups.set(groupOf(n));
                }
            }
        }
        BitSet entrances = new BitSet();
        BitSet loops = new BitSet();
        for (FlowGraph.Move move : flows.moves) {
            int to =
                    move.to() == FlowGraph.OUT ? -1 : flows.nodes.get(move.to()).station();
            if (to >= 0 && !keepsPlace(move)) {
                entrances.set(to);
            }
            if (move.from() >= 0 && flows.nodes.get(move.from()).station() == to) {
                loops.set(to);
            }
        }
        spec.classes().stream()
                .map(ClassSpec::start)
                .filter(Objects::nonNull)
                .forEach(start -> entrances.set(names.station(start)));
        for (int s = 0; s < spec.stations().size(); s++) {
            // One whom a rule has refused leaves the group, and so comes from outside when it retries.
            if (spec.stations().get(s).retry() != null && spec.stations().get(s).admission() != null) {
                entrances.set(s);
            }
            int group = names.groupOf(spec.stations().get(s).name());
            long most = unbounded.get(s) || (group >= 0 && openGroups.get(group)) ? NetworkSpec.UNLIMITED : population;
            IntToLongFunction mostOf = kind ->
                    flows.switches || flows.forks || spec.classes().get(kind).start() == null
                            ? most
                            : spec.classes().get(kind).population();
            stations.add(new StationAnalysis(
                    spec,
                    s,
                    flows.classes.get(s).values(),
                    new StationAnalysis.Surroundings(group, most, mostOf, entrances.get(s), loops.get(s))));
        }
    }

    /** Finds each station's neighbours, and what becomes of those who come to one that blocks. */
    private void connect() {
        for (FlowGraph.Move move : flows.moves) {
            if (move.to() == FlowGraph.OUT) {
                continue;
            }
            StationAnalysis to = stationAt(move.to());
            if (move.from() >= 0) {
                stationAt(move.from()).targets.add(to.index);
                to.feeders.add(stationAt(move.from()).index);
            }
            int kind = flows.nodes.get(move.to()).kind();
            if (to.blocks(kind) && move.cause() == FlowGraph.Cause.SERVICE) {
                StationAnalysis from = stationAt(move.from());
                from.feedsBlocking |= !from.equals(to);
                // Within a group, only a station's own room can be full.
                from.holds |= !from.equals(to)
                        && (from.group < 0 || from.group != to.group || to.spec.waiting() < NetworkSpec.UNLIMITED);
            } else if (to.blocks(kind)) {
                if (move.cause() == FlowGraph.Cause.FORK || move.cause() == FlowGraph.Cause.JOIN) {
                    throw flows.fault(
                            move.from(),
                            "a fork or join has no server to hold when '" + to.name
                                    + "' is full. Let that station drop or retry, or put a station before it.");
                }
                to.dropped.set(kind);
                to.losesUnheld = true;
            }
        }
    }

    public StationAnalysis stationAt(int node) {
        return stations.get(flows.nodes.get(node).station());
    }

    /** Lets a station complete before those that send to it, so that a completion precedes a simultaneous arrival. */
    private void orderCompletions() {
        int next = FAILURES + stations.size();
        BitSet seen = new BitSet();
        Deque<StationAnalysis> path = new ArrayDeque<>();
        Deque<Iterator<Integer>> rest = new ArrayDeque<>();
        rest.push(flows.nodes.stream().map(FlowGraph.Node::station).iterator());
        while (!path.isEmpty() || rest.element().hasNext()) {
            if (!rest.element().hasNext()) {
                rest.pop();
                path.pop().precedence = next--;
                continue;
            }
            StationAnalysis station = stations.get(rest.element().next());
            if (!seen.get(station.index)) {
                seen.set(station.index);
                path.push(station);
                rest.push(station.targets.iterator());
            }
        }
    }

    private void findOrigins() {
        origins.addAll(flows.entering.keySet());
        for (int k = 0; k < spec.classes().size(); k++) {
            ClassSpec kind = spec.classes().get(k);
            if (kind.start() != null && kind.population() > 0) {
                origins.add(k);
                stations.get(names.station(kind.start())).starts = true;
            }
        }
        Map<String, Integer> uses = new HashMap<>();
        for (SourceSpec source : spec.sources()) {
            int kind = names.kindOf(source);
            String className = spec.classes().get(kind).name();
            String name = (className.isEmpty() ? "" : className + ".") + "arrival";
            int use = uses.merge(name, 1, Integer::sum);
            sourceNames.add(use == 1 ? name : name + " " + use);
            if (!source.arrivals().isSilent() && !origins.contains(kind)) {
                nominalClasses.add(kind);
            }
        }
    }

    private void findNeeds() {
        for (StationAnalysis station : stations) {
            for (ClassService visit : station.classes) {
                taken.addAll(visit.takes().resources());
                used.addAll(visit.uses().resources());
            }
        }

        units().forEach(units -> used.addAll(units.repairUses().resources()));
    }

    /** Whether some customer can take the resource, and keep it beyond one service. */
    public boolean isTaken(String resource) {
        return taken.contains(resource);
    }

    public boolean isUsed(String resource) {
        return used.contains(resource);
    }

    public boolean isNeeded(String resource) {
        return isTaken(resource) || isUsed(resource);
    }

    /** The network's resources, and the servers and pools of the stations that somebody visits. */
    public List<ResourceSpec> units() {
        Stream<ResourceSpec> own = stations.stream()
                .filter(station -> !station.classes.isEmpty())
                .flatMap(station -> station.spec.ownResources().stream());
        return Stream.concat(own, spec.resources().stream()).toList();
    }

    /** The rates and shifts that change with time. */
    public List<Steps> steps() {
        return Stream.concat(
                        spec.sources().stream().map(source -> source.arrivals().speed()),
                        units().stream().map(ResourceSpec::units))
                .filter(Steps::varies)
                .toList();
    }

    /** Whether anything depends on the time, or on a draw that lasts for a time. */
    public boolean variesWithTime() {
        return !steps().isEmpty() || conditions.readsTime || !factors.isEmpty();
    }

    public NetworkCounts counts() {
        return counts.get();
    }

    public boolean hasClasses() {
        return !spec.classes().get(0).name().isEmpty();
    }

    /** Whether every station that somebody visits has the property. */
    public boolean all(Property property) {
        return stations.stream().allMatch(station -> station.classes.isEmpty() || station.has(property));
    }
}
