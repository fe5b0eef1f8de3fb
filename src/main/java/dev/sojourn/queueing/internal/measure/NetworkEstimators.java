package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.estimators.internal.point.Combination;
import dev.sojourn.estimators.internal.point.LittlesLaw;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.analysis.TrafficEquations;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Declares the steady-state estimators that rest on what is known about a network: Little's law (Glynn and Iglehart,
 * section 9), service means and work variables (section 8), and the blocking estimators of Srikant and Whitt.
 */
final class NetworkEstimators {
    /** The most controls that one regression is given. */
    private static final int CONTROLS = 24;

    /** In a larger network only the groups and the system get these estimators, to save memory. */
    private static final int STATIONS = 1000;

    private static final String NO_RATE =
            "the arrival rate is not known, as losses, a closed class or the state decide it";

    private final NetworkState network;
    private final NetworkAnalysis plan;
    private final TrafficEquations traffic;
    /** Whether a closed class could keep somebody waiting for ever, so that Little's law would fail. */
    private final boolean starves;

    private final Map<String, NetworkMeasures.Subject> subjects;
    private final List<List<Quantity>> controls = new ArrayList<>();

    private NetworkEstimators(NetworkState network, Map<String, NetworkMeasures.Subject> subjects) {
        this.network = network;
        this.subjects = subjects;
        plan = network.plan;
        traffic = plan.traffic;
        starves = plan.population > 0 && plan.sites.stream().anyMatch(StationAnalysis::passesOver);
        plan.sites.forEach(site -> controls.add(site.index < STATIONS ? controlsAt(site) : List.of()));
    }

    static void declare(NetworkState network, Map<String, NetworkMeasures.Subject> subjects) {
        new NetworkEstimators(network, subjects).declare();
    }

    private NetworkMeasures.Subject subject(String name) {
        return Objects.requireNonNull(subjects.get(name));
    }

    private void declare() {
        List<Quantity> all = controls.stream().flatMap(List::stream).toList();
        for (StationAnalysis site : plan.sites.size() <= STATIONS ? plan.sites : List.<StationAnalysis>of()) {
            List<Quantity> near = all.size() <= CONTROLS
                    ? all
                    : Stream.concat(Stream.of(site.index), site.feeders.stream())
                            .distinct()
                            .flatMap(s -> controls.get(s).stream())
                            .limit(CONTROLS)
                            .toList();
            for (String place : plan.lone ? List.of(site.name, NetworkSpec.SYSTEM) : List.of(site.name)) {
                station(subject(place), site, site.cares, near);
                for (ClassService care : plan.hasClasses() ? site.cares : List.<ClassService>of()) {
                    station(subject(TallyLayout.name(plan, place, care.kind())), site, List.of(care), near);
                }
            }
        }
        for (int g = 0; g < plan.spec.groups().size(); g++) {
            NetworkMeasures.Subject group = subject(plan.spec.groups().get(g).name());
            if (!traffic.keeps(g) && !starves) {
                little(group, "number", "sojourn", entering(g), true);
            }
            control(group, all);
        }
        if (!plan.lone) {
            system(subject(NetworkSpec.SYSTEM), plan.origins, all);
            for (int kind : plan.hasClasses() ? plan.origins : Set.<Integer>of()) {
                system(subject(TallyLayout.name(plan, NetworkSpec.SYSTEM, kind)), Set.of(kind), all);
            }
        }
    }

    /** Whether a subject's identities are its own, and not a sum or a copy of another's. */
    private static boolean isOwn(NetworkMeasures.Subject subject, int classes) {
        return classes == 1 && subject.name().equals(subject.ledger().page.name());
    }

    private void station(
            NetworkMeasures.Subject subject, StationAnalysis site, List<ClassService> cares, List<Quantity> near) {
        double rate = cares.stream()
                .mapToDouble(care -> site.admitsAll(care) ? traffic.offered(site, care) : Double.NaN)
                .sum();
        boolean own = isOwn(subject, cares.size());
        if (!(starves && site.passesOver())) {
            little(subject, "number", "sojourn", rate, own);
            if (!site.interrupts) {
                little(subject, "queue", "wait", rate, own);
            }
        }
        control(subject, near);
        if (subject.ledger().has(Tallies.Entry.REFUSED)) {
            blocking(subject, site, cares);
        }
    }

