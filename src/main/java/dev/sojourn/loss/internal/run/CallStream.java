package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Choice;
import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Steps;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.engine.internal.tally.CountTally;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.loss.Continuity;
import dev.sojourn.loss.WhenDown;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.random.internal.ExponentialMixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One class of calls in one run: its arrivals, its routes and its tallies. A tally that could never move is null. */
public final class CallStream {
    public final CallClassSpec calls;
    /** The routes that a call can ever take. */
    public final CallRoute[] routes;
    /** Null if no call ever arrives. */
    public final @Nullable Clock arrival;

    /** Whether a link of its routes drops calls in any kind of run, so that all kinds have the same measures. */
    public final boolean mayBeDropped;

    public @Nullable Count lost;

    public @Nullable Count direct;

    public @Nullable Count overflow;

    public @Nullable Count dropped;
    /** Whether no route has room. Null under continuity, where no count of circuits shows that. */
    public @Nullable Level blocked;

    /** Whether the rate changes during the run. */
    public final boolean varies;

    /** Null where circuits are interchangeable. */
    public final @Nullable Continuity continuity;
    /** The uniform numbers of random fit. Each class has its own, as each has its own keys in a comparison. */
    @Nullable
    Variate fit;

    /** Null unless controls follow these calls. */
    public @Nullable CallMeter meter;

    private @Nullable Choice phase;
    private int shut;

    CallStream(
            Simulation sim,
            CallClassSpec calls,
            Map<String, LinkState> links,
            boolean steady,
            @Nullable Continuity continuity) {
        this.continuity = continuity;
        this.calls = calls;
        Steps steps = calls.steps();
        varies = steps != null && (calls.isPeriodic() || (!steady && steps.varies()));
        if (varies || calls.rate() > 0) {
            Law gap = steps == null || varies ? calls.gap() : Law.exponential(Param.rate(calls.rate()));
            arrival = sim.clock(calls.name() + ".arrival", gap);
        } else {
            arrival = null;
        }
        mayBeDropped = calls.routes().stream()
                .flatMap(List::stream)
                .map(link -> Objects.requireNonNull(links.get(link)).spec)
                .anyMatch(link -> link.canFail() && link.whenDown() == WhenDown.DROP);
        List<CallRoute> usable = new ArrayList<>();
        for (int rank = 0; rank < calls.routes().size() && arrival != null; rank++) {
            CallRoute route = new CallRoute(
                    this,
                    rank,
                    calls.routes().get(rank).stream().map(links::get).toArray(LinkState[]::new));
            List<LinkState> path = List.of(route.links);
            boolean fits = path.stream().allMatch(link -> !link.dead && route.need(link) <= link.spec.circuits());
            // A route that contains an earlier one is shut whenever it is tried.
            if (fits && usable.stream().noneMatch(earlier -> path.containsAll(List.of(earlier.links)))) {
                usable.add(route);
                path.forEach(link -> link.routes.add(route));
            }
        }
        routes = usable.toArray(CallRoute[]::new);
    }

    /** Declares the tallies and the holding clocks, and sets the first arrival. */
    void open(Simulation sim) {
        Clock clock = arrival;
        if (clock == null) {
            return;
        }
        String name = calls.name();
        Count losses = sim.count(name + ".lost");
        lost = losses;
        if (routes.length > 0) {
            direct = routes[0].rank == 0 ? sim.count(name + ".direct") : null;
            overflow = routes[routes.length - 1].rank > 0 ? sim.count(name + ".overflow") : null;
            dropped = links().anyMatch(LinkState::dropsCalls) ? sim.count(name + ".dropped") : null;
            if (continuity == null) {
                blocked = routes[0].links[0].full != null ? routes[0].links[0].full : sim.level(name + ".blocked");
            } else if (continuity == Continuity.RANDOM_FIT) {
                fit = sim.variate(name + ".slot", Law.uniform(0, 1));
            }
            List<Law> laws = phases(sim);
            for (CallRoute route : routes) {
                route.open(sim, laws);
            }
        }
        clock.onFire(sim.isPaired() ? keyed(sim, clock) : arrive((Timer) clock, (CountTally) losses));
        Steps steps = calls.steps();
        if (varies && steps != null) {
            clock.speed(steps.value(0));
            steps.follow(sim.clock(name + ".rate").priority(LossNetworkState.CHANGES), clock::speed);
        }
        clock.set();
    }

    /** A mixture of exponentials becomes a choice among them, so that the model stays Markov. */
    private List<Law> phases(Simulation sim) {
        if (!(calls.holding() instanceof ExponentialMixture mixture)) {
            return List.of(calls.holding());
        }
        phase = mixture.means().length > 1 ? sim.choice(calls.name() + ".phase", mixture.probabilities()) : null;
        return Arrays.stream(mixture.means())
                .mapToObj(m -> Law.exponential(Param.mean(m)))
                .toList();
    }

    private Runnable arrive(Timer clock, CountTally losses) {
        CountTally admitted = (CountTally) direct;
        if (routes.length != 1 || !routes[0].isLone() || admitted == null) {
            return () -> {
                clock.set();
                route();
            };
        }
        LinkState link = routes[0].links[0];
        CallRoute.Phase[] phases = routes[0].phases;
        int size = calls.size();
        VariateStream choice = (VariateStream) phase;
        return () -> {
            clock.set();
            if (meter != null) {
                meter.arriving(this);
            }
            if (link.free < size) {
                losses.add();
            } else {
                admitted.add();
                phases[choice == null ? 0 : choice.pick()].begin();
            }
        };
    }

    /** The n-th call draws its holding time under the key n, whichever calls before it were lost. */
    private Runnable keyed(Simulation sim, Clock clock) {
        long[] number = {0};
        return () -> {
            clock.set();
            sim.drawFor(++number[0]);
            route();
        };
    }

    private void route() {
        CallRoute route = admit();
        if (route != null) {
            phaseOn(route).begin();
        }
    }

    /** Counts an arrival as admitted or lost, and returns the first route with room, if there is one. */
    @Nullable
    CallRoute admit() {
        if (meter != null) {
            meter.arriving(this);
        }
        for (CallRoute route : routes) {
            if (route.isOpen()) {
                Objects.requireNonNull(route.rank == 0 ? direct : overflow).add();
                return route;
            }
        }
        Objects.requireNonNull(lost).add();
        return null;
    }

    /** Draws the phase of a new call's holding time. */
    CallRoute.Phase phaseOn(CallRoute route) {
        return route.phases[phase == null ? 0 : phase.pick()];
    }

    /** Notes that one more of its routes is shut, or one fewer. */
    void shut(int change) {
        shut += change;
        Objects.requireNonNull(blocked).set(shut == routes.length ? 1 : 0);
        if (meter != null) {
            meter.rerouted(this);
        }
    }

    Stream<LinkState> links() {
        return Arrays.stream(routes)
                .flatMap(route -> Arrays.stream(route.links))
                .distinct();
    }

    public boolean isPoisson() {
        return calls.gap().isExponential() && !varies;
    }

    /** Says whether every holding clock is exponential. */
    public boolean hasMarkovHolding() {
        return calls.holding().isExponential() || calls.holding() instanceof ExponentialMixture;
    }
}
