package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TrafficEquations;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Declares the load of each resource where it is known, and that the network is unstable where one is sure to be overloaded. */
final class ResourceLoads {
    private final NetworkAnalysis analysis;
    private final TrafficEquations traffic;
    private final Facts facts;
    private final Loads loads;

    ResourceLoads(NetworkAnalysis analysis, Facts facts, Loads loads) {
        this.analysis = analysis;
        this.facts = facts;
        this.loads = loads;
        traffic = analysis.traffic;
    }

    /** Each resource, and each set from which a class can choose, must carry the work that has no other way. */
    void declare() {
        Set<Set<String>> sets = new LinkedHashSet<>();
        analysis.spec.resources().forEach(resource -> sets.add(Set.of(resource.name())));
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                Stream.of(visit.uses(), visit.takes())
                        .filter(units -> units.alternatives().size() > 1)
                        .forEach(units -> sets.add(units.resources()));
            }
        }
        // Sets of alternatives that overlap can each carry their own work, and yet not all of it together.
        Set<String> all = new LinkedHashSet<>();
        sets.stream().filter(names -> names.size() > 1).forEach(all::addAll);
        sets.add(all);
        sets.remove(Set.of());
        for (Set<String> names : sets) {
            List<ResourceSpec> some = names.stream()
                    .map(name -> analysis.spec.resources().get(analysis.names.resource(name)))
                    .toList();
            if (some.stream().noneMatch(ResourceSpec::isInfinite)) {
                teams(names).forEach(team -> declare(names, some, team));
            }
        }
    }

    /** @param team counts units in whole teams of this size, as five nurses carry only one job that needs three */
    private void declare(Set<String> names, List<ResourceSpec> some, int team) {
        double sure = 0;
        double offered = 0;
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                if (!Collections.disjoint(names, visit.uses().resources())) {
                    int units = Loads.mates(station, visit)
                            .mapToInt(each -> each.uses().least(names) / team)
                            .min()
                            .orElseThrow();
                    boolean exact = visit.uses().alternatives().size() == 1
                            && station.has(Property.CONSERVING)
                            && !station.spec.shares()
                            && visit.setup() == null;
                    sure += loads.sureRate(station, visit)
                            * units
                            * Loads.work(station, visit)
                            / Loads.fastest(station);
                    offered +=
                            exact ? traffic.offered(station, visit) * units * Loads.work(station, visit) : Double.NaN;
                }
            }
        }
        boolean kept = names.stream().anyMatch(analysis::isTaken);
        if (kept) {
            double[] held = traffic.carrying(
                    visit -> visit.takes().least(names) / team,
                    visit -> !Collections.disjoint(names, visit.givesBack()));
            for (int n = 0; n < held.length; n++) {
                StationAnalysis station = analysis.stationAt(n);
                ClassService visit = analysis.flows.serviceAt(analysis.flows.nodes.get(n));
                double stay = loads.sureRate(station, visit) > 0
                        ? Loads.mates(station, visit)
                                        .mapToDouble(each -> Loads.shortest(station, each))
                                        .min()
                                        .orElseThrow()
                                / Loads.fastest(station)
                        : 0;
                sure += held[n] * stay;
                offered += held[n] > 0 && !isDelay(station, visit, names) ? Double.NaN : held[n] * stay;
            }
            offered += analysis.flows.forks || analysis.population > 0 || !traffic.isKnown() ? Double.NaN : 0;
        }
        ResourceSpec first = some.get(0);
        double load = offered / (first.units().mean() * loads.available(first));
        boolean repairs = analysis.units().stream()
                .anyMatch(units -> units.repairUses().resources().contains(first.name()));
        if (some.size() == 1
                && team == 1
                && load > 0
                && Double.isFinite(load)
                && !repairs
                && (first.breakdowns() == null
                        || (loads.available(first) < 1
                                && !kept
                                && first.repairUses().isEmpty()))) {
            facts.load(first.name(), load);
        }
        int teams = some.stream().mapToInt(ResourceSpec::most).sum() / team;
        double capacity = Math.min(some.stream().mapToDouble(this::most).sum() / team, teams);
        if (loads.isOverloaded(sure, capacity)) {
            facts.unstable(
                    (some.size() == 1 ? "resource '" + first.name() + "' has " : "the resources " + names + " have ")
                            + Loads.loadOf(sure, capacity) + (team > 1 ? ", as its units work in teams of " + team : "")
                            + ", so a queue grows without limit. Add units, limit the waiting, or give a horizon.");
        }
    }

    /** Whether a customer keeps what it has taken for just its service time here, with no wait in between. */
    private static boolean isDelay(StationAnalysis station, ClassService visit, Set<String> names) {
        boolean takesHere =
                visit.takes().alternatives().size() == 1 && visit.takes().least(names) > 0;
        return station.has(Property.CONSERVING)
                && station.has(Property.LITTLE)
                && !station.spec.shares()
                && !station.holds
                && visit.setup() == null
                && (!station.waits || (takesHere && station.feeders.isEmpty()));
    }

    /** 1, and each larger number of these units that somebody needs at once. */
    private IntStream teams(Set<String> names) {
        IntStream needs = analysis.stations.stream()
                .flatMap(station -> station.classes.stream())
                .flatMap(visit -> Stream.of(visit.uses(), visit.takes()))
                .mapToInt(units -> units.least(names));
        return IntStream.concat(IntStream.of(1), needs.filter(need -> need > 1)).distinct();
    }

    /** A bound on the mean number of units that are held. One that was taken outlasts its shift and its failure. */
    private double most(ResourceSpec resource) {
        Steps shifts = resource.units();
        if (analysis.isTaken(resource.name())) {
            return shifts.period().isPresent() ? shifts.max() : shifts.mean();
        }
        return loads.most(
                resource,
                analysis.stations.stream()
                        .filter(station ->
                                station.any(visit -> visit.uses().resources().contains(resource.name()))));
    }
}
