package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Which tallies each station, class and group and the system keep. Those that could never move are left out. */
public final class TallyLayout implements Serializable {
    /** The tallies under one name, such as {@code desk} or {@code desk.urgent}. */
    public record Page(String name, Set<Tallies.Entry> entries) implements Serializable {}

    /** The page of a whole, and that of each class in it. A class that is alone there shares the whole's tallies. */
    public record Book(Page whole, Map<Integer, Page> parts) implements Serializable {}

    public final List<Book> stations = new ArrayList<>();
    public final List<Page> groups = new ArrayList<>();
    public final Book system;
    public final boolean[] plain;

    TallyLayout(NetworkAnalysis plan) {
        plain = new boolean[plan.sites.size()];
        Set<Tallies.Entry> losses = EnumSet.noneOf(Tallies.Entry.class);
        boolean waits = false;
        for (StationAnalysis site : plan.sites) {
            Map<Integer, Page> parts = new TreeMap<>();
            for (ClassService care : site.cares) {
                parts.put(
                        care.kind(), new Page(name(plan, site.name, care.kind()), site.entries(List.of(care), false)));
            }
            Page whole = new Page(site.name, site.entries(site.cares, true));
            stations.add(new Book(whole, parts));
            plain[site.index] = site.isPlain();
            waits |= whole.entries.contains(Tallies.Entry.WAIT);
        }
        plan.flows.moves.forEach(move -> losses.addAll(losses(plan, move)));
        for (GroupSpec group : plan.spec.groups()) {
            boolean timed = group.stations().stream().anyMatch(member -> stations.get(plan.names.station(member))
                    .whole
                    .entries
                    .contains(Tallies.Entry.SOJOURN));
            groups.add(new Page(
                    group.name(),
                    timed
                            ? EnumSet.of(Tallies.Entry.NUMBER, Tallies.Entry.SOJOURN)
                            : EnumSet.of(Tallies.Entry.SERVED)));
        }
        Map<Integer, Page> parts = new TreeMap<>();
        for (int kind : plan.origins) {
            parts.put(kind, new Page(name(plan, NetworkSpec.SYSTEM, kind), ofClass(plan, kind, losses, waits)));
        }
        // Without tasks or closed classes, the number in the system is the sum of the stations' levels.
        system = new Book(
                new Page(
                        NetworkSpec.SYSTEM,
                        ofSystem(losses, waits, plan.open && (plan.flows.forks || plan.population > 0))),
                parts);
    }

    public static String name(NetworkAnalysis plan, String place, int kind) {
        return place + "." + plan.spec.classes().get(kind).name();
    }

    /** The ways to be lost at the station where a move starts. */
    private static Set<Tallies.Entry> losses(NetworkAnalysis plan, FlowGraph.Move move) {
        Set<Tallies.Entry> losses = EnumSet.noneOf(Tallies.Entry.class);
        if (move.from() >= 0 && !plan.flows.nodes.get(move.from()).closed()) {
            StationAnalysis site = plan.site(move.from());
            if (site.drops(plan.flows.nodes.get(move.from()).kind())) {
                losses.add(Tallies.Entry.REFUSED);
            }
            if (plan.flows.care(plan.flows.nodes.get(move.from())).balks()) {
                losses.add(Tallies.Entry.BALKED);
            }
            if (site.waits && move.cause() == FlowGraph.Cause.ABANDONMENT && move.to() == FlowGraph.OUT) {
                losses.add(Tallies.Entry.ABANDONED);
            }
        }
        return losses;
    }

    private Set<Tallies.Entry> ofClass(NetworkAnalysis plan, int kind, Set<Tallies.Entry> all, boolean anyWaits) {
        boolean open = plan.spec.classes().get(kind).start() == null;
        if (plan.flows.switches) {
            return ofSystem(open ? all : Set.of(), anyWaits, open);
        }
        Set<Tallies.Entry> losses = EnumSet.noneOf(Tallies.Entry.class);
        for (FlowGraph.Move move : plan.flows.moves) {
            if (move.from() >= 0 && plan.flows.nodes.get(move.from()).kind() == kind) {
                losses.addAll(losses(plan, move));
            }
        }
        boolean waits = stations.stream()
                .map(book -> book.parts.get(kind))
                .anyMatch(page -> page != null && page.entries.contains(Tallies.Entry.WAIT));
        return ofSystem(losses, waits, open);
    }

    private static Set<Tallies.Entry> ofSystem(Set<Tallies.Entry> losses, boolean waits, boolean counted) {
        Set<Tallies.Entry> entries = EnumSet.of(Tallies.Entry.SOJOURN);
        entries.addAll(losses);
        if (!losses.isEmpty()) {
            entries.addAll(List.of(Tallies.Entry.ARRIVALS, Tallies.Entry.SERVED));
        }
        if (waits) {
            entries.add(Tallies.Entry.WAIT);
        }
        if (counted) {
            entries.add(Tallies.Entry.NUMBER);
        }
        return entries;
    }
}
