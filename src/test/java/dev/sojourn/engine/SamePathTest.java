package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.RandomGsmp.Speeds;
import dev.sojourn.engine.RandomGsmp.Step;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.random.Law;
import dev.sojourn.random.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The engine gives the path of the literal definition. */
class SamePathTest {
    @ParameterizedTest
    @EnumSource(Speeds.class)
    void smallProcessesWithTies(Speeds speeds) {
        int steps = 0;
        int ties = 0;
        for (int seed = 0; seed < 300; seed++) {
            List<Step> path = compare(RandomGsmp.of(seed, 1 + seed % 12, 0.3, speeds, true), seed, 400, true);
            steps += path.size();
            ties += path.size()
                    - (int) path.stream().mapToDouble(Step::time).distinct().count();
        }
        assertTrue(steps > 90_000 && ties > steps / 10, steps + " steps with " + ties + " ties");
    }

    @ParameterizedTest
    @EnumSource(Speeds.class)
    void thousandsOfClocksWithTies(Speeds speeds) {
        for (int seed = 0; seed < 2; seed++) {
            RandomGsmp data = RandomGsmp.of(seed, 1200 + 1000 * seed, 0.01, speeds, true);
            assertTrue(compare(data, seed, 4000, true).size() > 1000);
        }
    }

    @Test
    void continuousLawsWithCancelling() {
        for (int seed = 0; seed < 200; seed++) {
            Speeds speeds = List.of(Speeds.values()).get(seed % 3);
            compare(
                    RandomGsmp.of(seed, 1 + seed % 40, 0.2, speeds, false),
                    seed,
                    speeds == Speeds.UNIT ? 1500 : 150,
                    false);
        }
        compare(RandomGsmp.of(1, 2000, 0.01, Speeds.UNIT, false), 1, 6000, false);
    }

    /** Halving and doubling speeds can add digits to a dyadic time, so the paths are compared while both are exact. */
    private static List<Step> compare(RandomGsmp data, long seed, int most, boolean dyadic) {
        var literal = new LiteralGsmp(data, seed);
        List<Step> expected = new ArrayList<>();
        while (expected.size() < most) {
            Step step = literal.step();
            if (dyadic && Math.scalb(step.time(), 30) % 1 != 0) {
                break;
            }
            expected.add(step);
        }
        List<Step> path = new ArrayList<>();
        var run = new PathRun(data.model(seed, path), EngineSetup.PLAIN, seed, 0, true);
        // Stopping by time and by count on the way must not change the path.
        run.toTime(expected.get(expected.size() / 3).time(), false);
        run.toEvents(expected.size() / 2);
        run.toEvents(expected.size());
        assertEquals(expected.size(), path.size(), "seed " + seed);
        for (int i = 0; i < path.size(); i++) {
            Step want = expected.get(i);
            Step got = path.get(i);
            boolean same = want.event() == got.event()
                    && want.state() == got.state()
                    && Math.abs(want.time() - got.time()) <= (dyadic ? 0 : 1e-9);
            int at = i;
            assertTrue(same, () -> "seed " + seed + ", step " + at + ": " + got + " in place of " + want);
        }
        return path;
    }

    /** The number of clocks swells and shrinks, and their scale jumps a millionfold, so the calendar must retune. */
    @Test
    void eventsStayInOrderWhileTheirNumberAndScaleChange() {
        double[] means = {1e-3, 1, 1e3};
        int[] sizes = {5000, 3, 800, 1, 20_000, 50, 2};
        var due = new PriorityQueue<Double>();
        Model model = sim -> {
            var kinds = new Clocks[means.length];
            var copies = new DoubleSupplier[means.length];
            int[] fired = {0};
            Runnable fill = () -> {
                int phase = fired[0]++ / 25_000;
                int k = fired[0] % 97 == 0 ? 2 : phase % 3;
                for (int i = 0; i < 2 && due.size() < sizes[phase % sizes.length]; i++) {
                    kinds[k].start();
                    due.add(sim.now() + copies[k].getAsDouble());
                }
            };
            for (int k = 0; k < means.length; k++) {
                Law law = Law.exponential(mean(means[k]));
                copies[k] = law.sampler(RandomStream.of(1, 0, "kind " + k));
                kinds[k] = sim.clocks("kind " + k, law).onFire(subject -> {
                    assertEquals(due.remove(), sim.now());
                    fill.run();
                });
            }
            fill.run();
        };
        var run = new PathRun(model, EngineSetup.PLAIN, 1, 0, true);
        run.toEvents(21 * 25_000);
        assertEquals(21 * 25_000, run.events());
    }
}
