package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Steps;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.PoolSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Declares the facts about a network as a whole: loads, stability, its period, and which weights belong together. */
public final class NetworkFacts {
    /** A period with more steps than this is not measured step by step. */
    private static final int STEPS = 200;

    private static final double ROUNDING = 1e-9;

    private final NetworkState network;
    private final NetworkAnalysis plan;
    private final Facts facts;
    /** Whether some queue is so lightly loaded that a run can see it often, and yet never see it two long. */
    private boolean light;

    private NetworkFacts(NetworkState network) {
        this.network = network;
        plan = network.plan;
        facts = network.sim.knows();
    }

    public static void declare(NetworkState network) {
        NetworkFacts knowns = new NetworkFacts(network);
        network.plan.sites.forEach(knowns::load);
        knowns.time();
        if (!network.isTerminating()) {
            RareEvents.declare(network.plan, knowns.facts);
        }
        knowns.weights();
        knowns.shape();
        if (network.plan.flows.learns && !network.isTerminating()) {
            knowns.facts.warn(
                    "routing by the shortest response never forgets, so a run can settle on shares that another would not, and the intervals may be too narrow. Compare several seeds.");
        }
    }

    private void load(StationAnalysis site) {
        StationSpec spec = site.spec;
        if (site.cares.isEmpty()) {
            facts.warn("no customer ever comes to station '" + site.name + "'");
            return;
        }
        if (site.name.equals(plan.traffic.trap)) {
            facts.unstable("customers who come to '" + site.name
                    + "' can never leave the system. Give some route a way to the exit.");
        }
        if (spec.isInfinite()) {
            return;
        }
        if (spec.isPooled()) {
            pools(site);
            return;
        }
        BreakdownSpec breakdowns = spec.breakdowns();
        double up = breakdowns == null
                ? 1
                : breakdowns.up().mean()
                        / (breakdowns.up().mean() + breakdowns.repair().mean());
        double speed = site.limited
                ? spec.speeds().stream().mapToDouble(s -> s).max().orElse(1)
                : spec.speedWith(NetworkSpec.UNLIMITED);
        double capacity = spec.servers().mean() * up * speed;
        double offered = site.cares.stream()
                .mapToDouble(care ->
                        plan.traffic.offered(site, care) * care.service().mean())
                .sum();
        if (Double.isFinite(offered / capacity)) {
            facts.load(site.name, offered / capacity);
            light |= !spec.isInfinite() && spec.waiting() > 1 && offered > 0 && offered / capacity < 0.2;
        }
        double sure = site.cares.stream()
                .filter(care -> site.servesAll(care)
                        && !(site.interrupts
                                && spec.preemption() == Preemption.RESAMPLE
                                && !care.service().isExponential()))
                .mapToDouble(care ->
                        plan.traffic.atLeast(site, care) * care.service().mean())
                .sum();
        boolean periodic = spec.servers().varies() && spec.servers().period().isPresent();
        double most = periodic && !spec.suspends() ? (spec.servers().mean() + overtime(site)) * speed : capacity;
        if (sure > 0 && sure >= most * (isClockwork() ? 1 + ROUNDING : 1 - ROUNDING)) {
            facts.unstable(
                    capacity == 0
                            ? "nobody is on duty at '" + site.name + "' after time "
                                    + NumberText.of(lastTime(spec.servers()))
                                    + ", but customers keep coming. Give a period or a horizon."
                            : "station '" + site.name + "' has a load of " + NumberText.of(sure / capacity)
                                    + (Double.isNaN(offered) ? " or more" : "")
                                    + ", so its queue grows without limit. Add servers, limit the waiting, or give a horizon.");
        }
    }

