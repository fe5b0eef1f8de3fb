package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.Feature;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.SystemBoundary;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.station.StationState;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;

/** Declares the measures of a network, with their natural estimators. */
public final class NetworkMeasures {
    /** The measures of one station, group or the system, or of one class there. It is fixed if its number is. */
    record Subject(String name, Tallies tallies, boolean fixed, Map<String, Measure> measures) {
        Measure get(String what) {
            return Objects.requireNonNull(measures.get(what));
        }
    }

    /** Some like units, with their tallies. */
    private record Staff(ResourceSpec spec, Tallies tallies) {}

    private final NetworkState network;
    private final NetworkAnalysis analysis;
    private final Simulation sim;
    private final Map<String, Subject> subjects = new LinkedHashMap<>();

    private final CustomerCounts counts;

    private NetworkMeasures(NetworkState network, CustomerCounts counts) {
        this.counts = counts;
        this.network = network;
        analysis = network.analysis;
        sim = network.sim;
    }

    public static void declare(NetworkState network) {
        Simulation sim = network.sim;
        Map<String, Tallies> named = byName(network);
        named.forEach((name, tallies) -> {
            // Observers find shared and absent tallies under every name that a measure has.
            boolean shared = !name.equals(tallies.page.name());
            if (shared || !tallies.has(Tallies.Entry.WAIT)) {
                sim.offer(name + ".wait", tallies.wait);
            }
            if (shared || !tallies.has(Tallies.Entry.SOJOURN)) {
                sim.offer(name + ".sojourn", tallies.sojourn);
            }
        });
        network.groups.tallies.stream()
                .filter(group -> !group.has(Tallies.Entry.SOJOURN))
                .forEach(group -> sim.offer(group.page.name() + ".sojourn", group.sojourn));
        AddedMeasures added = new AddedMeasures(network, named);
        List<Quantity> extras =
                network.analysis.spec.extras().stream().map(added::quantity).toList();
        network.catalog.facts.importances.add(all -> NetworkImportance.declare(all, network, extras));
        CustomerCounts counts = new CustomerCounts(network);
        sim.describe(() -> new NetworkMeasures(network, counts).describe(extras));
    }

    private static Map<String, Tallies> byName(NetworkState network) {
        NetworkAnalysis analysis = network.analysis;
        Map<String, Tallies> all = new LinkedHashMap<>();
        for (int s = 0; s <= analysis.stations.size(); s++) {
            TallyLayout.Book book =
                    s < analysis.stations.size() ? analysis.layout.stations.get(s) : analysis.layout.system;
            TalliesByClass tallies = s < analysis.stations.size() ? network.tallies.get(s) : network.boundary.tallies;
            all.put(book.whole().name(), tallies.whole);
            if (analysis.hasClasses()) {
                book.parts().forEach((kind, page) -> all.put(page.name(), tallies.parts[kind]));
            }
        }
        network.boundary.nominal.values().forEach(tallies -> all.put(tallies.page.name(), tallies));
        return all;
    }

    private void describe(List<Quantity> extras) {
        Map<MeasureSpec, Measure> added = new LinkedHashMap<>();
        for (int i = 0; i < extras.size(); i++) {
            MeasureSpec extra = analysis.spec.extras().get(i);
            Measure measure = sim.measure(extra.name(), extras.get(i)).headline();
            boolean share = extra.statistic() == MeasureSpec.Statistic.ABOVE
                    || extra.statistic() == MeasureSpec.Statistic.SERVICE_LEVEL;
            added.put(extra, share ? measure.share() : positive(measure));
        }
        for (StationAnalysis station : analysis.stations) {
            TalliesByClass tallies = network.tallies.get(station.index);
            station(station.name, station, tallies.whole, -1);
            for (ClassService visit : analysis.hasClasses() ? station.classes : List.<ClassService>of()) {
                station(
                        TallyLayout.name(analysis, station.name, visit.kind()),
                        station,
                        tallies.parts[visit.kind()],
                        visit.kind());
            }
            for (Staff pool : pools(station)) {
                units(pool);
                positive(sim.measure(pool.spec.name() + ".throughput", pool.tallies.served.rate()));
            }
        }
        for (ResourceState resource : network.resources) {
            sim.measure(resource.spec.name() + ".busy", resource.tallies.busy.average())
                    .range(0, resource.spec.isInfinite() ? Double.POSITIVE_INFINITY : resource.spec.most());
            units(new Staff(resource.spec, resource.tallies));
        }
        for (Tallies tallies : network.groups.tallies) {
            Subject group = subject(tallies.page.name(), tallies, false);
            put(group, "number", tallies.present());
            put(group, "sojourn", tallies.sojourn.mean());
            put(group, "throughput", tallies.throughput());
        }
        systems();
        network.catalog.measures.values().forEach(measure -> Meanings.standard(measure, analysis.population > 0));
        Meanings.twins(subjects.values(), network.catalog.measures);
        added.forEach((extra, measure) -> Meanings.added(measure, extra, analysis.spec.time()));
        ErlangFormulas.declare(analysis, subjects, added);
        if (analysis.stations.size() == 1) {
            StationAnalysis station = analysis.stations.get(0);
            Objects.requireNonNull(subjects.get(station.name))
                    .get(station.refuses() ? "blocking" : "wait")
                    .headline();
        }
        if (!network.isTerminating()) {
            NetworkEstimators.declare(network, subjects);
            HeavyTails.declare(analysis, subjects, added);
        }
    }

