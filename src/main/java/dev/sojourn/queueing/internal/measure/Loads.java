package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Steps;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TrafficEquations;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.PollingSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Declares the load of each station and resource where it is known, and that the network is unstable where that is sure. */
final class Loads {
    private static final double ROUNDING = 1e-9;
    /** A queue with a lower load can be seen often by a run that never sees it two long. */
    private static final double LIGHT = 0.2;
    /** The most terms in the sum for the mean number of turns of a round robin. */
    private static final int TURNS = 100_000;

    private static final String REMEDY =
            ", so its queue grows without limit. Add servers, limit the waiting, or give a horizon.";

    private final NetworkAnalysis analysis;
    private final TrafficEquations traffic;
    private final Facts facts;
    private boolean light;

    private Loads(NetworkAnalysis analysis, Facts facts) {
        this.analysis = analysis;
        this.facts = facts;
        traffic = analysis.traffic;
    }

    /** Returns whether some queue is lightly loaded. */
    static boolean declare(NetworkAnalysis analysis, Facts facts) {
        Loads loads = new Loads(analysis, facts);
        for (StationAnalysis station : analysis.stations) {
            if (station.name.equals(analysis.traffic.trap)) {
                facts.unstable("customers who come to '" + station.name
                        + "' can never leave the system. Give some route a way to the exit.");
            }
            if (station.classes.isEmpty() || station.spec.isInfinite() || !station.has(Property.LOAD)) {
                continue;
            }
            if (station.spec.isPooled()) {
                loads.pools(station);
            } else {
                loads.servers(station);
            }
        }
        if (analysis.all(Property.LOAD)) {
            loads.resources();
        }
        return loads.light;
    }

    private void servers(StationAnalysis station) {
        StationSpec spec = station.spec;
        ResourceSpec servers = spec.servers();
        double speed = station.limited ? fastest(station) : spec.speedWith(NetworkSpec.UNLIMITED);
        double capacity = servers.units().mean() * available(servers) * speed;
        double offered = station.classes.stream()
                .mapToDouble(visit -> traffic.offered(station, visit) * work(station, visit))
                .sum();
        if (Double.isFinite(offered / capacity) && !station.has(Feature.DELAYED_REPAIR)) {
            facts.load(station.name, offered / capacity);
            light |= spec.waiting() > 1 && offered > 0 && offered / capacity < LIGHT;
        }
        double sure = station.classes.stream()
                .mapToDouble(visit -> sureRate(station, visit) * work(station, visit))
                .sum();
        boolean overruns = servers.units().varies()
                && servers.units().period().isPresent()
                && !servers.suspends()
                && !spec.shares();
        double most = overruns ? (servers.units().mean() + overtime(station)) * speed : capacity;
        if (isOverloaded(sure, most)) {
            Steps shifts = servers.units();
            facts.unstable(
                    capacity == 0
                            ? "nobody is on duty at '" + station.name + "' after time "
                                    + NumberText.of(shifts.time(shifts.count() - 1))
                                    + ", but customers keep coming. Give a period or a horizon."
                            : "station '" + station.name + "' has a load of " + NumberText.of(sure / capacity)
                                    + (Double.isNaN(offered) ? " or more" : "") + REMEDY);
        } else if (station.has(Feature.POLLING) && !spec.hasShifts() && !spec.hasBreakdowns()) {
            polling(station, sure / most);
        }
    }

    private boolean isOverloaded(double work, double capacity) {
        return work > 0 && work >= capacity * (1 - ROUNDING) && (work >= capacity * (1 + ROUNDING) || !isClockwork());
    }

    private static double fastest(StationAnalysis station) {
        return station.spec.speeds().stream().mapToDouble(speed -> speed).max().orElse(1);
    }

    /** A bound on the share of time for which units work. Waiting for the job in hand, or drawing afresh, can raise it. */
    private double available(ResourceSpec units) {
        BreakdownSpec breakdowns = units.breakdowns();
        if (breakdowns == null
                || breakdowns.finishes()
                || analysis.spec.resources().stream()
                        .anyMatch(used -> used.preemption() == Preemption.RESAMPLE
                                && breakdowns.uses().resources().contains(used.name()))) {
            return 1;
        }
        return breakdowns.up().mean()
                / (breakdowns.up().mean() + breakdowns.repair().mean());
    }

    /** The rate of those who are sure to bring their work. A fresh draw after an interruption may be shorter. */
    private double sureRate(StationAnalysis station, ClassService visit) {
        boolean resampled = station.mayLoseWork(Preemption.RESAMPLE)
                && !station.services(visit).stream().allMatch(Law::isExponential);
        return station.servesAll(visit) && !resampled ? traffic.atLeast(station, visit) : 0;
    }

