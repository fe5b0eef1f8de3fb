package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.random.Law;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeTest {
    private static PathRun run(Model model) {
        return new PathRun(model, EngineSetup.PLAIN, 1, 0, true);
    }

    /** Service is {@code steps} delays of one length, which add up to the gap on paper but not in binary. */
    @ParameterizedTest
    @CsvSource({"0.3, 0.3, 1", "0.3, 0.1, 3", "0.7, 0.1, 7", "3.3, 1.1, 3", "0.06, 0.01, 6"})
    void decimalTimesTieForEver(double gap, double step, int steps) {
        int[] left = {0};
        int[] lost = {0};
        PathRun run = run(sim -> {
            Clock arrival = sim.clock("arrival", Law.deterministic(gap));
            Clock service = sim.clock("service", Law.deterministic(step)).priority(1);
            service.onFire(() -> {
                if (--left[0] > 0) {
                    service.set();
                }
            });
            arrival.onFire(() -> {
                arrival.set();
                if (left[0] > 0) {
                    lost[0]++;
                } else {
                    left[0] = steps;
                    service.set();
                }
            });
            arrival.set();
        });
        run.toEvents(300_000L * (steps + 1) + 1);
        assertEquals(0, lost[0]);
        assertEquals(300_001 * gap, run.now(), 4 * Math.ulp(run.now()));
    }

    @Test
    void twoDecimalBeatsNeverDriftApart() {
        long[] beats = {0, 0};
        run(sim -> {
                    Clock slow = sim.clock("slow", Law.deterministic(0.3));
                    Clock fast = sim.clock("fast", Law.deterministic(0.1)).priority(1);
                    fast.onFire(() -> {
                        beats[0]++;
                        fast.set();
                    });
                    slow.onFire(() -> {
                        assertEquals(3 * ++beats[1], beats[0]);
                        slow.set();
                    });
                    slow.set();
                    fast.set();
                })
                .toTime(150_000, true);
        assertArrayEquals(new long[] {1_500_000, 500_000}, beats);
    }

    @Test
    void eventsAtTheHorizonCountOnlyWhenAskedFor() {
        PathRun run = run(beat(0.1));
        run.toTime(2.4, false);
        assertEquals(23, run.events());
        run.toTime(2.4, true);
        assertEquals(24, run.events());
    }

    @Test
    void aCycleOfZeroDelaysIsReported() {
        Halt halt = assertThrows(Halt.class, () -> run(beat(0)).toTime(1, true));
        assertEquals(Halt.Reason.STALLED, halt.reason());
        assertTrue(halt.getMessage().contains("time does not advance")
                && halt.getMessage().contains("'beat'"));
    }

    @Test
    void aModelWhoseClocksAllStandStillIsReported() {
        PathRun run = run(sim -> {
            Clock clock = sim.clock("idle", Law.exponential(mean(1)));
            clock.set();
            clock.speed(0);
        });
        assertEquals(
                Halt.Reason.STALLED,
                assertThrows(Halt.class, () -> run.toEvents(1)).reason());
    }

    private static Model beat(double gap) {
        return sim -> {
            Clock beat = sim.clock("beat", Law.deterministic(gap));
            beat.onFire(beat::set).set();
        };
    }
}
