package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.loss.internal.run.CallRoute;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.loss.internal.spec.LinkSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/** Tells the experiment what is certain about a loss network: loads, weights, regeneration and its period. */
public final class LossFacts {
    /** A route's weight is read after every event, which only a small network can afford. */
    private static final int FEW_ROUTES = 6;

    private static final double[] ROOM = IntStream.range(-16, 16)
            .mapToDouble(spare -> 1 / (1 + Math.exp(-spare / 2.0)))
            .toArray();

    private final Facts facts;
    private final LossNetworkState exchange;

    private LossFacts(Facts facts, LossNetworkState exchange) {
        this.facts = facts;
        this.exchange = exchange;
    }

    public static void declare(Simulation sim, LossNetworkState exchange) {
        LossFacts known = new LossFacts(sim.knows(), exchange);
        exchange.trunks.values().forEach(known::weights);
        List<CallRoute> later = exchange.traffic.stream()
                .flatMap(traffic -> Arrays.stream(traffic.routes))
                .filter(route -> route.rank > 0)
                .toList();
        if (later.size() <= FEW_ROUTES) {
            later.forEach(known::weight);
        }
        sim.describe(known::describe);
        if (exchange.steady) {
            known.longRun();
        }
    }

    private void weights(LinkState trunk) {
        int circuits = trunk.link.circuits();
        if (trunk.busy != null) {
            // Occupancy spreads over about the root of the circuits: this is exp(-free / 5) for 100 of them.
            double scale = Math.sqrt(circuits) / 2;
            facts.weight(trunk.link.name() + ".nearly full", trunk.busy, n -> Math.exp((n - circuits) / scale));
            if (trunk.full == null) {
                int least = trunk.routes.stream()
                        .mapToInt(route -> route.size)
                        .min()
                        .orElseThrow();
                facts.weight(trunk.link.name() + ".full", trunk.busy, n -> n + least > circuits ? 1 : 0);
            }
        }
    }

    /** Whether an alternate route is open, smoothed. Overflow needs room on all its links at once, which no sum shows. */
    private void weight(CallRoute route) {
        LinkState[] trunks = route.trunks;
        int[] zero = Arrays.stream(trunks)
                .mapToInt(trunk -> route.need(trunk) - ROOM.length / 2)
                .toArray();
        facts.weight(route.traffic.calls.name() + ".room" + route.rank, () -> {
            double product = 1;
            for (int i = 0; i < trunks.length; i++) {
                product *= ROOM[Math.max(0, Math.min(ROOM.length - 1, trunks[i].free - zero[i]))];
            }
            return product;
        });
    }

    private void describe() {
        Map<String, Double> offered = new HashMap<>();
        for (CallStream traffic : exchange.traffic) {
            CallClassSpec calls = traffic.calls;
            for (String link : calls.routes().get(0)) {
                offered.merge(link, calls.rate() * calls.holding().mean() * calls.size(), Double::sum);
            }
            near(traffic);
            if (traffic.varies) {
                facts.without("likelihood-ratio", "a varying rate is the speed of a clock, which has no likelihood");
            }
            Steps steps = calls.steps();
            if (exchange.steady && steps != null && !calls.isPeriodic() && steps.varies()) {
                facts.warn("In the long run class '" + calls.name() + "' has its last rate, "
                        + NumberText.of(calls.rate()) + ". Give a horizon or a period to see the earlier ones.");
            }
        }
        for (LinkState trunk : exchange.trunks.values()) {
            LinkSpec link = trunk.link;
            if (link.circuits() > 0 && !trunk.dead) {
                facts.load(link.name(), offered.getOrDefault(link.name(), 0.0) / link.circuits());
            }
            for (String clock : trunk.changes ? List.of(".failure", ".repair") : List.<String>of()) {
                facts.near(link.name() + clock, link.name() + ".occupancy", link.name() + ".nearly full");
            }
            LinkSpec.Outage outage = link.outage();
            if (exchange.steady && outage != null && !(trunk.dead && outage.from() == 0)) {
                facts.warn("In the long run link '" + link.name() + "' is " + (trunk.dead ? "down" : "up")
                        + ". Give a horizon to see its failure at time " + NumberText.of(outage.from()) + ".");
            }
        }
        if (exchange.trunks.values().stream().allMatch(trunk -> trunk.busy == null || trunk.full != null)) {
            facts.talliesShowAllLimits();
        }
    }