    /** The server time that one customer takes when the station is saturated, or a lower bound on it. */
    private static double work(StationAnalysis station, ClassService visit) {
        ClassTerms.Bulk bulk = visit.bulk();
        ClassTerms.Quantum quantum = visit.quantum();
        if (bulk != null) {
            return mates(station, visit)
                            .mapToDouble(each -> shortest(station, each))
                            .min()
                            .orElseThrow()
                    / bulk.max();
        }
        return shortest(station, visit)
                + (quantum == null || quantum.overhead() == 0
                        ? 0
                        : quantum.overhead() * turns(visit.service(), quantum.length()));
    }

    /** The classes that can lead a batch in which this class is, or else the class itself. */
    private static Stream<ClassService> mates(StationAnalysis station, ClassService visit) {
        return visit.bulk() == null || visit.own().bulk() != null
                ? Stream.of(visit)
                : station.classes.stream().filter(each -> each.own().bulk() == null);
    }

    private static double shortest(StationAnalysis station, ClassService visit) {
        // Draws that depend on each other need not have their mean in those services that take several servers.
        return station.services(visit).stream()
                .mapToDouble(law -> visit.servers() == 1 || law.isIndependent() ? law.mean() : 0)
                .min()
                .orElseThrow();
    }

    /** The mean number of turns: 1 and the sum over k of P(S > k q). */
    private static double turns(Law service, double quantum) {
        double turns = 1;
        double more = 1;
        for (int k = 1; k <= TURNS && more > ROUNDING * ROUNDING; k++) {
            more = service.survival(k * quantum * (1 + ROUNDING));
            turns += more;
        }
        return Math.max(turns, service.mean() / quantum);
    }

    /** A cycle takes R / (1 - load) for switchovers of R in all, and a class must not bring more in one than a visit serves. */
    private void polling(StationAnalysis station, double load) {
        double switchovers = station.classes.stream()
                .map(ClassService::polling)
                .mapToDouble(rule -> rule == null || rule.switchover() == null
                        ? 0
                        : rule.switchover().mean())
                .sum();
        for (ClassService visit : station.classes) {
            PollingSpec rule = visit.polling();
            double perCycle = sureRate(station, visit) * switchovers / (1 - load);
            if (rule != null && rule.limit() != NetworkSpec.UNLIMITED && isOverloaded(perCycle, rule.limit())) {
                facts.unstable("in each polling cycle at '" + station.name + "' " + NumberText.of(perCycle)
                        + " or more customers come"
                        + (analysis.hasClasses() ? " of class '" + visit.className() + "'" : "")
                        + ", but a visit serves at most " + rule.limit()
                        + ", so the queue grows without limit. Serve more in a visit, or give a horizon.");
            }
        }
    }

    /** Who serves whom depends on the state, so no load is known. But classes that only some pools serve must fit into them. */
    private void pools(StationAnalysis station) {
        Map<List<PoolSpec>, Double> work = new LinkedHashMap<>();
        for (ClassService visit : station.classes) {
            List<PoolSpec> able = station.spec.pools().stream()
                    .filter(pool -> pool.lawOf(visit.className()) != null)
                    .toList();
            work.merge(
                    visit.bulk() == null ? able : station.spec.pools(),
                    sureRate(station, visit) * visit.servers() * work(station, visit),
                    Double::sum);
        }
        work.putIfAbsent(station.spec.pools(), 0.0);
        for (List<PoolSpec> some : work.keySet()) {
            double sure = work.entrySet().stream()
                    .filter(entry -> some.containsAll(entry.getKey()))
                    .mapToDouble(Map.Entry::getValue)
                    .sum();
            double capacity = some.stream()
                            .mapToDouble(pool -> most(pool.servers(), false))
                            .sum()
                    * available(station.spec.servers())
                    * fastest(station);
            if (isOverloaded(sure, capacity)) {
                facts.unstable("station '" + station.name + "' has " + loadOf(sure, capacity) + " on the pools "
                        + some.stream().map(PoolSpec::name).toList() + REMEDY);
                return;
            }
        }
    }

    private static String loadOf(double work, double capacity) {
        return capacity == 0
                ? "work but in the end nobody on duty"
                : "a load of " + NumberText.of(work / capacity) + " or more";
    }

    /** A bound on the mean number of units at work. Those that finish in overtime, or are kept, outlast their shifts. */
    private double most(ResourceSpec units, boolean kept) {
        Steps shifts = units.units();
        boolean overruns = shifts.period().isPresent() && (kept || !units.suspends());
        return (overruns ? shifts.max() : shifts.mean()) * (kept ? 1 : available(units));
    }

