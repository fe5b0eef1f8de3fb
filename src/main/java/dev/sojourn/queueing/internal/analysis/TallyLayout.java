package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.tally.Tallies.Entry;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Which tallies each station, class, resource and group and the system keep. Those that could never move are left out. */
public final class TallyLayout implements Serializable {
    /** The tallies under one name, such as {@code desk} or {@code desk.urgent}. */
    public record Page(String name, Set<Entry> entries) implements Serializable {
        /** Whether customers come here and can wait, unlike at a resource or in a group. */
        public boolean hasArrivals() {
            return entries.contains(Entry.WAIT) || entries.contains(Entry.ZERO_WAITS);
        }
    }

    /** The page of a whole, and that of each class in it. A class that is alone there shares the whole's tallies. */
    public record Book(Page whole, Map<Integer, Page> parts) implements Serializable {}

    public final List<Book> stations = new ArrayList<>();
    public final List<Page> groups = new ArrayList<>();
    /** By the name of a resource of the network. */
    public final Map<String, Page> resources = new LinkedHashMap<>();
    /** By station, and then by pool. */
    public final List<List<Page>> pools = new ArrayList<>();

    public final Book system;
    /** The system's page for each class that a source names, but that its route always changes. */
    public final Map<Integer, Page> nominal = new TreeMap<>();

    TallyLayout(NetworkAnalysis analysis) {
        boolean waits = false;
        for (StationAnalysis station : analysis.stations) {
            Map<Integer, Page> parts = new TreeMap<>();
            for (ClassService visit : station.classes) {
                parts.put(
                        visit.kind(),
                        new Page(name(analysis, station.name, visit.kind()), ofStation(station, List.of(visit))));
            }
            Set<Entry> whole = ofStation(station, station.classes);
            if (!station.classes.isEmpty()) {
                whole.addAll(ofUnits(
                        station.spec.servers(),
                        !station.spec.shares()
                                && (station.holds
                                        || (!station.spec.servers().suspends()
                                                && (whole.contains(Entry.BUSY) || whole.contains(Entry.SETUP))))));
                want(whole, Entry.FULL, !station.isTimeless() && station.hasFixedRoom());
            }
            stations.add(new Book(new Page(station.name, whole), parts));
            pools.add(
                    station.classes.isEmpty()
                            ? List.of()
                            : station.spec.pools().stream()
                                    .map(pool -> ofPool(station, pool))
                                    .toList());
            waits |= whole.contains(Entry.WAIT);
        }
        analysis.spec.resources().forEach(resource -> resources.put(resource.name(), ofResource(analysis, resource)));
        analysis.spec.groups().forEach(group -> groups.add(ofGroup(analysis, group)));
        Set<Entry> losses = losses(analysis, -1);
        Map<Integer, Page> parts = new TreeMap<>();
        for (int kind : analysis.origins) {
            parts.put(kind, new Page(name(analysis, NetworkSpec.SYSTEM, kind), ofClass(analysis, kind, losses, waits)));
        }
        for (int kind : analysis.nominalClasses) {
            nominal.put(kind, new Page(name(analysis, NetworkSpec.SYSTEM, kind), ofSystem(losses, waits, true)));
        }
        // Without tasks or closed classes, the number in the system is the sum of the stations' levels.
        boolean counted = analysis.open && (analysis.flows.forks || analysis.population > 0);
        system = new Book(new Page(NetworkSpec.SYSTEM, ofSystem(losses, waits, counted)), parts);
    }

    public static String name(NetworkAnalysis analysis, String place, int kind) {
        return place + "." + analysis.spec.classes().get(kind).name();
    }

    private static void want(Set<Entry> entries, Entry entry, boolean wanted) {
        if (wanted) {
            entries.add(entry);
        }
    }

    /** The tallies that can move for these classes. */
    private static Set<Entry> ofStation(StationAnalysis station, List<ClassService> some) {
        Set<Entry> entries = EnumSet.noneOf(Entry.class);
        if (some.isEmpty()) {
            return entries;
        }
        StationSpec spec = station.spec;
        boolean timed = !station.isTimeless();
        boolean works = station.any(visit -> visit.works() || visit.quantum() != null);
        boolean together = spec.shares() || station.has(Feature.BULK);
        want(entries, Entry.QUEUE, timed && (station.waits || station.interrupts));
        want(entries, Entry.BUSY, works && !(together && spec.isInfinite()));
        want(entries, Entry.NUMBER, works && together);
        want(entries, Entry.SETUP, some.stream().anyMatch(visit -> visit.setup() != null));
        want(entries, Entry.BLOCKED, station.holds);
        want(entries, Entry.REFUSED, some.stream().anyMatch(station::refuses));
        want(entries, Entry.BALKED, some.stream().anyMatch(ClassService::balks));
        want(entries, Entry.ABANDONED, some.stream().anyMatch(station::abandons));
        want(entries, Entry.DISPLACED, some.stream().anyMatch(station::canBeDisplaced));
        boolean quits = entries.contains(Entry.ABANDONED) || entries.contains(Entry.DISPLACED);
        want(entries, Entry.ORBIT, entries.contains(Entry.REFUSED) && spec.retry() != null);
        want(entries, Entry.ARRIVALS, quits || entries.contains(Entry.REFUSED) || entries.contains(Entry.BALKED));
        want(entries, Entry.SERVED, !timed || station.holds || quits);
        entries.add(timed && station.waits ? Entry.WAIT : Entry.ZERO_WAITS);
        entries.add(timed ? Entry.SOJOURN : Entry.ZERO_SOJOURNS);
        return entries;
    }

