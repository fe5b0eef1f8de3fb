package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.engine.Quantity;
import dev.sojourn.estimators.internal.point.Combination;
import dev.sojourn.estimators.internal.point.LittlesLaw;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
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

    /** To save memory, stations get these estimators only if there are no more, and likewise the classes at stations. */
    private static final int STATIONS = 1000;

    private static final String NO_RATE =
            "the arrival rate is not known, as losses, a closed class or the state decide it";

    private final NetworkState network;
    private final NetworkAnalysis analysis;
    private final TrafficEquations traffic;
    /** Whether a closed class could keep somebody waiting for ever, so that Little's law would fail. */
    private final boolean starves;

    private final Map<String, NetworkMeasures.Subject> subjects;
    private final List<List<Quantity>> controls = new ArrayList<>();

    private NetworkEstimators(NetworkState network, Map<String, NetworkMeasures.Subject> subjects) {
        this.network = network;
        this.subjects = subjects;
        analysis = network.analysis;
        traffic = analysis.traffic;
        starves = analysis.population > 0 && analysis.stations.stream().anyMatch(StationAnalysis::passesOver);
        analysis.stations.forEach(station -> controls.add(station.index < STATIONS ? controlsAt(station) : List.of()));
    }

    static void declare(NetworkState network, Map<String, NetworkMeasures.Subject> subjects) {
        new NetworkEstimators(network, subjects).declare();
    }

    private NetworkMeasures.Subject subject(String name) {
        return Objects.requireNonNull(subjects.get(name));
    }

    private void declare() {
        List<Quantity> all = controls.stream().flatMap(List::stream).toList();
        boolean byClass = analysis.hasClasses()
                && analysis.stations.stream()
                                .mapToInt(station -> station.classes.size())
                                .sum()
                        <= STATIONS;
        for (StationAnalysis station :
                analysis.stations.size() <= STATIONS ? analysis.stations : List.<StationAnalysis>of()) {
            List<Quantity> near = all.size() <= CONTROLS
                    ? all
                    : Stream.concat(Stream.of(station.index), station.feeders.stream())
                            .distinct()
                            .flatMap(s -> controls.get(s).stream())
                            .limit(CONTROLS)
                            .toList();
            for (String place : analysis.lone ? List.of(station.name, NetworkSpec.SYSTEM) : List.of(station.name)) {
                station(subject(place), station, station.classes, near);
                for (ClassService visit : byClass ? station.classes : List.<ClassService>of()) {
                    station(subject(TallyLayout.name(analysis, place, visit.kind())), station, List.of(visit), near);
                }
            }
        }
        for (int g = 0; g < analysis.spec.groups().size(); g++) {
            NetworkMeasures.Subject group =
                    subject(analysis.spec.groups().get(g).name());
            if (!traffic.keeps(g) && !starves) {
                little(group, "number", "sojourn", entering(g), true);
            }
            control(group, all);
        }
        if (!analysis.lone) {
            system(subject(NetworkSpec.SYSTEM), analysis.origins, all);
            for (int kind : analysis.hasClasses() ? analysis.origins : Set.<Integer>of()) {
                system(subject(TallyLayout.name(analysis, NetworkSpec.SYSTEM, kind)), Set.of(kind), all);
            }
            for (int kind : analysis.nominalClasses) {
                system(subject(TallyLayout.name(analysis, NetworkSpec.SYSTEM, kind)), Set.of(kind), all);
            }
        }
    }

    /** Whether a subject's identities are its own, and not a sum or a copy of another's. */
    private static boolean isOwn(NetworkMeasures.Subject subject, int classes) {
        return classes == 1 && subject.name().equals(subject.tallies().page.name());
    }

    private void station(
            NetworkMeasures.Subject subject, StationAnalysis station, List<ClassService> classes, List<Quantity> near) {
        double rate = classes.stream()
                .mapToDouble(visit -> station.admitsAll(visit) ? traffic.offered(station, visit) : Double.NaN)
                .sum();
        boolean own = isOwn(subject, classes.size());
        if (!(starves && station.passesOver())) {
            little(subject, "number", "sojourn", rate, own);
            if (station.has(Property.LITTLE)) {
                little(subject, "queue", "wait", rate, own);
            }
        }
        control(subject, near);
        if (subject.tallies().has(Tallies.Entry.REFUSED)) {
            blocking(subject, station, classes);
        }
    }

    private void system(NetworkMeasures.Subject subject, Set<Integer> kinds, List<Quantity> all) {
        Tallies tallies = subject.tallies();
        boolean known = !tallies.has(Tallies.Entry.REFUSED)
                && !tallies.has(Tallies.Entry.BALKED)
                && kinds.stream()
                        .allMatch(kind -> analysis.spec.classes().get(kind).start() == null);
        double rate = !known
                ? Double.NaN
                : kinds.stream()
                        .mapToDouble(kind -> analysis.flows.entering.getOrDefault(kind, Double.NaN))
                        .sum();
        if (!starves) {
            little(subject, "number", "sojourn", rate, isOwn(subject, kinds.size()));
        }
        if (!starves
                && subject.measures().containsKey("queue")
                && !analysis.flows.forks
                && analysis.all(Property.LITTLE)) {
            little(subject, "queue", "wait", rate, false);
        }
        control(subject, all);
    }

    /** The rate at which customers enter a group, or NaN. */
    private double entering(int group) {
        double rate = 0;
        for (String member : analysis.spec.groups().get(group).stations()) {
            StationAnalysis station = analysis.stations.get(analysis.names.station(member));
            for (ClassService visit : station.classes) {
                rate += station.admitsAll(visit) && station.spec.retry() == null && !analysis.flows.forks
                        ? 0 * traffic.offered(station, visit)
                        : Double.NaN;
                for (FlowGraph.Move move : traffic.movesInto(station, visit)) {
                    rate += move.from() >= 0 && analysis.stationAt(move.from()).group == group
                            ? 0
                            : traffic.along(move);
                }
            }
        }
        return rate;
    }

    /** L = λW, with the sample rate (product) and with the known one (indirect), in both directions. */
    private void little(NetworkMeasures.Subject subject, String level, String time, double rate, boolean own) {
        Tallies tallies = subject.tallies();
        boolean waits = time.equals("wait");
        if (!tallies.has(waits ? Tallies.Entry.WAIT : Tallies.Entry.SOJOURN)) {
            return;
        }
        LittlesLaw law = LittlesLaw.of(subject.get(level).quantity(), waits ? tallies.wait : tallies.sojourn);
        if (own) {
            network.sim.knows().zero("Little's law for " + subject.name() + "." + time, law.residual());
        }
        law.estimateTime(subject.get(time), rate, NO_RATE);
        if (!subject.fixed() || waits) {
            law.estimateNumber(subject.get(level), subject.fixed() ? Double.NaN : rate, NO_RATE);
        }
    }

    private void control(NetworkMeasures.Subject subject, List<Quantity> zeros) {
        Tallies tallies = subject.tallies();
        List<String> names = new ArrayList<>();
        if (tallies.has(Tallies.Entry.SOJOURN)) {
            names.addAll(subject.fixed() ? List.of("sojourn", "throughput") : List.of("number", "sojourn"));
        }
        if (tallies.has(Tallies.Entry.WAIT)) {
            names.addAll(List.of("queue", "wait"));
        }
        if (tallies.has(Tallies.Entry.REFUSED)) {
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

    private Tallies tallies(StationAnalysis station, ClassService visit) {
        return network.tallies.get(station.index).parts[visit.kind()];
    }

    /** Whether the busy time of a class is the sum of its service times, and has a finite variance. */
    private boolean isMeasurable(StationAnalysis station, ClassService visit) {
        Law law = visit.service();
        return station.has(Property.CONSERVING)
                && law.mean() > 0
                && Double.isFinite(law.variance())
                && tallies(station, visit).has(Tallies.Entry.BUSY);
    }

    /** The sample mean of the service times: of those that ended if the tallies tell it, and else busy time for each. */
    private Quantity serviceMean(StationAnalysis station, ClassService visit) {
        Tallies tallies = tallies(station, visit);
        return (station.isPlain() ? tallies.sojourn.flow().minus(tallies.wait.flow()) : tallies.busy.average())
                .over(tallies.throughput());
    }

    private List<Quantity> serviceControls(StationAnalysis station, List<ClassService> classes) {
        return classes.stream()
                .filter(visit -> isMeasurable(station, visit)
                        && visit.service().variance() > 0
                        && traffic.keepsComing(station, visit)
                        && !starves)
                .map(visit -> serviceMean(station, visit).minus(visit.service().mean()))
                .toList();
    }

    /** A work variable is the work done for a class, less its mean given the flow out of the stations before. */
    private List<Quantity> controlsAt(StationAnalysis station) {
        List<Quantity> zeros = new ArrayList<>(serviceControls(station, station.classes));
        for (ClassService visit : station.classes) {
            List<FlowGraph.Move> moves = traffic.movesInto(station, visit);
            if (isMeasurable(station, visit)
                    && station.servesAll(visit)
                    && moves.stream().allMatch(FlowGraph.Move::random)
                    && !analysis.flows.forks
                    && !analysis.flows.switches) {
                Quantity inflow = network.sim.constant(0);
                for (FlowGraph.Move move : moves) {
                    inflow = move.from() < 0
                            ? inflow.plus(traffic.along(move))
                            : inflow.plus(tallies(analysis.stationAt(move.from()), visit)
                                    .throughput()
                                    .times(move.share()));
                }
                // Beside the service mean, all that it adds is the balance of flow. In its usual form the two could
                // differ by little but a multiple of the throughput, which the regression would then explain away.
                Tallies tallies = tallies(station, visit);
                zeros.add(
                        serviceControls(station, List.of(visit)).isEmpty()
                                ? tallies.busy
                                        .average()
                                        .minus(inflow.times(visit.service().mean()))
                                : tallies.throughput().minus(inflow));
            }
        }
        return zeros;
    }

    private void blocking(NetworkMeasures.Subject subject, StationAnalysis station, List<ClassService> classes) {
        Measure measure = subject.get("blocking");
        Tallies tallies = subject.tallies();
        if (station.hasFixedRoom()
                && !station.isTimeless()
                && classes.stream().allMatch(visit -> traffic.isPoisson(station, visit))) {
            measure.method(
                    "time-congestion",
                    network.tallies.get(station.index).whole.full.average());
        } else {
            measure.without(
                    "time-congestion",
                    "the share of time full is the blocking only for single Poisson arrivals that are lost at a fixed limit");
        }
        double rate = classes.stream()
                .mapToDouble(visit -> traffic.offered(station, visit))
                .sum();
        List<String> direct = List.of("simple", "linear-natural");
        List<String> indirect = List.of(
                "indirect",
                "combination",
                "linear-indirect",
                "grand-combination",
                "modified-indirect",
                "modified-combination");
        if (!(rate > 0) || station.spec.retry() != null) {
            String reason =
                    station.spec.retry() != null ? "retries add to the arrival rate, which is then not known" : NO_RATE;
            Stream.concat(direct.stream(), indirect.stream()).forEach(method -> measure.without(method, reason));
            return;
        }
        Quantity natural = measure.quantity();
        Quantity[] linear = Stream.concat(
                        Stream.of(tallies.arrivals.rate().minus(rate)), serviceControls(station, classes).stream())
                .toArray(Quantity[]::new);
        measure.method("simple", tallies.refused.rate().over(rate)).method("linear-natural", natural, linear);
        boolean held = station.blocks() && !station.feeders.isEmpty();
        if (held
                || classes.stream()
                        .anyMatch(visit -> visit.balks() || station.abandons(visit) || !isMeasurable(station, visit))) {
            indirect.forEach(
                    method -> measure.without(
                            method,
                            "the busy time does not tell how many were refused: the others are not all served for one service time of finite variance"));
            return;
        }
        Quantity carried = network.sim.constant(0);
        Quantity sampled = carried;
        for (ClassService visit : classes) {
            Quantity busy = tallies(station, visit).busy.average();
            carried = carried.plus(busy.over(visit.service().mean()));
            sampled = sampled.plus(busy.over(serviceMean(station, visit)));
        }
        Quantity fromLoad = LittlesLaw.blocking(carried, rate);
        Quantity modified = sampled.over(tallies.arrivals.rate()).times(-1).plus(1);
        LittlesLaw.declareIndirect(measure, fromLoad);
        measure.method("linear-indirect", fromLoad, linear);
        Combination.declare(measure, "grand-combination", fromLoad, linear);
        measure.method("modified-indirect", modified);
        Combination.declare(measure, "modified-combination", modified);
    }
}