    /** Who serves whom depends on the state, so no load is known. But classes that only some pools serve must fit into them. */
    private void pools(StationAnalysis site) {
        Function<ClassService, List<PoolSpec>> able = care -> site.spec.pools().stream()
                .filter(pool -> pool.lawOf(plan.spec.classes().get(care.kind()).name()) != null)
                .toList();
        Map<List<PoolSpec>, Double> work = new LinkedHashMap<>();
        for (ClassService care : site.cares) {
            // Draws that depend on each other need not have their mean in those services that take several servers.
            double least = plan.services(site, care).stream()
                    .mapToDouble(law -> care.servers() == 1 || law.isIndependent() ? law.mean() : 0)
                    .min()
                    .orElseThrow();
            work.merge(
                    able.apply(care),
                    site.servesAll(care) ? plan.traffic.atLeast(site, care) * care.servers() * least : 0,
                    Double::sum);
        }
        work.putIfAbsent(site.spec.pools(), 0.0);
        for (List<PoolSpec> some : work.keySet()) {
            double load = work.entrySet().stream()
                            .filter(entry -> some.containsAll(entry.getKey()))
                            .mapToDouble(Map.Entry::getValue)
                            .sum()
                    / some.stream().mapToInt(PoolSpec::servers).sum();
            if (load >= (isClockwork() ? 1 + ROUNDING : 1 - ROUNDING)) {
                facts.unstable(
                        "station '" + site.name + "' has a load of " + NumberText.of(load) + " or more on the pools "
                                + some.stream().map(PoolSpec::name).toList()
                                + ", so its queue grows without limit. Add servers, limit the waiting, or give a horizon.");
                return;
            }
        }
    }

    /** A bound on the mean number of servers in overtime: each that leaves finishes at most one service. */
    private static double overtime(StationAnalysis site) {
        Steps servers = site.spec.servers();
        double leaving = 0;
        for (int i = 0; i < servers.count(); i++) {
            leaving += Math.max(0, servers.value(i) - servers.value((i + 1) % servers.count()));
        }
        // Lorden's bound on the mean overshoot of a sum, E S^2 / E S, holds for one law at full speed.
        Law law = site.cares.get(0).service();
        boolean bounded = site.cares.stream().allMatch(care -> care.service().equals(law))
                && law.isIndependent()
                && site.spec.speeds().isEmpty()
                && !site.interrupts
                && law.mean() > 0;
        return Math.min(
                servers.max() - servers.mean(),
                bounded ? leaving * law.moment(2) / law.mean() / length(servers) : Double.POSITIVE_INFINITY);
    }

    /** Whether nothing is left to chance, so that a load of exactly 1 can be kept up. */
    private boolean isClockwork() {
        return !plan.flows.byChance
                && plan.spec.sources().stream()
                        .map(SourceSpec::arrivals)
                        .allMatch(arrivals ->
                                (arrivals.gap() == null || arrivals.gap().variance() == 0)
                                        && arrivals.batch().variance() == 0)
                && plan.sites.stream()
                        .noneMatch(site -> site.any(
                                care -> plan.services(site, care).stream().anyMatch(law -> law.variance() > 0)));
    }

    private void time() {
        List<Steps> periodic = new ArrayList<>();
        double settled = 0;
        for (Steps steps : plan.steps()) {
            if (steps.period().isPresent()) {
                periodic.add(steps);
            } else {
                settled = Math.max(settled, lastTime(steps));
            }
        }
        for (SourceSpec source : plan.spec.sources()) {
            settled = Math.max(
                    settled, Arrays.stream(source.arrivals().times()).max().orElse(0));
        }
        if (settled > 0 && !network.isTerminating()) {
            facts.warmup(settled)
                    .warn("the steps and fixed arrivals end at time " + NumberText.of(settled)
                            + ", and the steady state is what follows. To measure them, give a horizon or a period.");
        }
        if (!periodic.isEmpty()) {
            period(periodic);
        }
    }

    private static double lastTime(Steps steps) {
        return steps.time(steps.count() - 1);
    }

    private static double length(Steps periodic) {
        return periodic.period().orElseThrow();
    }

