package dev.sojourn.queueing.internal.analysis;

import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Spelling;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NameIndex;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.SeriesSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses a network whose closed classes could be lost or stuck, or whose added measures name nothing. */
final class NetworkChecks {
    /** The last parts of the names of the standard measures. */
    private static final Set<String> STANDARD = Set.of(
            "number queue wait sojourn utilization throughput blocking abandonment balking blocked orbit overtime down arrived left"
                    .split(" "));

    private final NetworkAnalysis analysis;
    private final NetworkSpec spec;
    private final FlowGraph flows;

    private NetworkChecks(NetworkAnalysis analysis) {
        this.analysis = analysis;
        spec = analysis.spec;
        flows = analysis.flows;
    }

    static void check(NetworkAnalysis analysis) {
        NetworkChecks checks = new NetworkChecks(analysis);
        checks.losses();
        analysis.spec.extras().forEach(checks::measure);
        analysis.origins.forEach(checks::cycles);
    }

    private void losses() {
        for (FlowGraph.Move move : flows.moves) {
            if (move.to() != FlowGraph.OUT && move.cause() != FlowGraph.Cause.SERVICE) {
                keepClosed(
                        move.to(),
                        analysis.stationAt(move.to())
                                .blocks(flows.nodes.get(move.to()).kind()));
            }
        }
        for (int n = 0; n < flows.nodes.size(); n++) {
            StationAnalysis station = analysis.stationAt(n);
            ClassService visit = flows.serviceAt(flows.nodes.get(n));
            boolean dropped =
                    station.drops(visit.kind()) && (!station.blocks(visit.kind()) || station.spec.admission() != null);
            keepClosed(n, visit.balks() || dropped || station.canBeDisplaced(visit));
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
                            + "' is closed, but can be lost here. Let a full station block or retry, send those who give up on, and let nobody balk or be displaced.");
        }
    }

    private void cycles(int k) {
        ClassSpec kind = spec.classes().get(k);
        if (kind.start() == null) {
            return;
        }
        StationAnalysis start = analysis.stations.get(analysis.names.station(kind.start()));
        if (!analysis.traffic.returns(k, start)) {
            throw new NetworkFault(
                    NetworkFault.Part.CLASS,
                    kind.name(),
                    "its customers can stop coming back to '" + start.name
                            + "', so that their cycles never end. Start at a station that they keep visiting.");
        }
        GroupSpec group = start.group >= 0 && analysis.traffic.keeps(start.group)
                ? spec.groups().get(start.group)
                : null;
        boolean shutOut = group != null
                && (group.capacity() < analysis.population || group.capacityOf(kind.name()) < kind.population());
        if (start.limited && (start.targets.equals(Set.of(start.index)) || shutOut)) {
            throw new NetworkFault(
                    NetworkFault.Part.CLASS,
                    kind.name(),
                    "those who get into '" + start.name
                            + "' never give up their places, so others may never get in. Add places, or lower the population.");
        }
    }

    private void measure(MeasureSpec extra) {
        TallyLayout layout = analysis.layout;
        Map<String, TallyLayout.Page> subjects = new LinkedHashMap<>();
        for (TallyLayout.Book book : Stream.concat(layout.stations.stream(), Stream.of(layout.system))
                .toList()) {
            subjects.put(book.whole().name(), book.whole());
            book.parts().values().stream()
                    .filter(page -> analysis.hasClasses())
                    .forEach(page -> subjects.put(page.name(), page));
        }
        layout.nominal.values().forEach(page -> subjects.put(page.name(), page));
        Set<String> times = new LinkedHashSet<>();
        layout.groups.forEach(group -> times.add(group.name() + ".sojourn"));
        subjects.keySet().forEach(subject -> times.addAll(List.of(subject + ".wait", subject + ".sojourn")));
        NameIndex.within(NetworkFault.Part.MEASURE, extra.name(), () -> series(extra, subjects.keySet(), times));
        layout.groups.forEach(group -> subjects.put(group.name(), group));
        layout.pools.forEach(pools -> pools.forEach(pool -> subjects.put(pool.name(), pool)));
        int dot = extra.name().lastIndexOf('.');
        String owner = extra.name().substring(0, Math.max(0, dot));
        String what = extra.name().substring(dot + 1);
        TallyLayout.Page page = subjects.get(owner);
        boolean standard = page != null
                && (STANDARD.contains(what)
                        || (what.equals("displaced") && page.entries().contains(Tallies.Entry.DISPLACED))
                        || (what.equals("setup") && page.entries().contains(Tallies.Entry.SETUP)));
        if (standard || (layout.resources.containsKey(owner) && (what.equals("busy") || STANDARD.contains(what)))) {
            throw new NetworkFault(
                    NetworkFault.Part.MEASURE, extra.name(), "this is the name of a standard measure. Choose another.");
        }
    }

    private void series(MeasureSpec extra, Set<String> subjects, Set<String> times) {
        SeriesSpec series = extra.series();
        String of = series.of();
        if (extra.statistic() == MeasureSpec.Statistic.SERVICE_LEVEL) {
            Checks.require(
                    subjects.contains(of),
                    "'" + of + "' is not a station, a class at one, or the system. " + Spelling.suggest(of, subjects));
            return;
        }
        if (!times.contains(of)) {
            Set<String> known = new LinkedHashSet<>(times);
            analysis.counts().byName.forEach((name, count) -> {
                if (count.kind().isLevel()) {
                    known.add(name);
                }
            });
            Checks.require(
                    known.contains(of),
                    "'" + of + "' is not a wait, a sojourn or a count of this model. " + Spelling.suggest(of, known));
            Checks.require(
                    series.isWhole(),
                    "'" + of + "' is a count, and only waits and sojourns have an outcome or lie across stations");
            return;
        }
        String subject = of.substring(0, of.lastIndexOf('.'));
        boolean system = subject.equals(NetworkSpec.SYSTEM)
                || analysis.layout.system.parts().values().stream()
                        .anyMatch(page -> page.name().equals(subject))
                || analysis.layout.nominal.values().stream()
                        .anyMatch(page -> page.name().equals(subject));
        Checks.require(
                series.outcomes().isEmpty() || subjects.contains(subject),
                "a stay in a group has no outcome. Take the time in the system across the group's stations.");
        Checks.require(
                series.outcomes().isEmpty()
                        || system
                        || !Set.of(Outcome.REFUSED, Outcome.BALKED).containsAll(series.outcomes()),
                "those who are refused or balk spend no time at the station. Choose another outcome.");
        Checks.require(
                series.across().isEmpty() || system,
                "the time across stations is a part of the time in the system. Write it of 'system.sojourn' or 'system.wait', or of a class's.");
        for (String name : series.across()) {
            int station = analysis.names.station(name);
            Checks.require(
                    flows.nodes.stream().noneMatch(node -> node.station() == station && node.within() != null),
                    "the tasks of a fork come to '" + name
                            + "', and their times overlap. Put the stations in a group, and take its sojourn.");
        }
    }
}