    private void systems() {
        SystemBoundary boundary = network.boundary;
        Subject system = system(NetworkSpec.SYSTEM, boundary.tallies.whole, -1);
        counts.declareEnd();
        for (int kind : analysis.hasClasses() ? analysis.origins : Set.<Integer>of()) {
            system(TallyLayout.name(analysis, NetworkSpec.SYSTEM, kind), boundary.tallies.parts[kind], kind);
        }
        boundary.nominal.forEach((kind, tallies) -> system(tallies.page.name(), tallies, kind));
        system.get("sojourn").headline();
    }

    private Subject subject(String name, Tallies tallies, boolean fixed) {
        Subject subject = new Subject(name, tallies, fixed, new HashMap<>());
        subjects.put(name, subject);
        return subject;
    }

    static Measure positive(Measure measure) {
        return measure.range(0, Double.POSITIVE_INFINITY);
    }

    private Measure put(Subject subject, String what, Quantity natural) {
        Measure measure = positive(sim.measure(subject.name + "." + what, natural));
        subject.measures.put(what, measure);
        return measure;
    }

    /** @param kind the class, or -1 for all */
    private void station(String name, StationAnalysis station, Tallies tallies, int kind) {
        Subject subject = subject(name, tallies, false);
        put(subject, "number", tallies.present());
        put(subject, "queue", tallies.queue.average());
        put(subject, "wait", tallies.wait.mean());
        put(subject, "sojourn", tallies.sojourn.mean());
        if (!station.spec.isInfinite()) {
            put(subject, "utilization", share(busy(station, kind), staff(station)))
                    .share();
        }
        outcomes(subject);
        counts.declare(name, tallies, CustomerCounts.holdsAll(station, kind), true);
        if (tallies.has(Tallies.Entry.SETUP)) {
            put(subject, "setup", tallies.setup.average());
        }
        if (station.feedsBlocking) {
            put(subject, "blocked", tallies.blocked.average());
        }
        if (station.spec.retry() != null) {
            put(subject, "orbit", tallies.orbit.average());
        }
        if (kind < 0 && station.spec.hasShifts()) {
            put(subject, "overtime", overtime(staff(station)));
        }
        if (kind < 0 && station.spec.hasBreakdowns()) {
            put(
                            subject,
                            "down",
                            station.spec.servers().breakdowns() != null ? tallies.down.average() : down(pools(station)))
                    .share();
        }
    }

    /** Declares the measures of a pool or a resource. */
    private void units(Staff units) {
        String name = units.spec.name();
        if (!units.spec.isInfinite()) {
            sim.measure(name + ".utilization", share(units.tallies.busy.average(), List.of(units)))
                    .share();
        }
        if (units.spec.units().varies()) {
            positive(sim.measure(name + ".overtime", overtime(List.of(units))));
        }
        if (units.spec.breakdowns() != null) {
            sim.measure(name + ".down", units.tallies.down.average()).share();
        }
    }

    private List<Staff> pools(StationAnalysis station) {
        StationState state = network.stations[station.index];
        return state == null
                ? List.of()
                : state.pools().stream()
                        .map(pool -> new Staff(pool.spec, pool.tallies))
                        .toList();
    }

    /** A station's pools, or else its own servers. */
    private List<Staff> staff(StationAnalysis station) {
        List<Staff> pools = pools(station);
        Tallies whole = network.tallies.get(station.index).whole;
        return pools.isEmpty()
                ? station.spec.serverSets().stream()
                        .map(set -> new Staff(set, whole))
                        .toList()
                : pools;
    }

    private Quantity overtime(List<Staff> staff) {
        return sum(staff.stream()
                .map(each -> network.isTerminating() ? each.tallies.overtime.perRun() : each.tallies.overtime.average())
                .toList());
    }

    /** The share of all these servers that are broken. */
    private Quantity down(List<Staff> pools) {
        double servers = pools.stream().mapToDouble(pool -> pool.spec.most()).sum();
        return sum(pools.stream()
                .map(pool -> pool.tallies.down.average().times(pool.spec.most() / servers))
                .toList());
    }

