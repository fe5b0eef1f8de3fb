package dev.sojourn.queueing;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Which tallies each station, class and group and the system keep. Those that could never move are left out. */
final class Layout implements Serializable {
    /** The tallies under one name, such as {@code desk} or {@code desk.urgent}. */
    record Page(String name, Set<Ledger.Entry> entries) implements Serializable {}

    /** The page of a whole, and that of each class in it. A class that is alone there shares the whole's tallies. */
    record Book(Page whole, Map<Integer, Page> parts) implements Serializable {}

    final List<Book> stations = new ArrayList<>();
    final List<Page> groups = new ArrayList<>();
    final Book system;
    final boolean[] plain;

    Layout(Plan plan) {
        plain = new boolean[plan.sites.size()];
        Set<Ledger.Entry> losses = EnumSet.noneOf(Ledger.Entry.class);
        boolean waits = false;
        for (Site site : plan.sites) {
            Map<Integer, Page> parts = new TreeMap<>();
            for (Care care : site.cares) {
                parts.put(
                        care.kind(), new Page(name(plan, site.name, care.kind()), site.entries(List.of(care), false)));
            }
            Page whole = new Page(site.name, site.entries(site.cares, true));
            stations.add(new Book(whole, parts));
            plain[site.index] = site.isPlain();
            waits |= whole.entries.contains(Ledger.Entry.WAIT);
        }
        plan.flows.moves.forEach(move -> losses.addAll(losses(plan, move)));
        for (Spec.Region group : plan.spec.groups()) {
            boolean timed = group.stations().stream().anyMatch(member -> stations.get(plan.names.station(member))
                    .whole
                    .entries
                    .contains(Ledger.Entry.SOJOURN));
            groups.add(new Page(
                    group.name(),
                    timed ? EnumSet.of(Ledger.Entry.NUMBER, Ledger.Entry.SOJOURN) : EnumSet.of(Ledger.Entry.SERVED)));
        }
        Map<Integer, Page> parts = new TreeMap<>();
        for (int kind : plan.origins) {
            parts.put(kind, new Page(name(plan, Spec.SYSTEM, kind), ofClass(plan, kind, losses, waits)));
        }
        // Without tasks or closed classes, the number in the system is the sum of the stations' levels.
        system = new Book(
                new Page(Spec.SYSTEM, ofSystem(losses, waits, plan.open && (plan.flows.forks || plan.population > 0))),
                parts);
    }

    static String name(Plan plan, String place, int kind) {
        return place + "." + plan.spec.classes().get(kind).name();
    }

    /** The ways to be lost at the station where a move starts. */
    private static Set<Ledger.Entry> losses(Plan plan, Flows.Move move) {
        Set<Ledger.Entry> losses = EnumSet.noneOf(Ledger.Entry.class);
        if (move.from() >= 0 && !plan.flows.nodes.get(move.from()).closed()) {
            Site site = plan.site(move.from());
            if (site.drops(plan.flows.nodes.get(move.from()).kind())) {
                losses.add(Ledger.Entry.REFUSED);
            }
            if (plan.flows.care(plan.flows.nodes.get(move.from())).balks()) {
                losses.add(Ledger.Entry.BALKED);
            }
            if (site.waits && move.cause() == Flows.Cause.ABANDONMENT && move.to() == Flows.OUT) {
                losses.add(Ledger.Entry.ABANDONED);
            }
        }
        return losses;
    }

    private Set<Ledger.Entry> ofClass(Plan plan, int kind, Set<Ledger.Entry> all, boolean anyWaits) {
        boolean open = plan.spec.classes().get(kind).start() == null;
        if (plan.flows.switches) {
            return ofSystem(open ? all : Set.of(), anyWaits, open);
        }
        Set<Ledger.Entry> losses = EnumSet.noneOf(Ledger.Entry.class);
        for (Flows.Move move : plan.flows.moves) {
            if (move.from() >= 0 && plan.flows.nodes.get(move.from()).kind() == kind) {
                losses.addAll(losses(plan, move));
            }
        }
        boolean waits = stations.stream()
                .map(book -> book.parts.get(kind))
                .anyMatch(page -> page != null && page.entries.contains(Ledger.Entry.WAIT));
        return ofSystem(losses, waits, open);
    }

    private static Set<Ledger.Entry> ofSystem(Set<Ledger.Entry> losses, boolean waits, boolean counted) {
        Set<Ledger.Entry> entries = EnumSet.of(Ledger.Entry.SOJOURN);
        entries.addAll(losses);
        if (!losses.isEmpty()) {
            entries.addAll(List.of(Ledger.Entry.ARRIVALS, Ledger.Entry.SERVED));
        }
        if (waits) {
            entries.add(Ledger.Entry.WAIT);
        }
        if (counted) {
            entries.add(Ledger.Entry.NUMBER);
        }
        return entries;
    }
}
