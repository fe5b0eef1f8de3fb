package dev.sojourn.loss.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.loss.internal.run.CallRoute;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The functions of a loss network's state that weight its martingale controls. A call that arrives or ends matters to the
 * blocking only when its links are nearly full, so the weights measure how full they are.
 */
final class LossControlWeights {
    /** A route's weight is read after every event, which only a small network can afford. */
    private static final int FEW_ROUTES = 6;

    private static final double[] ROOM = IntStream.range(-16, 16)
            .mapToDouble(spare -> 1 / (1 + Math.exp(-spare / 2.0)))
            .toArray();

    private LossControlWeights() {}

    static void declare(Facts facts, LossNetworkState network) {
        network.links.values().forEach(link -> weights(facts, link));
        List<CallRoute> later = network.streams.stream()
                .flatMap(stream -> Arrays.stream(stream.routes))
                .filter(route -> route.rank > 0)
                .toList();
        if (later.size() <= FEW_ROUTES) {
            later.forEach(route -> weight(facts, route));
        }
    }

    private static void weights(Facts facts, LinkState link) {
        int circuits = link.spec.circuits();
        if (link.busy != null) {
            // Occupancy spreads over about the root of the circuits: this is exp(-free / 5) for 100 of them.
            double scale = Math.sqrt(circuits) / 2;
            facts.weight(link.spec.name() + ".nearly full", link.busy, n -> Math.exp((n - circuits) / scale));
            if (link.full == null) {
                int least =
                        link.routes.stream().mapToInt(route -> route.size).min().orElseThrow();
                facts.weight(link.spec.name() + ".full", link.busy, n -> n + least > circuits ? 1 : 0);
            }
        }
    }

    /** Whether an alternate route is open, smoothed. Overflow needs room on all its links at once, which no sum shows. */
    private static void weight(Facts facts, CallRoute route) {
        LinkState[] links = route.links;
        int[] zero = Arrays.stream(links)
                .mapToInt(link -> route.need(link) - ROOM.length / 2)
                .toArray();
        facts.weight(route.stream.calls.name() + ".room" + route.rank, () -> {
            double product = 1;
            for (int i = 0; i < links.length; i++) {
                product *= ROOM[Math.max(0, Math.min(ROOM.length - 1, links[i].free - zero[i]))];
            }
            return product;
        });
    }

    /** Pairs the clocks and choices of a class with the weights of the links on its routes. */
    static void pair(Facts facts, CallStream stream) {
        String name = stream.calls.name();
        facts.near(name + ".arrival", name + ".blocked");
        for (CallRoute route : stream.routes) {
            List<String> names = new ArrayList<>();
            for (String weight : List.of(".nearly full", ".full", ".occupancy")) {
                Arrays.stream(route.links).forEach(link -> names.add(link.spec.name() + weight));
            }
            String[] weights = names.toArray(String[]::new);
            facts.near(name + ".arrival", weights).near(name + ".phase", weights);
            for (CallRoute.Phase phase : route.phases) {
                facts.near(phase.name, weights).near(phase.name, phase.name);
            }
        }
    }
}
