package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.Spelling;
import dev.sojourn.queueing.internal.measure.NetworkMeasures;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NameIndex;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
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
    public final List<StationAnalysis> sites = new ArrayList<>();
    /** For each source, the name of its clock. */
    public final List<String> sourceNames = new ArrayList<>();
    /** The classes in which customers enter or start. */
    public final Set<Integer> origins = new TreeSet<>();

    public final int population;
    public final boolean open;
    /** Whether the system is one station that each customer visits once, so that they share their tallies. */
    public final boolean lone;

    public final TallyLayout layout;
    public final TrafficEquations traffic;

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
                spec.stations().stream()
                        .filter(station -> station.breakdowns() != null
                                && station.breakdowns().eachServer()
                                && !station.isInfinite())
                        .mapToLong(station -> (long) station.servers().max())
                        .sum(),
                Limits.SERVERS);
        open = spec.sources().stream().anyMatch(source -> !source.arrivals().isSilent());
        Checks.require(
                open || population > 0, "the network has no customers. Add a source, or a class with a population.");
        survey();
        connect();
        order();
        nameSources();
        StationAnalysis first = sites.get(0);
        lone = sites.size() == 1
                && population == 0
                && !flows.forks
                && !flows.switches
                && first.spec.retry() == null
                && flows.moves.stream().allMatch(move -> (move.from() < 0) != (move.to() == FlowGraph.OUT));
        layout = new TallyLayout(this);
        traffic = new TrafficEquations(this);
        spec.extras().forEach(this::check);
        origins.forEach(this::checkCycles);
    }

    private void checkCycles(int k) {
        ClassSpec kind = spec.classes().get(k);
        if (kind.start() == null) {
            return;
        }
        StationAnalysis start = sites.get(names.station(kind.start()));
        if (!traffic.returns(k, start)) {
            throw new NetworkFault(
                    NetworkFault.Part.CLASS,
                    kind.name(),
                    "its customers can stop coming back to '" + start.name
                            + "', so that their cycles never end. Start at a station that they keep visiting.");
        }
        if (start.limited
                && (start.targets.equals(Set.of(start.index))
                        || (start.group >= 0
                                && traffic.keeps(start.group)
                                && (spec.groups().get(start.group).capacity() < population
                                        || spec.groups().get(start.group).capacityOf(kind.name())
                                                < kind.population())))) {
            throw new NetworkFault(
                    NetworkFault.Part.CLASS,
                    kind.name(),
                    "those who get into '" + start.name
                            + "' never give up their places, so others may never get in. Add places, or lower the population.");
        }
    }

    private void check(MeasureSpec extra) {
        Set<String> times = new LinkedHashSet<>();
        layout.groups.forEach(group -> times.add(group.name() + ".sojourn"));
        Set<String> subjects = new LinkedHashSet<>();
        for (TallyLayout.Book book : Stream.concat(layout.stations.stream(), Stream.of(layout.system))
                .toList()) {
            subjects.add(book.whole().name());
            book.parts().values().stream().filter(page -> hasClasses()).forEach(page -> subjects.add(page.name()));
        }
        subjects.forEach(subject -> times.addAll(List.of(subject + ".wait", subject + ".sojourn")));
        if (!times.contains(extra.of())) {
            throw new NetworkFault(
                    NetworkFault.Part.MEASURE,
                    extra.name(),
                    "'" + extra.of() + "' is not a wait or a sojourn of this model. "
                            + Spelling.suggest(extra.of(), times));
        }
        layout.groups.forEach(group -> subjects.add(group.name()));
        sites.forEach(site -> site.spec.pools().forEach(pool -> subjects.add(site.name + "." + pool.name())));
        int dot = extra.name().lastIndexOf('.');
        if (dot > 0
                && subjects.contains(extra.name().substring(0, dot))
                && NetworkMeasures.STANDARD.contains(extra.name().substring(dot + 1))) {
            throw new NetworkFault(
                    NetworkFault.Part.MEASURE, extra.name(), "this is the name of a standard measure. Choose another.");
        }
    }

    private void survey() {
        BitSet unbounded = new BitSet();
        for (FlowGraph.Node node : flows.nodes) {
            if (!node.closed() || node.within() != null) {
                unbounded.set(node.station());
                int group = names.groupOf(spec.stations().get(node.station()).name());
                if (group >= 0 && !unbounded.get(spec.stations().size() + group)) {
                    unbounded.set(spec.stations().size() + group);
                    spec.groups().get(group).stations().forEach(member -> unbounded.set(names.station(member)));
                }
            }
        }
        BitSet entrances = entrances();
        BitSet loops = new BitSet();
        for (FlowGraph.Move move : flows.moves) {
            if (move.from() >= 0
                    && move.to() != FlowGraph.OUT
                    && flows.nodes.get(move.from()).station()
                            == flows.nodes.get(move.to()).station()) {
                loops.set(flows.nodes.get(move.to()).station());
            }
        }
        for (int s = 0; s < spec.stations().size(); s++) {
            long most = unbounded.get(s) ? NetworkSpec.UNLIMITED : population;
            sites.add(new StationAnalysis(
                    spec,
                    s,
                    flows.cares.get(s).values(),
                    names.groupOf(spec.stations().get(s).name()),
                    most,
                    kind -> flows.switches
                                    || flows.forks
                                    || spec.classes().get(kind).start() == null
                            ? most
                            : spec.classes().get(kind).population(),
                    entrances.get(s),
                    loops.get(s)));
        }
        for (int k = 0; k < spec.classes().size(); k++) {
            ClassSpec kind = spec.classes().get(k);
            if (kind.start() != null && kind.population() > 0) {
                origins.add(k);
                sites.get(names.station(kind.start())).starts = true;
            }
        }
    }

    /** The stations at which customers can enter their group. */
    private BitSet entrances() {
        BitSet entrances = new BitSet();
        IntUnaryOperator group = node -> names.groupOf(
                spec.stations().get(flows.nodes.get(node).station()).name());
        for (FlowGraph.Move move : flows.moves) {
            boolean direct = move.cause() == FlowGraph.Cause.SERVICE || move.cause() == FlowGraph.Cause.ABANDONMENT;
            if (move.to() != FlowGraph.OUT
                    && !(direct && group.applyAsInt(move.from()) == group.applyAsInt(move.to()))) {
                entrances.set(flows.nodes.get(move.to()).station());
            }
        }
        spec.classes().stream()
                .map(ClassSpec::start)
                .filter(Objects::nonNull)
                .forEach(start -> entrances.set(names.station(start)));
        return entrances;
    }

    private void connect() {
        for (FlowGraph.Move move : flows.moves) {
            if (move.to() == FlowGraph.OUT) {
                continue;
            }
            StationAnalysis to = site(move.to());
            if (move.from() >= 0) {
                site(move.from()).targets.add(to.index);
                to.feeders.add(site(move.from()).index);
            }
            int kind = flows.nodes.get(move.to()).kind();
            if (to.blocks(kind) && move.cause() == FlowGraph.Cause.SERVICE) {
                site(move.from()).holds |= !site(move.from()).equals(to);
            } else if (to.blocks(kind)) {
                if (move.cause() == FlowGraph.Cause.FORK || move.cause() == FlowGraph.Cause.JOIN) {
                    throw flows.fault(
                            move.from(),
                            "a fork or join has no server to hold when '" + to.name
                                    + "' is full. Let that station drop or retry, or put a station before it.");
                }
                to.dropped.set(kind);
                keepClosed(move.to(), true);
            }
        }
        for (int n = 0; n < flows.nodes.size(); n++) {
            StationAnalysis site = site(n);
            int kind = flows.nodes.get(n).kind();
            keepClosed(
                    n,
                    flows.care(flows.nodes.get(n)).balks()
                            || (site.drops(kind) && (!site.blocks(kind) || site.spec.admission() != null)));
        }
        for (FlowGraph.Move move : flows.moves) {
            if (move.cause() == FlowGraph.Cause.ABANDONMENT && move.to() == FlowGraph.OUT) {
                keepClosed(move.from(), true);
            }
        }
    }

    private void keepClosed(int node, boolean loses) {
        if (loses && flows.nodes.get(node).closed()) {
            throw flows.fault(
                    node,
                    "class '" + spec.classes().get(flows.nodes.get(node).kind()).name()
                            + "' is closed, but can be lost here. Let a full station block or retry, send those who give up on, and let nobody balk.");
        }
    }

    public StationAnalysis site(int node) {
        return sites.get(flows.nodes.get(node).station());
    }

    /** Lets a station complete before those that send to it, so that a completion precedes a simultaneous arrival. */
    private void order() {
        int next = FAILURES + sites.size();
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
            StationAnalysis site = sites.get(rest.element().next());
            if (!seen.get(site.index)) {
                seen.set(site.index);
                path.push(site);
                rest.push(site.targets.iterator());
            }
        }
    }

    private void nameSources() {
        Map<String, Integer> uses = new HashMap<>();
        for (SourceSpec source : spec.sources()) {
            int kind = names.kindOf(source);
            String className = spec.classes().get(kind).name();
            String name = (className.isEmpty() ? "" : className + ".") + "arrival";
            int use = uses.merge(name, 1, Integer::sum);
            sourceNames.add(use == 1 ? name : name + " " + use);
            if (!source.arrivals().isSilent()) {
                origins.add(kind);
            }
        }
    }

    /** The rates and shifts that change with time. */
    public List<Steps> steps() {
        return Stream.concat(
                        spec.sources().stream().map(source -> source.arrivals().speed()),
                        sites.stream().filter(site -> !site.cares.isEmpty()).map(site -> site.spec.servers()))
                .filter(Steps::varies)
                .toList();
    }

    /** The laws from which a class's service times at a station can come. */
    public List<Law> services(StationAnalysis site, ClassService care) {
        String className = spec.classes().get(care.kind()).name();
        return site.spec.isPooled()
                ? site.spec.pools().stream()
                        .flatMap(pool -> Stream.ofNullable(pool.lawOf(className)))
                        .toList()
                : List.of(care.service());
    }

    public boolean hasClasses() {
        return !spec.classes().get(0).name().isEmpty();
    }

    /** Whether a user's rule steers the network. */
    public boolean hasRules() {
        return flows.ruled
                || sites.stream().anyMatch(site -> site.spec.ranking() != null || site.spec.admission() != null);
    }
}
