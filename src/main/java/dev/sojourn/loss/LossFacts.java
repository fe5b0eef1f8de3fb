package dev.sojourn.loss;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.Facts;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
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
final class LossFacts {
    /** A route's weight is read after every event, which only a small network can afford. */
    private static final int FEW_ROUTES = 6;

    private static final double[] ROOM = IntStream.range(-16, 16)
            .mapToDouble(spare -> 1 / (1 + Math.exp(-spare / 2.0)))
            .toArray();

    private final Facts facts;
    private final Exchange exchange;

    private LossFacts(Facts facts, Exchange exchange) {
        this.facts = facts;
        this.exchange = exchange;
    }

    static void declare(Simulation sim, Exchange exchange) {
        LossFacts known = new LossFacts(sim.knows(), exchange);
        exchange.trunks.values().forEach(known::weights);
        List<Route> later = exchange.traffic.stream()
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

    private void weights(Trunk trunk) {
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
    private void weight(Route route) {
        Trunk[] trunks = route.trunks;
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
        for (Traffic traffic : exchange.traffic) {
            CallClass calls = traffic.calls;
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
        for (Trunk trunk : exchange.trunks.values()) {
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

    private void near(Traffic traffic) {
        String name = traffic.calls.name();
        facts.near(name + ".arrival", name + ".blocked");
        for (Route route : traffic.routes) {
            List<String> names = new ArrayList<>();
            for (String weight : List.of(".nearly full", ".full", ".occupancy")) {
                Arrays.stream(route.trunks).forEach(trunk -> names.add(trunk.link.name() + weight));
            }
            String[] weights = names.toArray(String[]::new);
            facts.near(name + ".arrival", weights).near(name + ".phase", weights);
            for (Route.Phase phase : route.phases) {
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
        for (Traffic traffic : exchange.traffic) {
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
        List<Traffic> active = exchange.traffic.stream()
                .filter(traffic -> traffic.arrival != null)
                .toList();
        List<Traffic> renewals =
                active.stream().filter(traffic -> !traffic.isPoisson()).toList();
        Trunk[] failing =
                exchange.trunks.values().stream().filter(trunk -> trunk.changes).toArray(Trunk[]::new);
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
            Traffic trigger = renewals.isEmpty() ? active.get(0) : renewals.get(0);
            Clock arrival = Objects.requireNonNull(trigger.arrival);
            if (active.size() == 1 && failing.length == 0 && lossesRecurMore(trigger)) {
                Route route = trigger.routes[0];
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
    private static boolean lossesRecurMore(Traffic traffic) {
        CallClass calls = traffic.calls;
        if (traffic.routes.length != 1 || !calls.holding().isExponential()) {
            return false;
        }
        Route route = traffic.routes[0];
        int places = Arrays.stream(route.trunks)
                .mapToInt(trunk -> (trunk.link.circuits() - route.need(trunk)) / route.size + 1)
                .min()
                .orElseThrow();
        return places * Math.log(calls.rate() * calls.holding().mean()) > Gamma.logGamma(places + 1.0);
    }

    private static boolean allUp(Trunk[] trunks) {
        for (Trunk trunk : trunks) {
            if (trunk.isDown()) {
                return false;
            }
        }
        return true;
    }

    /** The state is the number of calls in each phase and the links that are down, hashed into 64 bits. */
    private void state(Trunk[] failing) {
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
            for (Trunk trunk : failing) {
                code = append(code, trunk.isDown() ? 1 : 0);
            }
            return code;
        });
    }

    private static long append(long code, int digit) {
        return (code ^ (code >>> 29)) * 0x9e3779b97f4a7c15L + digit;
    }
}
