package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Level;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.Pools;
import dev.sojourn.queueing.internal.run.Routing;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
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
        NetworkAnalysis plan = network.plan;
        Facts facts = network.sim.knows();
        String reason = whyNever(plan);
        boolean counted = reason == null && state(network);
        if (reason == null) {
            reason = atArrival(network);
        }
        if (reason != null && !counted) {
            facts.without("regenerative", reason);
        }
    }

    private static @Nullable String whyNever(NetworkAnalysis plan) {
        if (!plan.steps().isEmpty()
                || plan.spec.sources().stream()
                        .anyMatch(source -> source.arrivals().times().length > 0)) {
            return "its rates, shifts or arrivals depend on the time";
        } else if (plan.hasRules()) {
            return "a user's rule may depend on the time";
        } else if (plan.flows.learns) {
            return "a route by the shortest response remembers the whole past";
        }
        List<@Nullable Law> laws = new ArrayList<>();
        plan.spec.sources().forEach(source -> laws.add(source.arrivals().gap()));
        for (StationAnalysis site : plan.sites) {
            BreakdownSpec breakdowns = site.spec.breakdowns();
            if (breakdowns != null && !breakdowns.up().isExponential()) {
                return "the time to the next breakdown at '" + site.name + "' remembers the past";
            }
            laws.add(breakdowns == null ? null : breakdowns.repair());
            laws.add(site.spec.retry());
            for (ClassService care : site.cares) {
                laws.addAll(plan.services(site, care));
                laws.add(care.patience());
            }
        }
        return laws.stream().anyMatch(law -> law != null && !law.isIndependent())
                ? "the draws of a trace, an MMPP or a MAP depend on each other"
                : null;
    }

    /** Declares a regeneration just before an arrival, or says why there is none. */
    private static @Nullable String atArrival(NetworkState network) {
        NetworkAnalysis plan = network.plan;
        if (plan.population > 0) {
            return "a network with a closed class never empties";
        }
        Function<Integer, ArrivalProcess> arrivals =
                source -> plan.spec.sources().get(source).arrivals();
        List<Integer> aging = network.inlets.keySet().stream()
                .filter(source -> !arrivals.apply(source).isPoisson())
                .toList();
        if (aging.size() > 1) {
            return "more than one source is not Poisson, so one always remembers the past";
        }
        int source = aging.isEmpty()
                ? Collections.max(network.inlets.keySet(), Comparator.comparingDouble(s -> arrivals.apply(s)
                        .rate()))
                : aging.get(0);
        Clock trigger = Objects.requireNonNull(network.inlets.get(source)).clock;
        int found = usualNumber(plan);
        Level[] down = network.ledgers.stream()
                .map(ledgers -> ledgers.whole)
                .filter(ledger -> ledger.has(Tallies.Entry.DOWN))
                .map(ledger -> ledger.down)
                .toArray(Level[]::new);
        String description = found == 0
                ? "an arrival to an empty system"
                : found == plan.sites.get(0).spec.servers().max()
                        ? "an arrival that is lost"
                        : "an arrival that finds " + found + " servers busy";
        network.sim
                .knows()
                .regeneration(
                        description,
                        trigger,
                        () -> network.customers.count() == found
                                && isFresh(network.hops.turns, down)
                                && network.pools.values().stream().allMatch(Pools::isInFirstOrder));
        return null;
    }

    /** A GI/M/s/0 station starts afresh at an arrival that finds any given number. This picks one that is often found. */
    private static int usualNumber(NetworkAnalysis plan) {
        StationAnalysis site = plan.sites.get(0);
        if (!plan.lone
                || !plan.layout.plain[0]
                || site.spec.waiting() > 0
                || !site.cares.get(0).service().isExponential()) {
            return 0;
        }
        double load = plan.traffic.atLeast(site, site.cares.get(0))
                * site.cares.get(0).service().mean();
        double servers = site.spec.servers().max();
        return (int) (load + Math.sqrt(load) >= servers ? servers : load);
    }

    private static boolean isFresh(List<Routing.Turns> turns, Level[] down) {
        return turns.stream().allMatch(turn -> turn.next == 0)
                && Arrays.stream(down).allMatch(level -> level.value() == 0);
    }

    /** Counts are the whole state unless the order of a line, of the blocked or of tasks matters. Says whether they are. */
    private static boolean state(NetworkState network) {
        NetworkAnalysis plan = network.plan;
        boolean rationed =
                plan.spec.groups().stream().anyMatch(group -> !group.byClass().isEmpty());
        if (plan.flows.forks || (plan.flows.switches && (plan.origins.size() > 1 || rationed))) {
            return false;
        }
        List<Level> levels = new ArrayList<>();
        for (StationAnalysis site : plan.sites) {
            boolean ordered = (site.waits || site.interrupts) && site.priorities.length < site.cares.size();
            if (site.blocks()
                    || site.spec.isPooled()
                    || site.spec.speedsAtStart()
                    || ordered
                    || (site.interrupts
                            && (site.any(ClassService::abandons)
                                    || (site.spec.breakdowns() != null && site.cares.size() > 1)))) {
                return false;
            }
            TalliesByClass ledgers = network.ledgers.get(site.index);
            for (ClassService care : site.cares) {
                Tallies ledger = ledgers.parts[care.kind()];
                levels.addAll(List.of(ledger.queue, ledger.busy, ledger.number, ledger.orbit));
            }
            levels.add(ledgers.whole.down);
        }
        Level[] counts =
                levels.stream().filter(level -> !(level instanceof NullTally)).toArray(Level[]::new);
        network.sim.knows().state(() -> {
            long hash = 0;
            for (Level level : counts) {
                hash = CustomerStreams.mix(hash + Double.doubleToLongBits(level.value()) + 1);
            }
            for (Routing.Turns turn : network.hops.turns) {
                hash = CustomerStreams.mix(hash + turn.next + 1);
            }
            return hash;
        });
        return true;
    }
}