    private void system(NetworkMeasures.Subject subject, Set<Integer> kinds, List<Quantity> all) {
        Tallies ledger = subject.ledger();
        boolean known = !ledger.has(Tallies.Entry.REFUSED)
                && !ledger.has(Tallies.Entry.BALKED)
                && kinds.stream().allMatch(kind -> plan.spec.classes().get(kind).start() == null);
        double rate = !known
                ? Double.NaN
                : plan.spec.sources().stream()
                        .filter(source -> kinds.contains(plan.names.kindOf(source)))
                        .mapToDouble(source -> source.arrivals().rate())
                        .sum();
        if (!starves) {
            little(subject, "number", "sojourn", rate, isOwn(subject, kinds.size()));
        }
        if (!starves
                && subject.measures().containsKey("queue")
                && !plan.flows.forks
                && plan.sites.stream().noneMatch(site -> site.interrupts)) {
            little(subject, "queue", "wait", rate, false);
        }
        control(subject, all);
    }

    /** The rate at which customers enter a group, or NaN. */
    private double entering(int group) {
        double rate = 0;
        for (String member : plan.spec.groups().get(group).stations()) {
            StationAnalysis site = plan.sites.get(plan.names.station(member));
            for (ClassService care : site.cares) {
                rate += site.admitsAll(care) && site.spec.retry() == null && !plan.flows.forks
                        ? 0 * traffic.offered(site, care)
                        : Double.NaN;
                for (FlowGraph.Move move : traffic.movesInto(site, care)) {
                    rate += move.from() >= 0 && plan.site(move.from()).group == group ? 0 : traffic.along(move);
                }
            }
        }
        return rate;
    }

    /** L = λW, with the sample rate (product) and with the known one (indirect), in both directions. */
    private void little(NetworkMeasures.Subject subject, String level, String time, double rate, boolean own) {
        Tallies ledger = subject.ledger();
        boolean waits = time.equals("wait");
        if (!ledger.has(waits ? Tallies.Entry.WAIT : Tallies.Entry.SOJOURN)) {
            return;
        }
        LittlesLaw law = LittlesLaw.of(subject.get(level).quantity(), waits ? ledger.wait : ledger.sojourn);
        if (own) {
            network.sim.knows().zero("Little's law for " + subject.name() + "." + time, law.residual());
        }
        law.estimateTime(subject.get(time), rate, NO_RATE);
        if (!subject.fixed() || waits) {
            law.estimateNumber(subject.get(level), subject.fixed() ? Double.NaN : rate, NO_RATE);
        }
    }

    private void control(NetworkMeasures.Subject subject, List<Quantity> zeros) {
        Tallies ledger = subject.ledger();
        List<String> names = new ArrayList<>();
        if (ledger.has(Tallies.Entry.SOJOURN)) {
            names.addAll(subject.fixed() ? List.of("sojourn", "throughput") : List.of("number", "sojourn"));
        }
        if (ledger.has(Tallies.Entry.WAIT)) {
            names.addAll(List.of("queue", "wait"));
        }
        if (ledger.has(Tallies.Entry.REFUSED)) {
            names.add("blocking");
        }
        for (String name : names) {
            Measure measure = subject.measures().get(name);
            if (measure != null && !zeros.isEmpty() && zeros.size() <= CONTROLS) {
                measure.method("controls", measure.quantity(), zeros.toArray(Quantity[]::new));
            } else if (measure != null) {
                measure.without(
                        "controls",
                        zeros.isEmpty()
                                ? "no service mean or work variable can serve as a control here"
                                : "the network has too many stations for one regression");
            }
        }
    }

    private Tallies ledger(StationAnalysis site, ClassService care) {
        return network.ledgers.get(site.index).parts[care.kind()];
    }

    /** Whether the busy time of a class is the sum of its service times, and has a finite variance. */
    private boolean isMeasurable(StationAnalysis site, ClassService care) {
        Law law = care.service();
        return site.conservesWork()
                && law.mean() > 0
                && Double.isFinite(law.variance())
                && ledger(site, care).has(Tallies.Entry.BUSY);
    }

    /** The sample mean of the service times: of those that ended if the tallies tell it, and else busy time for each. */
    private Quantity serviceMean(StationAnalysis site, ClassService care) {
        Tallies ledger = ledger(site, care);
        return (plan.layout.plain[site.index] ? ledger.sojourn.flow().minus(ledger.wait.flow()) : ledger.busy.average())
                .over(ledger.throughput());
    }

