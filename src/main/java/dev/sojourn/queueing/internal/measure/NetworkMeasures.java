package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Pools;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.ArrayList;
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
    record Subject(String name, Tallies ledger, boolean fixed, Map<String, Measure> measures) {
        Measure get(String what) {
            return Objects.requireNonNull(measures.get(what));
        }
    }

    public static final Set<String> STANDARD = Set.of(
            "number",
            "queue",
            "wait",
            "sojourn",
            "utilization",
            "throughput",
            "blocking",
            "abandonment",
            "balking",
            "blocked",
            "orbit",
            "overtime",
            "down",
            "arrived",
            "left");

    private final NetworkState network;
    private final NetworkAnalysis plan;
    private final Simulation sim;
    private final Map<String, Subject> subjects = new LinkedHashMap<>();

    private NetworkMeasures(NetworkState network) {
        this.network = network;
        plan = network.plan;
        sim = network.sim;
    }

    public static void declare(NetworkState network) {
        Simulation sim = network.sim;
        Map<String, Tallies> ledgers = ledgers(network);
        ledgers.forEach((name, ledger) -> {
            // Observers find shared and absent tallies under every name that a measure has.
            boolean shared = !name.equals(ledger.page.name());
            if (shared || !ledger.has(Tallies.Entry.WAIT)) {
                sim.offer(name + ".wait", ledger.wait);
            }
            if (shared || !ledger.has(Tallies.Entry.SOJOURN)) {
                sim.offer(name + ".sojourn", ledger.sojourn);
            }
        });
        network.groups.ledgers.stream()
                .filter(group -> !group.has(Tallies.Entry.SOJOURN))
                .forEach(group -> sim.offer(group.page.name() + ".sojourn", group.sojourn));
        List<Quantity> extras = new ArrayList<>();
        for (MeasureSpec extra : network.plan.spec.extras()) {
            Samples samples = sim.find(Samples.class, extra.of());
            extras.add(
                    switch (extra.statistic()) {
                        case QUANTILE -> samples.quantile(extra.argument());
                        case ABOVE -> samples.above(extra.argument());
                        case MOMENT -> samples.moment((int) extra.argument());
                    });
        }
        Count left = network.isTerminating() ? sim.count("system.left") : network.none;
        sim.onEnd(() -> left.add(network.boundary.inside()));
        sim.describe(() -> new NetworkMeasures(network).describe(extras, left));
    }

    private static Map<String, Tallies> ledgers(NetworkState network) {
        NetworkAnalysis plan = network.plan;
        Map<String, Tallies> all = new LinkedHashMap<>();
        for (int s = 0; s <= plan.sites.size(); s++) {
            TallyLayout.Book book = s < plan.sites.size() ? plan.layout.stations.get(s) : plan.layout.system;
            TalliesByClass ledgers = s < plan.sites.size() ? network.ledgers.get(s) : network.boundary.ledgers;
            all.put(book.whole().name(), ledgers.whole);
            if (plan.hasClasses()) {
                book.parts().forEach((kind, page) -> all.put(page.name(), ledgers.parts[kind]));
            }
        }
        return all;
    }

    private void describe(List<Quantity> extras, Count left) {
        Map<MeasureSpec, Measure> added = new LinkedHashMap<>();
        for (int i = 0; i < extras.size(); i++) {
            MeasureSpec extra = plan.spec.extras().get(i);
            Measure measure = sim.measure(extra.name(), extras.get(i)).headline();
            added.put(extra, extra.statistic() == MeasureSpec.Statistic.ABOVE ? measure.share() : positive(measure));
        }
        for (StationAnalysis site : plan.sites) {
            TalliesByClass ledgers = network.ledgers.get(site.index);
            station(site.name, site, ledgers.whole, -1);
            for (ClassService care : plan.hasClasses() ? site.cares : List.<ClassService>of()) {
                station(TallyLayout.name(plan, site.name, care.kind()), site, ledgers.parts[care.kind()], care.kind());
            }
            Pools pools = network.pools.get(site.index);
            if (pools != null) {
                pools.declareMeasures(sim);
            }
        }
        for (Tallies ledger : network.groups.ledgers) {
            Subject group = subject(ledger.page.name(), ledger, false);
            put(group, "number", ledger.present());
            put(group, "sojourn", ledger.sojourn.mean());
            put(group, "throughput", ledger.throughput());
        }
        Subject system = system(NetworkSpec.SYSTEM, network.boundary.ledgers.whole, -1);
        if (network.isTerminating()) {
            put(system, "arrived", network.arrived.perRun());
            put(system, "left", left.perRun());
        }
        for (int kind : plan.hasClasses() ? plan.origins : Set.<Integer>of()) {
            system(TallyLayout.name(plan, NetworkSpec.SYSTEM, kind), network.boundary.ledgers.parts[kind], kind);
        }
        system.get("sojourn").headline();
        if (plan.sites.size() == 1) {
            StationAnalysis site = plan.sites.get(0);
            Objects.requireNonNull(subjects.get(site.name))
                    .get(site.refuses() ? "blocking" : "wait")
                    .headline();
        }
        if (!network.isTerminating()) {
            NetworkEstimators.declare(network, subjects);
            HeavyTails.declare(plan, subjects, added);
        }
    }

    private Subject subject(String name, Tallies ledger, boolean fixed) {
        Subject subject = new Subject(name, ledger, fixed, new HashMap<>());
        subjects.put(name, subject);
        return subject;
    }

    private static Measure positive(Measure measure) {
        return measure.range(0, Double.POSITIVE_INFINITY);
    }

    private Measure put(Subject subject, String what, Quantity natural) {
        Measure measure = positive(sim.measure(subject.name + "." + what, natural));
        subject.measures.put(what, measure);
        return measure;
    }

    /** @param kind the class, or -1 for all */
    private void station(String name, StationAnalysis site, Tallies ledger, int kind) {
        boolean whole = kind < 0;
        Subject subject = subject(name, ledger, false);
        put(subject, "number", ledger.present());
        put(subject, "queue", ledger.queue.average());
        put(subject, "wait", ledger.wait.mean());
        put(subject, "sojourn", ledger.sojourn.mean());
        if (!site.spec.isInfinite()) {
            put(subject, "utilization", share(busy(site, kind), List.of(site))).share();
        }
        outcomes(subject);
        if (ledger.has(Tallies.Entry.BLOCKED)) {
            put(subject, "blocked", ledger.blocked.average());
        }
        if (site.spec.retry() != null) {
            put(subject, "orbit", ledger.orbit.average());
        }
        if (whole && site.spec.servers().varies()) {
            put(subject, "overtime", network.isTerminating() ? ledger.overtime.perRun() : ledger.overtime.average());
        }
        if (whole && site.spec.breakdowns() != null) {
            put(subject, "down", ledger.down.average()).share();
        }
    }

    private void outcomes(Subject subject) {
        Tallies ledger = subject.ledger;
        put(subject, "throughput", ledger.throughput());
        Quantity arrivals = ledger.has(Tallies.Entry.ARRIVALS) ? ledger.arrivals.rate() : sim.constant(1);
        put(subject, "blocking", ledger.refused.rate().over(arrivals)).share();
        put(subject, "abandonment", ledger.abandoned.rate().over(arrivals)).share();
        if (ledger.has(Tallies.Entry.BALKED)) {
            put(subject, "balking", ledger.balked.rate().over(arrivals)).share();
        }
    }

    /** The mean number of servers that work for a class, or with -1 for any. */
    private Quantity busy(StationAnalysis site, int kind) {
        if (!site.any(care -> care.servers() > 1)) {
            return total(List.of(site), kind, each -> each.busy.average());
        }
        TalliesByClass ledgers = network.ledgers.get(site.index);
        return sum(site.cares.stream()
                .filter(care -> kind < 0 || care.kind() == kind)
                .map(care -> ledgers.parts[care.kind()].busy.average().times(care.servers()))
                .toList());
    }

    /** Busy time over the time on duty at these stations, which is 0 while nobody is on duty. */
    private Quantity share(Quantity busy, List<StationAnalysis> sites) {
        Quantity duty = sum(sites.stream()
                .map(site -> {
                    Tallies ledger = network.ledgers.get(site.index).whole;
                    return ledger.has(Tallies.Entry.DUTY)
                            ? ledger.duty.average().plus(ledger.overtime.average())
                            : sim.constant(site.spec.servers().max());
                })
                .toList());
        return sites.stream().anyMatch(site -> site.spec.servers().min() > 0)
                ? busy.over(duty)
                : sim.function(x -> x[1] > 0 ? x[0] / x[1] : 0, busy, duty);
    }

    /** @param kind the class, or -1 for all */
    private Subject system(String name, Tallies ledger, int kind) {
        boolean all = kind < 0 || plan.origins.size() == 1;
        boolean counted = plan.lone || ledger.has(Tallies.Entry.NUMBER);
        Subject subject = subject(name, ledger, !counted && !(all && plan.open));
        if (subject.fixed) {
            put(
                    subject,
                    "number",
                    sim.constant(
                            all
                                    ? plan.population
                                    : plan.spec.classes().get(kind).population()));
        } else {
            put(
                    subject,
                    "number",
                    counted
                            ? ledger.present()
                            : total(plan.sites, -1, each -> each.present().plus(each.orbit.average())));
        }
        // Where classes change, a station's tallies do not tell the class in which a customer entered.
        boolean traced = all || !plan.flows.switches;
        if (traced) {
            put(subject, "queue", total(plan.sites, all ? -1 : kind, each -> each.queue.average()));
        }
        put(subject, "wait", ledger.wait.mean());
        put(subject, "sojourn", ledger.sojourn.mean());
        List<StationAnalysis> staffed =
                plan.sites.stream().filter(site -> !site.spec.isInfinite()).toList();
        if (traced && !staffed.isEmpty()) {
            put(
                            subject,
                            "utilization",
                            share(
                                    sum(staffed.stream()
                                            .map(site -> busy(site, all ? -1 : kind))
                                            .toList()),
                                    staffed))
                    .share();
        }
        outcomes(subject);
        return subject;
    }

    private Quantity total(List<StationAnalysis> sites, int kind, Function<Tallies, Quantity> term) {
        return sum(sites.stream()
                .filter(site -> kind < 0 || site.any(care -> care.kind() == kind))
                .map(site -> network.ledgers.get(site.index))
                .map(ledgers -> term.apply(kind < 0 ? ledgers.whole : ledgers.parts[kind]))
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