    private void outcomes(Subject subject) {
        Tallies tallies = subject.tallies;
        put(subject, "throughput", tallies.throughput());
        Quantity arrivals = tallies.has(Tallies.Entry.ARRIVALS) ? tallies.arrivals.rate() : sim.constant(1);
        put(subject, "blocking", tallies.refused.rate().over(arrivals)).share();
        put(subject, "abandonment", tallies.abandoned.rate().over(arrivals)).share();
        if (tallies.has(Tallies.Entry.BALKED)) {
            put(subject, "balking", tallies.balked.rate().over(arrivals)).share();
        }
        if (tallies.has(Tallies.Entry.DISPLACED)) {
            put(subject, "displaced", tallies.displaced.rate().over(arrivals)).share();
        }
    }

    /** The mean number of servers that work for a class, or with -1 for any. */
    private Quantity busy(StationAnalysis station, int kind) {
        if (!station.has(Feature.SEVERAL_SERVERS)) {
            return total(List.of(station), kind, each -> each.busy.average());
        }
        TalliesByClass tallies = network.tallies.get(station.index);
        return sum(station.classes.stream()
                .filter(visit -> kind < 0 || visit.kind() == kind)
                .map(visit -> tallies.parts[visit.kind()].busy.average().times(visit.servers()))
                .toList());
    }

    /** Busy time over the time that these units are on duty, which is 0 while none is. */
    private Quantity share(Quantity busy, List<Staff> staff) {
        if (busy instanceof Constant) {
            // Nobody ever works here.
            return busy;
        }
        Quantity duty = sum(staff.stream()
                .map(each -> each.tallies.has(Tallies.Entry.DUTY)
                        ? each.tallies.duty.average().plus(each.tallies.overtime.average())
                        : sim.constant(each.spec.most()))
                .toList());
        return staff.stream().anyMatch(each -> each.spec.units().min() > 0)
                ? busy.over(duty)
                : sim.function(x -> x[1] > 0 ? x[0] / x[1] : 0, busy, duty);
    }

    /** @param kind the class, or -1 for all */
    private Subject system(String name, Tallies tallies, int kind) {
        boolean nominal = analysis.nominalClasses.contains(kind);
        boolean all = kind < 0 || (analysis.origins.size() == 1 && !nominal);
        boolean counted = analysis.lone || tallies.has(Tallies.Entry.NUMBER);
        Subject subject = subject(name, tallies, !counted && !(all && analysis.open));
        if (subject.fixed) {
            put(
                    subject,
                    "number",
                    sim.constant(
                            all
                                    ? analysis.population
                                    : analysis.spec.classes().get(kind).population()));
        } else {
            put(
                    subject,
                    "number",
                    counted
                            ? tallies.present()
                            : total(analysis.stations, -1, each -> each.present()
                                    .plus(each.orbit.average())));
        }
        // Where classes change, a station's tallies do not tell the class in which a customer entered.
        boolean traced = all || !(analysis.flows.switches || nominal);
        if (traced) {
            put(subject, "queue", total(analysis.stations, all ? -1 : kind, each -> each.queue.average()));
        }
        put(subject, "wait", tallies.wait.mean());
        put(subject, "sojourn", tallies.sojourn.mean());
        List<StationAnalysis> staffed = analysis.stations.stream()
                .filter(station -> !station.spec.isInfinite())
                .toList();
        if (traced && !staffed.isEmpty()) {
            Quantity busy = sum(staffed.stream()
                    .map(station -> busy(station, all ? -1 : kind))
                    .toList());
            put(
                            subject,
                            "utilization",
                            share(
                                    busy,
                                    staffed.stream()
                                            .flatMap(station -> staff(station).stream())
                                            .toList()))
                    .share();
        }
        outcomes(subject);
        counts.declare(name, tallies, false, !subject.fixed);
        return subject;
    }

    private Quantity total(List<StationAnalysis> stations, int kind, Function<Tallies, Quantity> term) {
        return sum(stations.stream()
                .filter(station -> kind < 0 || station.any(visit -> visit.kind() == kind))
                .map(station -> network.tallies.get(station.index))
                .map(tallies -> term.apply(kind < 0 ? tallies.whole : tallies.parts[kind]))
                .toList());
    }

    /** Adds by halves, as adding one by one would take quadratic time. */
    private Quantity sum(List<Quantity> terms) {
        int half = terms.size() / 2;
        return terms.isEmpty()
                ? sim.constant(0)
                : half == 0 ? terms.get(0) : sum(terms.subList(0, half)).plus(sum(terms.subList(half, terms.size())));
    }
}