    private static Set<Entry> ofUnits(ResourceSpec units, boolean overruns) {
        Set<Entry> entries = EnumSet.noneOf(Entry.class);
        want(entries, Entry.DUTY, units.units().varies());
        want(entries, Entry.OVERTIME, units.units().varies() && overruns);
        want(entries, Entry.DOWN, units.breakdowns() != null);
        return entries;
    }

    private static Page ofPool(StationAnalysis station, PoolSpec pool) {
        boolean serves = station.any(visit -> pool.lawOf(visit.className()) != null);
        Set<Entry> entries = ofUnits(
                pool.servers(), serves && (station.holds || !pool.servers().suspends()));
        want(entries, Entry.BUSY, serves);
        want(entries, Entry.SERVED, serves);
        return new Page(pool.servers().name(), entries);
    }

    private static Page ofResource(NetworkAnalysis analysis, ResourceSpec resource) {
        String name = resource.name();
        boolean needed = analysis.isNeeded(name);
        boolean kept = analysis.isTaken(name)
                || analysis.stations.stream()
                        .anyMatch(station -> station.holds
                                && station.any(visit -> visit.uses().resources().contains(name)));
        Set<Entry> entries = ofUnits(resource, needed && (kept || !resource.suspends()));
        want(entries, Entry.BUSY, needed);
        boolean namesake = analysis.stations.stream().anyMatch(station -> station.name.equals(name));
        return new Page(namesake ? name + ".units" : name, entries);
    }

    private Page ofGroup(NetworkAnalysis analysis, GroupSpec group) {
        List<Set<Entry>> members = group.stations().stream()
                .map(member -> stations.get(analysis.names.station(member)).whole.entries)
                .toList();
        boolean visited = members.stream().anyMatch(entries -> !entries.isEmpty());
        if (members.stream().anyMatch(entries -> entries.contains(Entry.SOJOURN))
                || (visited && analysis.flows.forks)) {
            return new Page(group.name(), EnumSet.of(Entry.NUMBER, Entry.SOJOURN));
        }
        return new Page(
                group.name(), visited ? EnumSet.of(Entry.SERVED, Entry.ZERO_SOJOURNS) : EnumSet.of(Entry.SERVED));
    }

    /** The ways in which customers of a class, or with -1 of any, can be lost. */
    private static Set<Entry> losses(NetworkAnalysis analysis, int kind) {
        Set<Entry> losses = EnumSet.noneOf(Entry.class);
        for (FlowGraph.Move move : analysis.flows.moves) {
            FlowGraph.Node node = move.from() < 0 ? null : analysis.flows.nodes.get(move.from());
            if (node != null && !node.closed() && (kind < 0 || node.kind() == kind)) {
                StationAnalysis station = analysis.stationAt(move.from());
                ClassService visit = analysis.flows.serviceAt(node);
                want(losses, Entry.REFUSED, station.drops(node.kind()));
                want(losses, Entry.BALKED, visit.balks());
                want(losses, Entry.DISPLACED, station.canBeDisplaced(visit));
                want(
                        losses,
                        Entry.ABANDONED,
                        station.waits && move.cause() == FlowGraph.Cause.ABANDONMENT && move.to() == FlowGraph.OUT);
            }
        }
        return losses;
    }

    private Set<Entry> ofClass(NetworkAnalysis analysis, int kind, Set<Entry> all, boolean anyWaits) {
        boolean open = analysis.spec.classes().get(kind).start() == null;
        if (analysis.flows.switches) {
            return ofSystem(open ? all : Set.of(), anyWaits, open);
        }
        boolean waits = stations.stream()
                .map(book -> book.parts.get(kind))
                .anyMatch(page -> page != null && page.entries.contains(Entry.WAIT));
        return ofSystem(losses(analysis, kind), waits, open);
    }

    private static Set<Entry> ofSystem(Set<Entry> losses, boolean waits, boolean counted) {
        Set<Entry> entries = EnumSet.of(Entry.SOJOURN, waits ? Entry.WAIT : Entry.ZERO_WAITS);
        entries.addAll(losses);
        want(entries, Entry.ARRIVALS, !losses.isEmpty());
        want(entries, Entry.SERVED, !losses.isEmpty());
        want(entries, Entry.NUMBER, counted);
        return entries;
    }
}
