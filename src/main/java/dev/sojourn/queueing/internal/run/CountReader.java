package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Level;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.tally.LevelDistribution;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.internal.expression.Expression;
import dev.sojourn.internal.expression.ExpressionError;
import dev.sojourn.internal.expression.TimePattern;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.NetworkCounts;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.StationState;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Reads the counts of one run, for conditions and for their distributions over time. */
public final class CountReader {
    private final NetworkState network;
    private final NetworkAnalysis analysis;

    CountReader(NetworkState network) {
        this.network = network;
        analysis = network.analysis;
        if (analysis.conditions.readsTime) {
            // This tells the engine that real times are needed, also if a pilot run never comes to the condition.
            double unused = network.sim.now();
        }
        network.catalog.conditions = this::test;
        CurrentCustomer current = network.current;
        analysis.conditions.logs.forEach(log ->
                network.catalog.rows.put(log, () -> log.equals(current.customer.log) ? current.customer.row : -1));
        network.catalog.facts.readsState = text -> !analysis.conditions.parsed.containsKey(text)
                || analysis.conditions.parsed.get(text).names().stream()
                        .anyMatch(analysis.counts().byName::containsKey);
    }

    BooleanSupplier test(String text) {
        Expression condition = analysis.conditions.parsed.get(text);
        if (condition == null) {
            throw new ExpressionError(text, -1, "an observer of a network cannot give its laws conditions", "");
        }
        return condition.test(this::reader);
    }

    private DoubleSupplier reader(String name) {
        Timeline time = network.time;
        CurrentCustomer current = network.current;
        if (name.equals(TimePattern.TIME)) {
            return () -> time.now;
        } else if (name.equals(TimePattern.ENTERED)) {
            return () -> current.customer.entered;
        }
        NetworkCounts.Counted count = analysis.counts().get(name);
        if (!count.kind().isLevel()) {
            return units(count);
        } else if (count.place() == NetworkCounts.Place.SYSTEM
                && count.part() < 0
                && count.kind() == NetworkCounts.Kind.NUMBER) {
            return network.boundary::inside;
        }
        LevelTally[] levels = levels(count).filter(LevelTally.class::isInstance).toArray(LevelTally[]::new);
        double fixed = fixed(count);
        return () -> {
            double sum = fixed;
            for (LevelTally level : levels) {
                sum += level.value();
            }
            return sum;
        };
    }

    private DoubleSupplier units(NetworkCounts.Counted count) {
        StationState station = count.place() == NetworkCounts.Place.RESOURCE ? null : network.stations[count.index()];
        if (count.place() != NetworkCounts.Place.STATION) {
            ResourceState units = station == null
                    ? network.resources.get(count.index())
                    : station.pools().get(count.part());
            return count.kind() == NetworkCounts.Kind.FREE ? () -> Math.max(0, units.free) : units::working;
        } else if (station instanceof ComposedStation composed) {
            List<ResourceState> pools = composed.pools();
            return pools.isEmpty()
                    ? composed.servers::working
                    : () -> composed.servers.working() == 0
                            ? 0
                            : pools.stream().mapToInt(ResourceState::working).sum();
        }
        double servers = analysis.stations.get(count.index()).spec.mostServers();
        return () -> servers;
    }

    /** A number that a count can never exceed, which may be infinity. */
    public double most(String name) {
        NetworkCounts.Counted count = analysis.counts().get(name);
        boolean own = count.place() == NetworkCounts.Place.STATION
                && analysis.stations.get(count.index()).hasFixedRoom()
                && !analysis.stations.get(count.index()).limitsQueue;
        StationSpec station = own ? analysis.stations.get(count.index()).spec : null;
        double bound = !analysis.open
                        && !analysis.flows.forks
                        && count.place() != NetworkCounts.Place.RESOURCE
                        && count.place() != NetworkCounts.Place.POOL
                        && count.kind() != NetworkCounts.Kind.BUSY
                ? analysis.population
                : Double.POSITIVE_INFINITY;
        if (station != null && count.kind() != NetworkCounts.Kind.ORBIT && station.waiting() < NetworkSpec.UNLIMITED) {
            return Math.min(bound, station.mostServers() + station.waiting());
        } else if (count.place() == NetworkCounts.Place.GROUP
                && analysis.spec.groups().get(count.index()).capacity() < NetworkSpec.UNLIMITED
                && !analysis.flows.forks) {
            return Math.min(bound, analysis.spec.groups().get(count.index()).capacity());
        }
        return bound;
    }

    /** Begins to follow a count. */
    public LevelDistribution distribution(String name) {
        NetworkCounts.Counted count = analysis.counts().get(name);
        return LevelDistribution.of(name, network.catalog, levels(count)).plus(fixed(count));
    }

    /** The levels that add up to a count. */
    private Stream<Level> levels(NetworkCounts.Counted count) {
        return switch (count.place()) {
            case STATION -> levels(count.kind(), part(network.tallies.get(count.index()), count.part()));
            case POOL ->
                Stream.of(Objects.requireNonNull(network.stations[count.index()])
                        .pools()
                        .get(count.part())
                        .tallies
                        .busy);
            case RESOURCE -> Stream.of(network.resources.get(count.index()).tallies.busy);
            case GROUP -> levels(count.kind(), network.groups.tallies.get(count.index()));
            case SYSTEM -> system(count);
        };
    }

    private static Tallies part(TalliesByClass tallies, int kind) {
        return kind < 0 ? tallies.whole : tallies.parts[kind];
    }

    private static Stream<Level> levels(NetworkCounts.Kind kind, Tallies tallies) {
        return switch (kind) {
            case NUMBER -> Stream.of(tallies.queue, tallies.serving(), tallies.blocked);
            case QUEUE -> Stream.of(tallies.queue);
            case ORBIT -> Stream.of(tallies.orbit);
            default -> Stream.of(tallies.serving());
        };
    }

    private Stream<Level> system(NetworkCounts.Counted count) {
        int kind = count.part();
        if (count.kind() == NetworkCounts.Kind.QUEUE) {
            return analysis.stations.stream()
                    .filter(station -> kind < 0 || station.any(visit -> visit.kind() == kind))
                    .map(station -> part(network.tallies.get(station.index), kind).queue);
        }
        Tallies own = network.boundary.nominal.getOrDefault(kind, part(network.boundary.tallies, kind));
        if (analysis.lone || own.has(Tallies.Entry.NUMBER)) {
            return levels(NetworkCounts.Kind.NUMBER, own);
        }
        return isClosed(kind)
                ? Stream.of()
                : network.tallies.stream()
                        .flatMap(each -> Stream.concat(
                                levels(NetworkCounts.Kind.NUMBER, each.whole), Stream.of(each.whole.orbit)));
    }

    private boolean isClosed(int kind) {
        return kind < 0 ? !analysis.open : analysis.spec.classes().get(kind).start() != null;
    }

    /** The part of a count that no level holds: the customers of closed classes. */
    private double fixed(NetworkCounts.Counted count) {
        int kind = count.part();
        if (count.place() != NetworkCounts.Place.SYSTEM
                || count.kind() != NetworkCounts.Kind.NUMBER
                || !isClosed(kind)) {
            return 0;
        }
        return kind < 0
                ? analysis.population
                : analysis.spec.classes().get(kind).population();
    }
}
