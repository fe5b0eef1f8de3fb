package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.internal.NumberText;
import dev.sojourn.internal.expression.TimePattern;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.DailyFactor;
import dev.sojourn.queueing.internal.analysis.FlowGraph;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Declares the facts about a network as a whole: its period, and which weights belong together. */
public final class NetworkFacts {
    /** A period with more steps than this is not measured step by step. */
    private static final int STEPS = 200;

    private static final double ROUNDING = 1e-9;

    private final NetworkState network;
    private final NetworkAnalysis analysis;
    private final Facts facts;

    private NetworkFacts(NetworkState network) {
        this.network = network;
        analysis = network.analysis;
        facts = network.sim.knows();
    }

    public static void declare(NetworkState network) {
        NetworkFacts declared = new NetworkFacts(network);
        boolean light = Loads.declare(network.analysis, declared.facts);
        Stability.declare(network.analysis, DeclaredFacts.of(network.sim));
        declared.tails();
        ModelWarnings.declare(network.analysis, declared.facts);
        declared.time();
        if (!network.isTerminating()) {
            RareEvents.declare(network.analysis, declared.facts);
            NetworkMeanField.declare(network);
        }
        declared.inputs();
        declared.weights();
        declared.shape(light);
        if (network.analysis.flows.learns && !network.isTerminating()) {
            declared.facts.warn(
                    "routing by the shortest response never forgets, so a run can settle on shares that another would not, and the intervals may be too narrow. Compare several seeds.");
        }
    }

