package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Level;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.tally.NullTally;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Declares where a network starts afresh, and its state when that is a few counts. */
public final class RegenerationPoints {
    private RegenerationPoints() {}

    public static void declare(NetworkState network) {
        NetworkAnalysis analysis = network.analysis;
        Facts facts = network.sim.knows();
        String reason = whyNever(analysis);
        boolean counted = reason == null && state(network);
        if (reason == null) {
            reason = atArrival(network);
        }
        if (reason != null && !counted) {
            facts.without("regenerative", reason);
        }
    }

    private static @Nullable String whyNever(NetworkAnalysis analysis) {
        if (analysis.variesWithTime()
                || analysis.spec.sources().stream()
                        .anyMatch(source -> source.arrivals().times().length > 0)) {
            return "its rates, shifts, arrivals or conditions depend on the time";
        } else if (analysis.flows.hasUsersRule) {
            return "a user's rule may depend on the time";
        } else if (analysis.flows.learns) {
            return "a route by the shortest response remembers the whole past";
        }
        List<@Nullable Law> laws = new ArrayList<>();
        analysis.spec.sources().forEach(source -> laws.add(source.arrivals().gap()));
        for (ResourceSpec units : analysis.units()) {
            BreakdownSpec breakdowns = units.breakdowns();
            if (breakdowns != null && !breakdowns.up().isExponential()) {
                return "the time to the next breakdown at '" + units.name() + "' remembers the past";
            }
            laws.add(breakdowns == null ? null : breakdowns.repair());
        }
        for (StationAnalysis station : analysis.stations) {
            if (!station.classes.isEmpty() && !station.has(Property.REGENERATIVE)) {
                return "the " + station.spoiler(Property.REGENERATIVE) + " at '" + station.name
                        + "' may depend on the time or the past";
            }
            laws.add(station.spec.retry());
            for (ClassService visit : station.classes) {
                laws.addAll(station.services(visit));
                laws.add(visit.setup());
                laws.add(visit.patience());
            }
        }
        return laws.stream().anyMatch(law -> law != null && !law.isIndependent())
                ? "the draws of a trace, an MMPP, a MAP or a law with conditions are not independent"
                : null;
    }

    /** Declares a regeneration just before an arrival, or says why there is none. */
    private static @Nullable String atArrival(NetworkState network) {
        NetworkAnalysis analysis = network.analysis;
        if (analysis.population > 0) {
            return "a network with a closed class never empties";
        }
        Function<Integer, ArrivalProcess> arrivals =
                source -> analysis.spec.sources().get(source).arrivals();
        List<Integer> aging = network.sources.keySet().stream()
                .filter(source -> !arrivals.apply(source).isPoisson())
                .toList();
        if (aging.size() > 1) {
            return "more than one source is not Poisson, so one always remembers the past";
        }
        int source = aging.isEmpty()
                ? Collections.max(network.sources.keySet(), Comparator.comparingDouble(s -> arrivals.apply(s)
                        .rate()))
                : aging.get(0);
        Clock trigger = Objects.requireNonNull(network.sources.get(source)).clock;
        int found = usualNumber(analysis);
        Level[] down = network.units.stream()
                .map(units -> units.tallies)
                .filter(tallies -> tallies.has(Tallies.Entry.DOWN))
                .map(tallies -> tallies.down)
                .toArray(Level[]::new);
        String description = found == 0
                ? "an arrival to an empty system"
                : found == analysis.stations.get(0).spec.mostServers()
                        ? "an arrival that is lost"
                        : "an arrival that finds " + found + " servers busy";
        network.sim
                .knows()
                .regeneration(description, trigger, () -> network.customers.count() == found && isFresh(network, down));
        return null;
    }

    /** A GI/M/s/0 station starts afresh at an arrival that finds any given number. This picks one that is often found. */
    private static int usualNumber(NetworkAnalysis analysis) {
        StationAnalysis station = analysis.stations.get(0);
        if (!analysis.lone
                || !station.isPlain()
                || station.spec.waiting() > 0
                || !station.classes.get(0).service().isExponential()) {
            return 0;
        }
        double load = analysis.traffic.atLeast(station, station.classes.get(0))
                * station.classes.get(0).service().mean();
        double servers = station.spec.mostServers();
        return (int) (load + Math.sqrt(load) >= servers ? servers : load);
    }

    private static boolean isFresh(NetworkState network, Level[] down) {
        return Arrays.stream(network.stations).allMatch(station -> station == null || station.isFresh())
                && network.routing.turns.stream().allMatch(turn -> turn.next == 0)
                && Arrays.stream(down).allMatch(level -> level.value() == 0);
    }

    /** Counts are the whole state unless the order of a line, of the blocked or of tasks matters. Says whether they are. */
    private static boolean state(NetworkState network) {
        NetworkAnalysis analysis = network.analysis;
        boolean rationed = analysis.spec.groups().stream()
                .anyMatch(group -> !group.byClass().isEmpty());
        if (analysis.flows.forks
                || !analysis.all(Property.MARKOV)
                || !analysis.spec.resources().isEmpty()
                || (analysis.flows.switches && (analysis.origins.size() > 1 || rationed))) {
            return false;
        }
        List<Level> levels = new ArrayList<>();
        for (StationAnalysis station : analysis.stations) {

            TalliesByClass all = network.tallies.get(station.index);
            for (ClassService visit : station.classes) {
                Tallies tallies = all.parts[visit.kind()];
                levels.addAll(List.of(tallies.queue, tallies.busy, tallies.number, tallies.orbit));
            }
            levels.add(all.whole.down);
        }
        Level[] counts =
                levels.stream().filter(level -> !(level instanceof NullTally)).toArray(Level[]::new);
        network.sim.knows().state(() -> {
            long hash = 0;
            for (Level level : counts) {
                hash = CustomerStreams.mix(hash + Double.doubleToLongBits(level.value()) + 1);
            }
            for (Routing.Turn turn : network.routing.turns) {
                hash = CustomerStreams.mix(hash + turn.next + 1);
            }
            return hash;
        });
        return true;
    }
}