    private void period(List<Steps> periodic) {
        double longest =
                periodic.stream().mapToDouble(NetworkFacts::length).max().orElseThrow();
        double period = IntStream.rangeClosed(1, 1000)
                .mapToDouble(multiple -> multiple * longest)
                .filter(length -> periodic.stream()
                        .allMatch(steps ->
                                Math.abs(length / length(steps) - Math.rint(length / length(steps))) < ROUNDING))
                .findFirst()
                .orElse(0);
        if (period == 0) {
            facts.period(longest, 0).warn("the periods have no common multiple, so steps are not measured one by one");
            return;
        }
        NavigableSet<Double> starts = new TreeSet<>();
        for (Steps steps : periodic) {
            for (int k = 0; k < Math.rint(period / length(steps)) && starts.size() <= STEPS; k++) {
                for (int i = 0; i < steps.count(); i++) {
                    double start = k * length(steps) + steps.time(i);
                    if (starts.subSet(start - ROUNDING * period, start + ROUNDING * period)
                            .isEmpty()) {
                        starts.add(start);
                    }
                }
            }
        }
        if (starts.size() <= STEPS) {
            facts.period(period, starts.stream().mapToDouble(start -> start).toArray());
        } else if (!network.isTerminating()) {
            facts.period(period, 0)
                    .warn("the period has more than " + STEPS + " steps, so they are not measured one by one");
        }
    }

    private void weights() {
        network.owners.forEach((name, site) -> near(
                name, Stream.of(Set.of(site.index), site.targets, site.feeders).flatMap(Set::stream)));
        Map<Integer, List<Integer>> firsts = new HashMap<>();
        for (FlowGraph.Move move : plan.flows.moves) {
            if (move.from() < 0 && move.to() != FlowGraph.OUT) {
                firsts.computeIfAbsent(-1 - move.from(), source -> new ArrayList<>())
                        .add(plan.site(move.to()).index);
            }
        }
        firsts.forEach((source, stations) -> {
            for (String suffix : List.of("", ".to", ".batch")) {
                near(
                        plan.sourceNames.get(source) + suffix,
                        Stream.concat(
                                stations.stream(), stations.stream().flatMap(s -> plan.sites.get(s).targets.stream())));
            }
        });
    }

    private void near(String source, Stream<Integer> stations) {
        List<Tallies.Entry> levels = List.of(
                Tallies.Entry.QUEUE,
                Tallies.Entry.NUMBER,
                Tallies.Entry.BUSY,
                Tallies.Entry.ORBIT,
                Tallies.Entry.DOWN,
                Tallies.Entry.BLOCKED,
                Tallies.Entry.FULL);
        facts.near(
                source,
                stations.distinct()
                        .limit(8)
                        .map(s -> network.ledgers.get(s).whole)
                        .flatMap(ledger ->
                                levels.stream().filter(ledger::has).map(level -> ledger.page.name() + level.suffix))
                        .toArray(String[]::new));
    }

    private void shape() {
        boolean simple = !plan.flows.forks
                && plan.steps().isEmpty()
                && plan.flows.moves.stream().allMatch(FlowGraph.Move::random)
                && plan.sites.stream()
                        .allMatch(site -> site.cares.isEmpty() || (plan.layout.plain[site.index] && !site.limited));
        // Room, servers and patience each have a tally. Tables and users' rules can change at numbers that nothing
        // counts.
        if (!light
                && !plan.flows.forks
                && plan.steps().isEmpty()
                && plan.population == 0
                && plan.spec.groups().isEmpty()
                && !plan.flows.ruled
                && plan.sites.stream()
                        .allMatch(site -> site.spec.admission() == null
                                && site.spec.ranking() == null
                                && site.spec.speeds().isEmpty()
                                && site.cares.stream()
                                        .allMatch(care -> care.balking().isEmpty()))) {
            facts.talliesShowAllLimits();
        }
        // Customers of one class who change places leave every count as it was (Glasserman's commuting condition). Only
        // a single customer's times jump then, which matters to measures other than means.
        if (simple
                && ((plan.spec.classes().size() == 1 && plan.spec.extras().isEmpty() && !network.isTerminating())
                        || isInOrder())) {
            facts.continuousPaths();
        }
    }

    /** Whether no streams merge and nobody overtakes. */
    private boolean isInOrder() {
        Predicate<StationAnalysis> hasOneWayIn =
                site -> plan.traffic.movesInto(site, site.cares.get(0)).size() == 1;
        return network.inlets.size() == 1
                && plan.population == 0
                && plan.sites.stream()
                        .filter(site -> !site.cares.isEmpty())
                        .allMatch(hasOneWayIn.and(site -> site.spec.servers().max() == 1 || site.targets.isEmpty()));
    }
}
