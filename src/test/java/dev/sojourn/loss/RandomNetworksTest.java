package dev.sojourn.loss;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.loss.internal.run.CallRoute;
import dev.sojourn.loss.internal.run.CallStream;
import dev.sojourn.loss.internal.run.LinkState;
import dev.sojourn.loss.internal.run.LossNetworkState;
import dev.sojourn.loss.internal.spec.CallClassSpec;
import dev.sojourn.loss.internal.spec.LinkSpec;
import dev.sojourn.random.Law;
import dev.sojourn.testing.ValueColumns;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On random networks with sizes, reserves, alternate routes, failures and continuity, the kept state equals a recount. */
class RandomNetworksTest {
    @Test
    void theBooksBalanceAfterEveryEvent() {
        for (int seed = 0; seed < 300; seed++) {
            var random = new Random(seed);
            List<LinkSpec> links =
                    IntStream.range(0, 4).mapToObj(i -> link("l" + i, random)).toList();
            List<CallClassSpec> classes = IntStream.range(0, 1 + seed % 4)
                    .mapToObj(i -> calls("c" + i, links, random))
                    .toList();
            Continuity rule = seed % 3 == 0 ? null : seed % 3 == 1 ? Continuity.FIRST_FIT : Continuity.RANDOM_FIT;
            Model model = sim -> {
                LossNetworkState state = new LossNetworkState(sim, links, classes, rule);
                sim.afterEvent(clock -> recount(state));
            };
            var run = new PathRun(
                    model,
                    EngineSetup.PLAIN.with(seed % 2 == 0 ? EngineSetup.Mode.CLOCKS : EngineSetup.Mode.JUMP_CHAIN, 0),
                    seed,
                    0,
                    true);
            run.toEvents(1000);
        }
    }

    @Test
    void theImpliedCostsAreCentred() {
        int judged = 0;
        for (int seed = 0; seed < 100; seed++) {
            var random = new Random(seed);
            LossNetwork.Builder builder = LossNetwork.builder();
            for (int i = 0; i < 4; i++) {
                builder.link("l" + i, link -> {
                    link.circuits(3 + random.nextInt(9)).reserve(random.nextInt(3));
                    if (random.nextInt(4) == 0) {
                        link.breakdowns(Law.exponential(mean(4)), Networks.UNIT)
                                .whenDown(random.nextBoolean() ? WhenDown.DROP : WhenDown.FINISH);
                    }
                });
            }
            List<Law> holdings = List.of(Networks.UNIT, Law.hyperexponential(mean(2), scv(3)), Law.erlang(2, mean(1)));
            for (int i = 0; i < 4; i++) {
                builder.calls("c" + i, calls -> {
                    calls.rate(1 + random.nextInt(4))
                            .size(1 + random.nextInt(2))
                            .holding(holdings.get(random.nextInt(2 + random.nextInt(2))));
                    for (int routes = 1 + random.nextInt(3); routes > 0; routes--) {
                        calls.route(random.ints(1 + random.nextInt(2), 0, 4)
                                .distinct()
                                .mapToObj(link -> "l" + link)
                                .toArray(String[]::new));
                    }
                });
            }
            OptionalDouble worst = ValueColumns.offCentre(
                    builder.build(),
                    "system.blocking",
                    seed % 2 == 0 ? EngineSetup.Mode.CLOCKS : EngineSetup.Mode.JUMP_CHAIN);
            judged += worst.isPresent() ? 1 : 0;
            assertTrue(worst.orElse(0) < 5, "network " + seed + ": " + worst);
        }
        assertTrue(judged > 80, judged + " networks had controls");
    }

    private static LinkSpec link(String name, Random random) {
        var link = new Link(name).circuits(random.nextInt(9)).reserve(random.nextInt(3));
        switch (random.nextInt(6)) {
            case 0 -> link.down(3);
            case 1, 2 ->
                link.breakdowns(Law.exponential(mean(4)), Networks.UNIT)
                        .whenDown(random.nextBoolean() ? WhenDown.DROP : WhenDown.FINISH);
            default -> {}
        }
        return link.build();
    }

    private static CallClassSpec calls(String name, List<LinkSpec> links, Random random) {
        var calls = new Calls(name, null).rate(1 + random.nextInt(4)).size(1 + random.nextInt(2));
        for (int routes = 1 + random.nextInt(3); routes > 0; routes--) {
            calls.route(random.ints(1 + random.nextInt(2), 0, 4)
                    .distinct()
                    .mapToObj(i -> links.get(i).name())
                    .toArray(String[]::new));
        }
        return calls.holding(Law.hyperexponential(mean(1), scv(1 + random.nextInt(2))))
                .build();
    }

    /** Each slot of a link is free, or else held by exactly one call. */
    private static void recountSlots(LinkState link) {
        BitSet seen = BitSet.valueOf(link.freeSlots);
        for (CallRoute route : link.routes) {
            for (CallRoute.Phase phase : route.phases) {
                BitSet held = BitSet.valueOf(phase.held);
                assertEquals(phase.clocks.running(), held.cardinality());
                held.stream().forEach(first -> {
                    assertTrue(seen.get(first, first + route.size).isEmpty());
                    seen.set(first, first + route.size);
                });
            }
        }
        assertEquals(link.spec.circuits(), seen.cardinality());
        assertEquals(link.spec.circuits(), seen.length());
    }

    private static void recount(LossNetworkState state) {
        Map<String, Integer> free = new HashMap<>();
        state.links.forEach((name, trunk) -> {
            int busy = trunk.routes.stream()
                    .mapToInt(route -> route.calls() * route.size)
                    .sum();
            boolean down = trunk.dead || (trunk.down != null && trunk.down.value() == 1);
            assertEquals(busy, trunk.busy == null ? 0 : trunk.busy.value());
            assertTrue(busy <= (down && trunk.spec.whenDown() == WhenDown.DROP ? 0 : trunk.spec.circuits()));
            free.put(name, down ? 0 : trunk.spec.circuits() - busy);
        });
        if (!state.interchangeable) {
            state.links.values().forEach(RandomNetworksTest::recountSlots);
            return;
        }
        for (CallStream traffic : state.streams) {
            List<List<String>> routes = traffic.calls.routes();
            int first = IntStream.range(0, routes.size())
                    .filter(rank -> routes.get(rank).stream()
                            .allMatch(link -> free.get(link) - traffic.calls.size()
                                    >= (rank == 0
                                            ? 0
                                            : state.links.get(link).spec.reserve())))
                    .findFirst()
                    .orElse(-1);
            assertEquals(
                    first,
                    Arrays.stream(traffic.routes)
                            .filter(CallRoute::isOpen)
                            .mapToInt(route -> route.rank)
                            .findFirst()
                            .orElse(-1));
            assertEquals(first < 0, traffic.blocked == null || traffic.blocked.value() == 1);
        }
    }
}
