package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What follows for a steady state beyond each station's own load: who only circles by giving up, and when all is sure to be well. */
final class Stability {
    private static final double ROUNDING = 1e-9;

    private final NetworkAnalysis analysis;
    private final DeclaredFacts facts;
    private final Map<Integer, List<FlowGraph.Move>> moves;

    private Stability(NetworkAnalysis analysis, DeclaredFacts facts) {
        this.analysis = analysis;
        this.facts = facts;
        moves = analysis.flows.moves.stream().collect(Collectors.groupingBy(FlowGraph.Move::from));
    }

    /** Call it once the loads have been declared. */
    static void declare(NetworkAnalysis analysis, DeclaredFacts facts) {
        Stability stability = new Stability(analysis, facts);
        for (int node = 0; node < analysis.flows.nodes.size() && facts.unstable == null; node++) {
            if (analysis.stationAt(node).abandons(stability.visit(node))) {
                stability.circle(node).ifPresent(stability::checkCircle);
            }
        }
        facts.stable = facts.unstable == null
                && !analysis.flows.forks
                && analysis.spec.sources().stream()
                        .noneMatch(source -> source.arrivals().gap() instanceof Cases)
                && (!analysis.open || analysis.stations.stream().allMatch(stability::isSureToDrain));
    }

    private ClassService visit(int node) {
        return analysis.flows.serviceAt(analysis.flows.nodes.get(node));
    }

    private boolean isDelay(int node) {
        return analysis.stationAt(node).spec.isInfinite() && !analysis.stationAt(node).waits;
    }

    /** The queues among which a customer can go by giving up, also through delays; or nothing if it can get away unserved. */
    private Optional<List<Integer>> circle(int first) {
        Set<Integer> reached = new LinkedHashSet<>(List.of(first));
        for (Deque<Integer> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
            int node = open.remove();
            StationAnalysis station = analysis.stationAt(node);
            if (!station.admitsAll(visit(node)) || station.canBeDisplaced(visit(node))) {
                return Optional.empty();
            }
            for (FlowGraph.Move move : moves.getOrDefault(node, List.of())) {
                if (isDelay(node)
                        ? move.cause() != FlowGraph.Cause.ABANDONMENT
                        : move.cause() == FlowGraph.Cause.ABANDONMENT) {
                    if (move.to() == FlowGraph.OUT || analysis.flows.forks) {
                        return Optional.empty();
                    } else if (reached.add(move.to())) {
                        open.add(move.to());
                    }
                }
            }
        }
        return Optional.of(reached.stream().filter(node -> !isDelay(node)).toList());
    }

    /** Each who comes to those queues must be served at one of them, so their servers together must keep up. */
    private void checkCircle(List<Integer> queues) {
        double coming = 0;
        Map<StationAnalysis, Double> most = new LinkedHashMap<>();
        Set<List<Integer>> counted = new HashSet<>();
        for (int node : queues) {
            StationAnalysis station = analysis.stationAt(node);
            if (counted.add(List.of(station.index, visit(node).kind()))) {
                coming += analysis.traffic.atLeast(station, visit(node));
            }
            most.merge(station, throughput(station, visit(node)), Math::max);
        }
        double capacity = most.values().stream().mapToDouble(rate -> rate).sum();
        // Without chance, a load of exactly 1 can be kept up.
        boolean random = queues.stream()
                .anyMatch(node -> Cases.of(visit(node).service()).stream().allMatch(law -> law.variance() > 0));
        if (coming > 0 && coming >= capacity * (random ? 1 - ROUNDING : 1 + ROUNDING)) {
            facts.unstable("those who give up at "
                    + most.keySet().stream()
                            .map(station -> "'" + station.name + "'")
                            .collect(Collectors.joining(" or "))
                    + " only queue again, and the load is " + NumberText.of(coming / capacity)
                    + " or more, so the queue grows without limit. Add servers, let some leave, or give a horizon.");
        }
    }

    /** A bound on the rate at which a station can serve a class. */
    private static double throughput(StationAnalysis station, ClassService visit) {
        if (station.spec.isInfinite() || station.mayLoseWork(Preemption.RESAMPLE)) {
            return Double.POSITIVE_INFINITY;
        }
        double speed =
                station.spec.speeds().stream().mapToDouble(each -> each).max().orElse(1);
        double shortest =
                station.services(visit).stream().mapToDouble(Law::mean).min().orElseThrow();
        return station.spec.mostServers()
                * speed
                / shortest
                * (visit.bulk() == null ? 1 : visit.bulk().max());
    }

    /** A sufficient condition. With several classes, loads under 1 are not one: a network can starve its own servers. */
    private boolean isSureToDrain(StationAnalysis station) {
        if (station.classes.isEmpty()) {
            return true;
        }
        if (station.has(Feature.RETRIAL)) {
            return false;
        }
        boolean bounded =
                station.spec.waiting() < NetworkSpec.UNLIMITED && (station.limitsQueue || !station.spec.isInfinite());
        if (bounded && !station.blocks()) {
            return true;
        }
        boolean rateKnown = !station.any(visit -> Double.isNaN(analysis.traffic.offered(station, visit)));
        boolean ends = !station.any(visit -> !Double.isFinite(Cases.greatestMean(visit.service())));
        if (station.holds || !station.has(Property.CONSERVING) || !ends) {
            return false;
        }
        if (!station.waits && station.spec.isInfinite()) {
            // Only a rule could keep sending customers round.
            return rateKnown || !analysis.flows.ruled;
        }
        boolean alone = analysis.spec.classes().size() == 1 || station.feeders.isEmpty();
        return rateKnown && alone && station.has(Property.MARKOV) && facts.loads.getOrDefault(station.name, 1.0) < 1;
    }
}
