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
import dev.sojourn.random.internal.Cases;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Declares the load of each station where it is known, and that the network is unstable where that is sure. */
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
                IntStream.concat(IntStream.of(1), station.classes.stream().mapToInt(ClassService::servers))
                        .distinct()
                        .forEach(team -> loads.pools(station, team));
            } else {
                loads.servers(station);
            }
        }
        if (analysis.all(Property.LOAD)) {
            new ResourceLoads(analysis, facts, loads).declare();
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
        if (Double.isFinite(offered / capacity)
                && !station.has(Feature.DELAYED_REPAIR)
                && !station.has(Feature.CONDITIONAL_LAW)) {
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
        double most =
                overruns ? (servers.units().mean() + overtime(servers.units(), Stream.of(station))) * speed : capacity;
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

    boolean isOverloaded(double work, double capacity) {
        return work > 0 && work >= capacity * (1 - ROUNDING) && (work >= capacity * (1 + ROUNDING) || !isClockwork());
    }

    static double fastest(StationAnalysis station) {
        return station.spec.speeds().stream().mapToDouble(speed -> speed).max().orElse(1);
    }

    /** A bound on the share of time for which units work. Waiting for the job in hand, or drawing afresh, can raise it. */
    double available(ResourceSpec units) {
        BreakdownSpec breakdowns = units.breakdowns();
        if (breakdowns == null
                || breakdowns.finishes()
                || units.failsByCases()
                || analysis.spec.resources().stream()
                        .anyMatch(used -> used.preemption() == Preemption.RESAMPLE
                                && breakdowns.uses().resources().contains(used.name()))) {
            return 1;
        }
        return breakdowns.up().mean()
                / (breakdowns.up().mean() + breakdowns.repair().mean());
    }

    /** The rate of those who are sure to bring their work. A fresh draw after an interruption may be shorter. */
    double sureRate(StationAnalysis station, ClassService visit) {
        boolean resampled = station.mayLoseWork(Preemption.RESAMPLE)
                && !station.services(visit).stream().allMatch(Law::isExponential);
        return station.servesAll(visit) && !resampled ? traffic.atLeast(station, visit) : 0;
    }

    /** The server time that one customer takes when the station is saturated, or a lower bound on it. */
    static double work(StationAnalysis station, ClassService visit) {
        ClassTerms.Bulk bulk = visit.bulk();
        ClassTerms.Quantum quantum = visit.quantum();
        if (bulk != null && bulk.max() == NetworkSpec.UNLIMITED) {
            return 0;
        } else if (bulk != null) {
            return mates(station, visit)
                            .mapToDouble(each -> shortest(station, each))
                            .min()
                            .orElseThrow()
                    / bulk.max();
        }
        return shortest(station, visit)
                + (quantum == null || quantum.overhead() == 0
                        ? 0
                        : quantum.overhead()
                                * station.services(visit).stream()
                                        .mapToDouble(law -> turns(law, quantum.length()))
                                        .min()
                                        .orElseThrow());
    }

    /** The classes that can lead a batch in which this class is, or else the class itself. */
    static Stream<ClassService> mates(StationAnalysis station, ClassService visit) {
        return visit.sharesBatches() ? station.classes.stream().filter(ClassService::sharesBatches) : Stream.of(visit);
    }

    static double shortest(StationAnalysis station, ClassService visit) {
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
                .mapToDouble(rule -> rule == null || rule.switchover() == null ? 0 : Cases.leastMean(rule.switchover()))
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

    /** Who serves whom depends on the state, so no load is known. But classes that only some pools serve must fit into them.
     *
     * @param team counts servers in whole teams of this size, as three servers carry only one job that needs two
     */
    private void pools(StationAnalysis station, int team) {
        Map<List<PoolSpec>, Double> work = new LinkedHashMap<>();
        for (ClassService visit : station.classes) {
            List<PoolSpec> able = station.spec.pools().stream()
                    .filter(pool -> pool.lawOf(visit.className()) != null)
                    .toList();
            work.merge(
                    visit.bulk() == null ? able : station.spec.pools(),
                    sureRate(station, visit) * Math.floorDiv(visit.servers(), team) * work(station, visit),
                    Double::sum);
        }
        work.putIfAbsent(station.spec.pools(), 0.0);
        for (List<PoolSpec> some : work.keySet()) {
            double sure = work.entrySet().stream()
                    .filter(entry -> some.containsAll(entry.getKey()))
                    .mapToDouble(Map.Entry::getValue)
                    .sum();
            double servers = some.stream()
                    .mapToDouble(pool -> most(pool.servers(), Stream.of(station)))
                    .sum();
            int teams = some.stream().mapToInt(pool -> pool.servers().most()).sum() / team;
            double capacity = Math.min(servers / team, teams) * available(station.spec.servers()) * fastest(station);
            if (isOverloaded(sure, capacity)) {
                facts.unstable("station '" + station.name + "' has " + loadOf(sure, capacity) + " on the pools "
                        + some.stream().map(PoolSpec::name).toList() + REMEDY);
                return;
            }
        }
    }

    static String loadOf(double work, double capacity) {
        return capacity == 0
                ? "work but in the end nobody on duty"
                : "a load of " + NumberText.of(work / capacity) + " or more";
    }

    /** A bound on the mean number of units at work for these stations. Those that finish in overtime outlast their shifts. */
    double most(ResourceSpec units, Stream<StationAnalysis> users) {
        Steps shifts = units.units();
        boolean overruns = shifts.period().isPresent() && !units.suspends();
        return (shifts.mean() + (overruns ? overtime(shifts, users) : 0)) * available(units);
    }

    /** A bound on the mean number of units in overtime: each that leaves finishes at most one service, of these laws. */
    private static double overtime(Steps units, Stream<StationAnalysis> users) {
        double leaving = 0;
        for (int i = 0; i < units.count(); i++) {
            leaving += Math.max(0, units.value(i) - units.value((i + 1) % units.count()));
        }
        double each = users.mapToDouble(Loads::overshoot).sum();
        return leaving == 0
                ? 0
                : Math.min(
                        units.max() - units.mean(),
                        leaving * each / units.period().orElseThrow());
    }

    /** Lorden's bound on the mean overshoot of a sum, E S^2 / E S, added over the laws. It holds for whole services at full speed. */
    private static double overshoot(StationAnalysis station) {
        boolean whole = !station.interrupts
                && station.spec.speeds().isEmpty()
                && !station.spec.shares()
                && !station.has(Feature.SETUP)
                && !station.has(Feature.SEVERAL_SERVERS);
        return station.classes.stream()
                .flatMap(visit -> station.services(visit).stream())
                .distinct()
                .filter(law -> law.mean() > 0)
                .mapToDouble(
                        law -> whole && law.isIndependent() ? law.moment(2) / law.mean() : Double.POSITIVE_INFINITY)
                .sum();
    }

    /** Whether nothing is left to chance, so that a load of exactly 1 can be kept up. */
    private boolean isClockwork() {
        return !analysis.flows.byChance
                && analysis.spec.sources().stream()
                        .map(SourceSpec::arrivals)
                        .allMatch(arrivals -> Cases.of(arrivals.gap()).stream().allMatch(gap -> gap.variance() == 0)
                                && arrivals.factor() == null
                                && arrivals.batch().variance() == 0)
                && analysis.stations.stream()
                        .noneMatch(station -> station.any(
                                visit -> station.services(visit).stream().anyMatch(law -> law.variance() > 0)));
    }
}