    private List<Quantity> serviceControls(StationAnalysis site, List<ClassService> cares) {
        return cares.stream()
                .filter(care -> isMeasurable(site, care)
                        && care.service().variance() > 0
                        && traffic.keepsComing(site, care)
                        && !starves)
                .map(care -> serviceMean(site, care).minus(care.service().mean()))
                .toList();
    }

    /** A work variable is the work done for a class, less its mean given the flow out of the stations before. */
    private List<Quantity> controlsAt(StationAnalysis site) {
        List<Quantity> zeros = new ArrayList<>(serviceControls(site, site.cares));
        for (ClassService care : site.cares) {
            List<FlowGraph.Move> moves = traffic.movesInto(site, care);
            if (isMeasurable(site, care)
                    && site.servesAll(care)
                    && moves.stream().allMatch(FlowGraph.Move::random)
                    && !plan.flows.forks
                    && !plan.flows.switches) {
                Quantity inflow = network.sim.constant(0);
                for (FlowGraph.Move move : moves) {
                    inflow = move.from() < 0
                            ? inflow.plus(traffic.along(move))
                            : inflow.plus(ledger(plan.site(move.from()), care)
                                    .throughput()
                                    .times(move.share()));
                }
                // Beside the service mean, all that it adds is the balance of flow. In its usual form the two could
                // differ by little but a multiple of the throughput, which the regression would then explain away.
                Tallies ledger = ledger(site, care);
                zeros.add(
                        serviceControls(site, List.of(care)).isEmpty()
                                ? ledger.busy
                                        .average()
                                        .minus(inflow.times(care.service().mean()))
                                : ledger.throughput().minus(inflow));
            }
        }
        return zeros;
    }

    private void blocking(NetworkMeasures.Subject subject, StationAnalysis site, List<ClassService> cares) {
        Measure measure = subject.get("blocking");
        Tallies ledger = subject.ledger();
        if (site.hasFixedRoom()
                && !site.isTimeless()
                && cares.stream().allMatch(care -> traffic.isPoisson(site, care))) {
            measure.method(
                    "time-congestion",
                    network.ledgers.get(site.index).whole.full.average());
        } else {
            measure.without(
                    "time-congestion",
                    "the share of time full is the blocking only for single Poisson arrivals that are lost at a fixed limit");
        }
        double rate =
                cares.stream().mapToDouble(care -> traffic.offered(site, care)).sum();
        List<String> direct = List.of("simple", "linear-natural");
        List<String> indirect = List.of(
                "indirect",
                "combination",
                "linear-indirect",
                "grand-combination",
                "modified-indirect",
                "modified-combination");
        if (!(rate > 0) || site.spec.retry() != null) {
            String reason =
                    site.spec.retry() != null ? "retries add to the arrival rate, which is then not known" : NO_RATE;
            Stream.concat(direct.stream(), indirect.stream()).forEach(method -> measure.without(method, reason));
            return;
        }
        Quantity natural = measure.quantity();
        Quantity[] linear = Stream.concat(
                        Stream.of(ledger.arrivals.rate().minus(rate)), serviceControls(site, cares).stream())
                .toArray(Quantity[]::new);
        measure.method("simple", ledger.refused.rate().over(rate)).method("linear-natural", natural, linear);
        boolean held = site.blocks() && !site.feeders.isEmpty();
        if (held || cares.stream().anyMatch(care -> care.balks() || site.abandons(care) || !isMeasurable(site, care))) {
            indirect.forEach(
                    method -> measure.without(
                            method,
                            "the busy time does not tell how many were refused: the others are not all served for one service time of finite variance"));
            return;
        }
        Quantity carried = network.sim.constant(0);
        Quantity sampled = carried;
        for (ClassService care : cares) {
            Quantity busy = ledger(site, care).busy.average();
            carried = carried.plus(busy.over(care.service().mean()));
            sampled = sampled.plus(busy.over(serviceMean(site, care)));
        }
        Quantity fromLoad = LittlesLaw.blocking(carried, rate);
        Quantity modified = sampled.over(ledger.arrivals.rate()).times(-1).plus(1);
        LittlesLaw.declareIndirect(measure, fromLoad);
        measure.method("linear-indirect", fromLoad, linear);
        Combination.declare(measure, "grand-combination", fromLoad, linear);
        measure.method("modified-indirect", modified);
        Combination.declare(measure, "modified-combination", modified);
    }
}
