package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.rate;
import static dev.sojourn.random.Param.scv;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.random.Law;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Five machines fail at rate 0.3 each and share one repairer of rate 1, who works twice as fast when three or more are down.
 * The number down is a birth-and-death process, whichever way the engine runs it.
 */
class SharedRepairTest {
    private static final Model SHOP = sim -> {
        Clocks lives = sim.clocks("life", Law.exponential(rate(0.3)));
        Clocks repairs = sim.clocks("repair", Law.exponential(rate(1)));
        Level down = sim.level("down");
        Level firstDown = sim.level("first down");
        Runnable share = () -> {
            for (int m = 0; m < 5; m++) {
                repairs.clock(m).speed((down.value() >= 3 ? 2 : 1) / Math.max(1, down.value()));
            }
            firstDown.set(repairs.clock(0).isSet() ? 1 : 0);
        };
        lives.onFire(m -> {
            down.add(1);
            repairs.clock(m).set();
            share.run();
        });
        repairs.onFire(m -> {
            down.add(-1);
            lives.start(m);
            share.run();
        });
        for (int m = 0; m < 5; m++) {
            lives.start(m);
        }
        sim.measure("down", down.average());
        sim.measure("five times the first", firstDown.average().times(5));
    };

    /** Six checks at 4.5 standard errors of 100 batches: a false alarm about once in 10,000. */
    @ParameterizedTest
    @EnumSource(EngineSetup.Mode.class)
    void agreesWithTheBalanceEquations(EngineSetup.Mode mode) {
        double weight = 1;
        double total = 1;
        double sum = 0;
        for (int n = 1; n <= 5; n++) {
            weight *= 0.3 * (6 - n) / (n >= 3 ? 2 : 1);
            total += weight;
            sum += n * weight;
        }
        var run = new PathRun(SHOP, EngineSetup.PLAIN.with(mode, 4), 1, 0, true);
        run.toEvents(1000);
        run.read(new double[run.width()], 0);
        double[][] rows = new double[100][run.width()];
        for (double[] row : rows) {
            run.toEvents(run.events() + 5000);
            run.read(row, 0);
        }
        for (DeclaredMeasure target : run.catalog().measures.values()) {
            double[] values =
                    Arrays.stream(rows).mapToDouble(target.plain()::value).toArray();
            double average = Arrays.stream(values).average().orElseThrow();
            double error = Math.sqrt(Arrays.stream(values)
                            .map(v -> (v - average) * (v - average))
                            .sum()
                    / (99 * 100));
            assertTrue(error < 0.02);
            assertEquals(sum / total, average, 4.5 * error, target.name);
        }
    }

    /** One object for each event would be 8 MB or more. */
    @ParameterizedTest
    @EnumSource(EngineSetup.Mode.class)
    void allocatesNothingForAnEvent(EngineSetup.Mode mode) {
        assertAllocatesNothing(new PathRun(SHOP, EngineSetup.PLAIN.with(mode, 4), 1, 0, true));
    }

    @Test
    void allocatesNothingForManyClocksWithOrWithoutTies() {
        for (Law law : List.of(Law.lognormal(mean(1), scv(2)), Law.empirical(1, 2, 3.5))) {
            Model model = sim -> {
                Clocks calls = sim.clocks("call", law);
                calls.onFire(calls::start);
                IntStream.range(0, 500).forEach(calls::start);
            };
            assertAllocatesNothing(new PathRun(model, EngineSetup.PLAIN, 1, 0, true));
        }
    }

    private static void assertAllocatesNothing(PathRun run) {
        var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        run.toEvents(100_000);
        long before = threads.getCurrentThreadAllocatedBytes();
        run.toEvents(600_000);
        long bytes = threads.getCurrentThreadAllocatedBytes() - before;
        assertTrue(bytes < 50_000, bytes + " bytes");
    }
}