    private void near(CallStream traffic) {
        String name = traffic.calls.name();
        facts.near(name + ".arrival", name + ".blocked");
        for (CallRoute route : traffic.routes) {
            List<String> names = new ArrayList<>();
            for (String weight : List.of(".nearly full", ".full", ".occupancy")) {
                Arrays.stream(route.trunks).forEach(trunk -> names.add(trunk.link.name() + weight));
            }
            String[] weights = names.toArray(String[]::new);
            facts.near(name + ".arrival", weights).near(name + ".phase", weights);
            for (CallRoute.Phase phase : route.phases) {
                facts.near(phase.name, weights).near(phase.name, phase.name);
            }
        }
    }

    private void longRun() {
        long circuits = exchange.trunks.values().stream()
                .mapToLong(trunk -> trunk.link.circuits())
                .sum();
        if (circuits <= Limits.CUSTOMERS && exchange.traffic.stream().anyMatch(traffic -> traffic.routes.length > 1)) {
            facts.otherStart(exchange::fill);
        }
        TreeSet<Double> starts = new TreeSet<>();
        double period = 0;
        for (CallStream traffic : exchange.traffic) {
            Steps steps = traffic.calls.steps();
            if (steps != null && traffic.calls.isPeriodic()) {
                IntStream.range(0, steps.count()).forEach(i -> starts.add(steps.time(i)));
                period = steps.period().orElseThrow();
            }
        }
        if (period > 0) {
            facts.period(period, starts.stream().mapToDouble(start -> start).toArray());
            facts.without("regenerative", "the arrival rate varies with the time");
        } else {
            regeneration();
        }
    }

    private void regeneration() {
        List<CallStream> active = exchange.traffic.stream()
                .filter(traffic -> traffic.arrival != null)
                .toList();
        List<CallStream> renewals =
                active.stream().filter(traffic -> !traffic.isPoisson()).toList();
        LinkState[] failing =
                exchange.trunks.values().stream().filter(trunk -> trunk.changes).toArray(LinkState[]::new);
        state(failing);
        if (active.stream()
                .anyMatch(t ->
                        !t.calls.gap().isIndependent() || !t.calls.holding().isIndependent())) {
            facts.without("regenerative", "successive gaps or holding times depend on each other");
        } else if (renewals.size() > 1) {
            facts.without("regenerative", "two classes are not Poisson, so their arrivals never start afresh together");
        } else if (Arrays.stream(failing)
                .anyMatch(t -> !Objects.requireNonNull(t.link.breakdowns()).up().isExponential())) {
            facts.without("regenerative", "a link's time to failure is not exponential, so its age always matters");
        } else if (!active.isEmpty()) {
            CallStream trigger = renewals.isEmpty() ? active.get(0) : renewals.get(0);
            Clock arrival = Objects.requireNonNull(trigger.arrival);
            if (active.size() == 1 && failing.length == 0 && lossesRecurMore(trigger)) {
                CallRoute route = trigger.routes[0];
                facts.regeneration("a lost call", arrival, () -> !route.isOpen());
            } else {
                facts.regeneration(
                        "an arrival of class '" + trigger.calls.name() + "' to an empty network",
                        arrival,
                        () -> exchange.isEmpty() && allUp(failing));
            }
        }
    }

    /** In GI/M/s/0 a loss regenerates. By Erlang's formula it is more frequent than emptiness when a^s exceeds s!. */
    private static boolean lossesRecurMore(CallStream traffic) {
        CallClassSpec calls = traffic.calls;
        if (traffic.routes.length != 1 || !calls.holding().isExponential()) {
            return false;
        }
        CallRoute route = traffic.routes[0];
        int places = Arrays.stream(route.trunks)
                .mapToInt(trunk -> (trunk.link.circuits() - route.need(trunk)) / route.size + 1)
                .min()
                .orElseThrow();
        return places * Math.log(calls.rate() * calls.holding().mean()) > Gamma.logGamma(places + 1.0);
    }

    private static boolean allUp(LinkState[] trunks) {
        for (LinkState trunk : trunks) {
            if (trunk.isDown()) {
                return false;
            }
        }
        return true;
    }

    /** The state is the number of calls in each phase and the links that are down, hashed into 64 bits. */
    private void state(LinkState[] failing) {
        Clocks[] kinds = exchange.traffic.stream()
                .flatMap(traffic -> Arrays.stream(traffic.routes))
                .flatMap(route -> Arrays.stream(route.phases))
                .map(phase -> phase.clocks)
                .toArray(Clocks[]::new);
        facts.state(() -> {
            long code = 0;
            for (Clocks kind : kinds) {
                code = append(code, kind.running());
            }
            for (LinkState trunk : failing) {
                code = append(code, trunk.isDown() ? 1 : 0);
            }
            return code;
        });
    }

    private static long append(long code, int digit) {
        return (code ^ (code >>> 29)) * 0x9e3779b97f4a7c15L + digit;
    }
}
