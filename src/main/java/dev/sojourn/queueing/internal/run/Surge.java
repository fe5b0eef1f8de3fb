package dev.sojourn.queueing.internal.run;

import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The full start of a network, from which a pilot run looks for a second regime. A crowd comes through the sources at once, which
 * fills the rooms and orbits behind them. A station whose speed or admission depends on the number present is also filled
 * directly, as a slower one before it would keep the crowd away.
 */
final class Surge {
    /** Far beyond any threshold in a list of speeds or of balking, and yet drained in a fraction of a pilot run's time. */
    private static final int CROWD = 1000;

    /** The customers that all stations together get directly. */
    private static final int MOST = 20_000;

    private final NetworkState network;
    private final NetworkAnalysis analysis;

    Surge(NetworkState network) {
        this.network = network;
        analysis = network.analysis;
    }

    /** Says whether the network has a finite room, or anything that depends on how many are present and can bring more work. */
    boolean isWorthTrying() {
        return analysis.flows.hasUsersRule
                || analysis.conditions.readsCounts
                || analysis.stations.stream()
                        .anyMatch(station -> station.limited
                                || dependsOnNumber(station)
                                || station.has(Feature.RETRIAL)
                                || station.has(Feature.BALKING)
                                || station.any(visit -> station.abandons(visit)
                                        && !visit.abandonTo().equals(RouteSpec.To.LEAVE)));
    }

    private static boolean dependsOnNumber(StationAnalysis station) {
        return station.has(Feature.SPEEDS)
                || station.has(Feature.ADMISSION_RULE)
                || station.has(Feature.CONDITIONAL_LAW);
    }

    /** A customer who is put down in mid-route has no place in a group and has taken nothing, so it could exceed their limits. */
    private boolean canBeFilled(FlowGraph.Node node) {
        return node.within() == null
                && dependsOnNumber(analysis.stations.get(node.station()))
                && analysis.spec.groups().isEmpty()
                && analysis.stations.stream().noneMatch(station -> station.has(Feature.TAKES));
    }

    private boolean hasRoom(StationAnalysis station) {
        double servers = station.limitsQueue ? 0 : station.spec.fewestServers();
        return network.present(station.index) < servers + station.spec.waiting();
    }

    /** Where the next customer of a closed class begins in a full start: the station that a crowd slows most, while it has room. */
    Optional<StationAnalysis> crowded(int kind) {
        return analysis.flows.nodes.stream()
                .filter(node -> node.closed() && node.kind() == kind && canBeFilled(node))
                .map(node -> analysis.stations.get(node.station()))
                .filter(station -> station.has(Feature.SPEEDS) && hasRoom(station))
                .min(Comparator.comparingDouble(station ->
                        station.spec.speedWith(NetworkSpec.UNLIMITED) / Collections.max(station.spec.speeds())));
    }

    /** Brings in the open customers. */
    void arrive() {
        List<FlowGraph.Node> nodes = analysis.flows.nodes.stream()
                .filter(node -> !node.closed() && canBeFilled(node))
                .sorted(Comparator.comparingDouble(node -> -rate(node)))
                .toList();
        Set<Integer> filled = new HashSet<>();
        for (FlowGraph.Node node : nodes) {
            // The class that comes most often stands for all.
            if (filled.add(node.station())) {
                fill(node, MOST / nodes.size());
            }
        }
        double total = analysis.spec.sources().stream()
                .mapToDouble(source -> source.arrivals().leastRate())
                .sum();
        network.sources.forEach((index, source) -> {
            double share = analysis.spec.sources().get(index).arrivals().leastRate() / total;
            for (int i = (int) (CROWD * share); i > 0; i--) {
                source.emit();
            }
        });
    }

    private double rate(FlowGraph.Node node) {
        return analysis.traffic.atLeast(analysis.stations.get(node.station()), analysis.flows.serviceAt(node));
    }

    private void fill(FlowGraph.Node node, int most) {
        StationAnalysis station = analysis.stations.get(node.station());
        int origin = analysis.flows.entering.containsKey(node.kind())
                ? node.kind()
                : analysis.flows.entering.keySet().iterator().next();
        int crowd = Math.min(most, CROWD + station.spec.speeds().size());
        for (int i = 0; i < crowd && hasRoom(station); i++) {
            Customer customer = network.customers.open(node.kind(), network.sim.stamp());
            customer.origin = origin;
            network.keys.open(customer, station.name.hashCode(), i);
            network.boundary.enter(customer, origin);
            Objects.requireNonNull(network.stations[station.index]).send(customer);
        }
    }
}