    /** {@link HeavyTails} judges the service times. The time between things, or until somebody gives up, needs a variance at most. */
    private void tails() {
        Set<Law> judged = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<Law> between = Collections.newSetFromMap(new IdentityHashMap<>());
        analysis.spec
                .sources()
                .forEach(source -> between.addAll(Cases.of(source.arrivals().gap())));
        analysis.units().forEach(units -> Stream.ofNullable(units.breakdowns())
                .forEach(failures -> between.addAll(Cases.of(failures.up()))));
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                // A run that drains sees each service to its end, and no measure there is judged by itself.
                if (!network.catalog.setup.drains()) {
                    judged.addAll(station.services(visit));
                }
                judged.addAll(Cases.of(visit.patience()));
            }
        }
        DeclaredFacts.of(network.sim).judgedTails =
                law -> judged.contains(law) || (between.contains(law) && Double.isFinite(law.variance()));
    }

    private void time() {
        List<Steps> periodic = new ArrayList<>();
        double settled = 0;
        for (Steps steps : analysis.steps()) {
            if (steps.period().isPresent()) {
                periodic.add(steps);
            } else {
                settled = Math.max(settled, lastTime(steps));
            }
        }
        for (SourceSpec source : analysis.spec.sources()) {
            settled = Math.max(
                    settled, Arrays.stream(source.arrivals().times()).max().orElse(0));
        }
        TimePattern pattern = analysis.conditions.pattern;
        settled = Math.max(settled, pattern.settles());
        pattern.periods().forEach(length -> periodic.add(Steps.startingAt(1).repeating(length)));
        if (!network.isTerminating()) {
            factors(periodic);
            analysis.conditions.parsed.forEach((text, condition) -> {
                if (TimePattern.of(condition).irregular()) {
                    facts.warn(DeclaredFacts.irregularCondition(text));
                }
            });
        }
        if (settled > 0 && !network.isTerminating()) {
            facts.warmup(settled)
                    .warn((settled == pattern.settles()
                                    ? "the conditions stop changing"
                                    : "the steps and fixed arrivals end")
                            + " at time " + NumberText.of(settled)
                            + ", and the steady state is what follows. To measure them, give a horizon or a period.");
        }
        if (!periodic.isEmpty()) {
            period(periodic);
        }
    }

    /** What a report charts of the model itself. */
    private void inputs() {
        DeclaredFacts declared = DeclaredFacts.of(network.sim);
        List<SourceSpec> sources = analysis.spec.sources();
        for (int s = 0; s < sources.size(); s++) {
            SourceSpec source = sources.get(s);
            String label = Stream.of(
                            source.arrivals().className(),
                            source.to() instanceof RouteSpec.To to ? to.station() : null,
                            "source " + (s + 1))
                    .filter(name -> name != null && !declared.arrivalRates.containsKey(name))
                    .findFirst()
                    .orElse(analysis.sourceNames.get(s));
            source.arrivals().changingRate().ifPresent(rate -> declared.arrivalRates.put(label, rate));
        }
        analysis.units().stream()
                .filter(units -> units.units().varies())
                .forEach(units -> declared.rosters.put(units.name(), units.units()));
    }

    private void factors(List<Steps> periodic) {
        for (DailyFactor factor : analysis.factors) {
            double period = factor.periodIn(analysis, false);
            if (period > 0) {
                periodic.add(Steps.startingAt(1).repeating(period));
            } else {
                facts.unstable(
                        "'" + factor.name()
                                + "' is drawn only once, so each run would settle somewhere else. Give a horizon, or a 'factor-period'.");
            }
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
        network.owners.forEach((name, station) -> near(
                name,
                Stream.of(Set.of(station.index), station.targets, station.feeders)
                        .flatMap(Set::stream)));
        Map<Integer, List<Integer>> firsts = new HashMap<>();
        for (FlowGraph.Move move : analysis.flows.moves) {
            if (move.from() < 0 && move.to() != FlowGraph.OUT) {
                firsts.computeIfAbsent(-1 - move.from(), source -> new ArrayList<>())
                        .add(analysis.stationAt(move.to()).index);
            }
        }
        firsts.forEach((source, stations) -> {
            for (String suffix : List.of("", ".to", ".batch")) {
                near(
                        analysis.sourceNames.get(source) + suffix,
                        Stream.concat(
                                stations.stream(),
                                stations.stream().flatMap(s -> analysis.stations.get(s).targets.stream())));
            }
        });
    }

    private void near(String source, Stream<Integer> stations) {
        List<Tallies.Entry> levels = List.of(
                Tallies.Entry.QUEUE,
                Tallies.Entry.NUMBER,
                Tallies.Entry.BUSY,
                Tallies.Entry.SETUP,
                Tallies.Entry.ORBIT,
                Tallies.Entry.DOWN,
                Tallies.Entry.BLOCKED,
                Tallies.Entry.FULL);
        facts.near(
                source,
                stations.distinct()
                        .limit(8)
                        .map(s -> network.tallies.get(s).whole)
                        .flatMap(tallies ->
                                levels.stream().filter(tallies::has).map(level -> tallies.page.name() + level.suffix))
                        .toArray(String[]::new));
    }

    /** @param light whether some queue is so lightly loaded that a run can see it often, and yet never see it two long */
    private void shape(boolean light) {
        boolean steady = !analysis.variesWithTime() && analysis.conditions.parsed.isEmpty();
        boolean simple = !analysis.flows.forks
                && steady
                && analysis.flows.moves.stream().allMatch(FlowGraph.Move::random)
                && analysis.stations.stream()
                        .allMatch(station -> station.classes.isEmpty() || (station.isPlain() && !station.limited));
        if (!light
                && !analysis.flows.forks
                && steady
                && analysis.population == 0
                && !analysis.flows.ruled
                && analysis.all(Property.TALLIED)) {
            facts.talliesShowAllLimits();
        }
        // Customers of one class who change places leave every count as it was (Glasserman's commuting condition). Only
        // a single customer's times jump then, which matters to measures other than means.
        if (simple
                && ((analysis.spec.classes().size() == 1
                                && analysis.spec.extras().stream().allMatch(MeasureSpec::isOverTime)
                                && !network.isTerminating())
                        || isInOrder())) {
            facts.continuousPaths();
        }
    }

    /** Whether no streams merge and nobody overtakes. */
    private boolean isInOrder() {
        Predicate<StationAnalysis> hasOneWayIn = station ->
                analysis.traffic.movesInto(station, station.classes.get(0)).size() == 1;
        return network.sources.size() == 1
                && analysis.population == 0
                && analysis.stations.stream()
                        .filter(station -> !station.classes.isEmpty())
                        .allMatch(hasOneWayIn.and(
                                station -> station.spec.mostServers() == 1 || station.targets.isEmpty()));
    }
}