    /** Each resource, and each set from which a class can choose, must carry the work that has no other way. */
    private void resources() {
        Set<Set<String>> sets = new LinkedHashSet<>();
        analysis.spec.resources().forEach(resource -> sets.add(Set.of(resource.name())));
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                Stream.of(visit.uses(), visit.takes())
                        .filter(units -> units.alternatives().size() > 1)
                        .forEach(units -> sets.add(units.resources()));
            }
        }
        for (Set<String> names : sets) {
            List<ResourceSpec> some = names.stream()
                    .map(name -> analysis.spec.resources().get(analysis.names.resource(name)))
                    .toList();
            if (some.stream().noneMatch(ResourceSpec::isInfinite)) {
                resources(names, some);
            }
        }
    }

    private void resources(Set<String> names, List<ResourceSpec> some) {
        double sure = 0;
        double offered = 0;
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                if (!Collections.disjoint(names, visit.uses().resources())) {
                    int units = mates(station, visit)
                            .mapToInt(each -> each.uses().least(names))
                            .min()
                            .orElseThrow();
                    boolean exact = visit.uses().alternatives().size() == 1
                            && station.has(Property.CONSERVING)
                            && !station.spec.shares()
                            && visit.setup() == null;
                    sure += sureRate(station, visit) * units * work(station, visit) / fastest(station);
                    offered += exact ? traffic.offered(station, visit) * units * work(station, visit) : Double.NaN;
                }
            }
        }
        boolean kept = names.stream().anyMatch(analysis::isTaken);
        if (kept) {
            double[] held = traffic.carrying(
                    visit -> visit.takes().least(names), visit -> !Collections.disjoint(names, visit.givesBack()));
            for (int n = 0; n < held.length; n++) {
                StationAnalysis station = analysis.stationAt(n);
                ClassService visit = analysis.flows.serviceAt(analysis.flows.nodes.get(n));
                double stay = sureRate(station, visit) > 0
                        ? mates(station, visit)
                                        .mapToDouble(each -> shortest(station, each))
                                        .min()
                                        .orElseThrow()
                                / fastest(station)
                        : 0;
                sure += held[n] * stay;
                offered += held[n] > 0 && !isDelay(station, visit, names) ? Double.NaN : held[n] * stay;
            }
            offered += analysis.flows.forks || analysis.population > 0 || !traffic.isKnown() ? Double.NaN : 0;
        }
        ResourceSpec first = some.get(0);
        double load = offered / (first.units().mean() * available(first));
        boolean repairs = analysis.units().stream()
                .anyMatch(units -> units.repairUses().resources().contains(first.name()));
        if (some.size() == 1
                && load > 0
                && Double.isFinite(load)
                && !repairs
                && (first.breakdowns() == null
                        || (available(first) < 1 && !kept && first.repairUses().isEmpty()))) {
            facts.load(first.name(), load);
        }
        double capacity = some.stream()
                .mapToDouble(resource -> most(resource, analysis.isTaken(resource.name())))
                .sum();
        if (isOverloaded(sure, capacity)) {
            facts.unstable(
                    (some.size() == 1 ? "resource '" + first.name() + "' has " : "the resources " + names + " have ")
                            + loadOf(sure, capacity)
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

    /** A bound on the mean number of servers in overtime: each that leaves finishes at most one service. */
    private static double overtime(StationAnalysis station) {
        Steps servers = station.spec.servers().units();
        double leaving = 0;
        for (int i = 0; i < servers.count(); i++) {
            leaving += Math.max(0, servers.value(i) - servers.value((i + 1) % servers.count()));
        }
        // Lorden's bound on the mean overshoot of a sum, E S^2 / E S, holds for one law at full speed.
        Law law = station.classes.get(0).service();
        boolean bounded =
                station.classes.stream().allMatch(visit -> visit.service().equals(law) && visit.setup() == null)
                        && law.isIndependent()
                        && station.has(Property.CONSERVING)
                        && !station.interrupts
                        && law.mean() > 0;
        return Math.min(
                servers.max() - servers.mean(),
                bounded
                        ? leaving
                                * law.moment(2)
                                / law.mean()
                                / servers.period().orElseThrow()
                        : Double.POSITIVE_INFINITY);
    }

    /** Whether nothing is left to chance, so that a load of exactly 1 can be kept up. */
    private boolean isClockwork() {
        return !analysis.flows.byChance
                && analysis.spec.sources().stream()
                        .map(SourceSpec::arrivals)
                        .allMatch(arrivals ->
                                (arrivals.gap() == null || arrivals.gap().variance() == 0)
                                        && arrivals.batch().variance() == 0)
                && analysis.stations.stream()
                        .noneMatch(station -> station.any(
                                visit -> station.services(visit).stream().anyMatch(law -> law.variance() > 0)));
    }
}
