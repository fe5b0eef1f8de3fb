package dev.sojourn.walk;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.random.Law;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LundbergTest {
    @ParameterizedTest
    @CsvSource({"MM1, 0.1", "MD1, 0.207146502944", "DM1, 0.193100167144"})
    void findsTheRoot(String queue, double root) {
        assertEquals(root, SingleServerQueues.named(queue).lundbergRoot(), 1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-7, 1e-3, 0.5, 0.999, 1 - 1e-8})
    void staysAccurateNearZeroAndNearTheEdge(double load) {
        double root = SingleServerQueues.mm1(load).lundbergRoot();
        assertEquals(1, root / (1 - load), 1e-6);
        assertEquals(1, (1 - root) / load, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void doesNotDependOnTheUnit(double unit) {
        Walk walk = Walk.of(Law.deterministic(unit), Law.exponential(mean(unit / 0.9)));
        assertEquals(0.207146502944, walk.lundbergRoot() * unit, 1e-11);
    }

    @Test
    void findsTheRootWithStates() {
        assertEquals(0.242957352893, SingleServerQueues.modulated().lundbergRoot(), 1e-11);
    }

    private static void assertRefused(String reason, Walk walk) {
        String message =
                assertThrows(IllegalArgumentException.class, walk::lundbergRoot).getMessage();
        assertTrue(message.contains(reason), message);
        assertEquals(message, Trial.declared(walk, "maximum").refusals.get("twisted"));
    }

    @Test
    void saysWhyThereIsNoRoot() {
        Law gap = Law.exponential(mean(2));
        assertRefused("heavier than any exponential", Walk.of(Law.lognormal(mean(1), scv(1)), gap));
        assertRefused("heavier than any exponential", Walk.of(Law.weibull(mean(1), scv(3)), gap));
        assertRefused("unstable", SingleServerQueues.mm1(1));
        assertRefused("no step is positive", Walk.of(Law.uniform(0, 1), Law.deterministic(1)));
        assertRefused("too near the end", Walk.of(Law.exponential(mean(1)), Law.deterministic(100)));
        assertRefused(
                "bounded",
                Walk.modulated(
                        List.of(Law.deterministic(1), Law.deterministic(0)),
                        List.of(Law.deterministic(0), Law.deterministic(2)),
                        new double[][] {{0, 1}, {1, 0}}));
    }

    /** Under zero drift the mean overshoot is that of an exponential service, or E U^3 / (3 E U^2) with Poisson arrivals. */
    @Test
    void correctsTheDiffusionApproximation() {
        assertEquals(10 - 1 / 0.95, SingleServerQueues.named("MM1").diffusionApproximation(), 0.005);
        assertEquals(
                1 / 0.207146502944 - 1.0 / 3, SingleServerQueues.named("MD1").diffusionApproximation(), 0.005);
        assertEquals(
                1 / 0.193100167144 - 1 / 0.9, SingleServerQueues.named("DM1").diffusionApproximation(), 0.005);
        assertTrue(Trial.declared(SingleServerQueues.named("MM1"), "maximum")
                .notes
                .get(0)
                .contains("approximation: 8.94"));
    }
}
