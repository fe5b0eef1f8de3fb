package dev.sojourn.engine;

import static dev.sojourn.random.Param.mean;
import static dev.sojourn.random.Param.scv;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.split.NotRestorable;
import dev.sojourn.engine.internal.split.SharedObjects;
import dev.sojourn.engine.internal.split.Snapshots;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import dev.sojourn.testing.Detours;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Saving and restoring the state of a user's model. */
class SnapshotsTest {
    private static final Law UNIT = Law.exponential(mean(1));

    private static final class Order {
        float size;
        boolean urgent;
        Order after;
    }

    /** Keeps its state in every kind of holder, and lets each show in a tally. */
    private static final class Hoarder {
        final PriorityQueue<Order> orders = new PriorityQueue<>(Comparator.comparingDouble(order -> order.size));
        final ArrayDeque<Double> recent = new ArrayDeque<>();
        final Map<Integer, List<Order>> byHour = new TreeMap<>();
        final BitSet odd = new BitSet();
        final AtomicInteger arrivals = new AtomicInteger();
        final long[][] table = new long[2][3];
        Order latest;
        short turn;

        Hoarder(Simulation sim) {
            Clock arrival = sim.clock("arrival", UNIT);
            Clocks work = sim.clocks("work", Law.lognormal(mean(3), scv(1)));
            Variate size = sim.variate("size", UNIT);
            Samples shown = sim.samples("shown");
            arrival.onFire(() -> {
                        Order order = new Order();
                        order.size = (float) size.next();
                        order.after = latest;
                        latest = order;
                        orders.add(order);
                        recent.add(sim.now());
                        byHour.computeIfAbsent(turn++ % 7, key -> new ArrayList<>())
                                .add(order);
                        odd.flip(arrivals.incrementAndGet() % 11);
                        table[turn % 2][turn % 3]++;
                        work.start(turn);
                        arrival.set();
                    })
                    .set();
            work.onFire(subject -> {
                Order order = orders.remove();
                latest.urgent ^= true;
                shown.add(order.size + (order.after != null && order.after.urgent ? 1 : 0) + recent.remove());
                shown.add(
                        byHour.getOrDefault(subject % 7, List.of()).size() + odd.cardinality() + (double) table[1][2]);
            });
        }
    }

    @Test
    void fieldsArraysAndCollectionsAreSavedUnasked() {
        for (long seed = 0; seed < 5; seed++) {
            assertTrue(Detours.leaveNoTrace(Hoarder::new, seed));
        }
    }

    private static class Diary implements Runnable {
        final StringBuilder text = new StringBuilder();
        final Clock tick;
        final Samples lengths;

        Diary(Simulation sim) {
            tick = sim.clock("tick", UNIT);
            lengths = sim.samples("lengths");
            tick.onFire(this).set();
        }

        @Override
        public void run() {
            lengths.add(text.append('x').length());
            tick.set();
        }
    }

    private static final class SavedDiary extends Diary implements Restorable {
        private final boolean careful;

        SavedDiary(Simulation sim, boolean careful) {
            super(sim);
            this.careful = careful;
        }

        @Override
        public Runnable save() {
            int length = text.length();
            return () -> text.setLength(careful ? length : text.length());
        }
    }

    @Test
    void whatCannotBeCopiedIsRefusedUntilItsHolderSavesIt() {
        String message = assertThrows(NotRestorable.class, () -> Detours.leaveNoTrace(Diary::new, 1))
                .getMessage();
        assertTrue(message.contains("StringBuilder") && message.contains("Restorable"), message);
        assertTrue(Detours.leaveNoTrace(sim -> new SavedDiary(sim, true), 1));
        assertThrows(AssertionError.class, () -> Detours.leaveNoTrace(sim -> new SavedDiary(sim, false), 1));
    }

    @Test
    void whatAllPathsShareIsLeftAlone() {
        AtomicInteger fired = new AtomicInteger();
        Model model = sim -> {
            Clock tick = sim.clock("tick", UNIT);
            tick.onFire(() -> {
                        fired.incrementAndGet();
                        tick.set();
                    })
                    .set();
        };
        PathRun run = new PathRun(model, EngineSetup.PLAIN, 1, 0, false);
        Snapshots stack = new Snapshots(run, new SharedObjects(model, EngineSetup.PLAIN));
        stack.push();
        run.toEvents(10);
        stack.restore();
        assertEquals(0, run.events());
        assertEquals(10, fired.get());
    }

    /** The mean time at which a clock of this law fires in 20,000 copies made at time 1.9, and its standard deviation. */
    private static double[] firingsOfCopies(boolean looks) {
        Model model = sim -> {
            Clock clock = sim.clock("clock", Law.uniform(0, 2));
            clock.onFire(() -> {}).set();
            if (looks) {
                clock.remaining();
            }
        };
        for (long seed = 0; ; seed++) {
            PathRun run = new PathRun(model, EngineSetup.PLAIN, seed, 0, false, VariateStream::keepAges);
            run.toTime(1.9, true);
            if (run.events() == 0) {
                Snapshots stack = new Snapshots(run, new SharedObjects(model, EngineSetup.PLAIN));
                stack.push();
                double sum = 0;
                double squares = 0;
                for (int copy = 0; copy < 20_000; copy++) {
                    run.resume(true);
                    run.toEvents(1);
                    sum += (run.now() - 1.95) / 20_000;
                    squares += Math.pow(run.now() - 1.95, 2) / 20_000;
                    stack.restore();
                }
                return new double[] {1.95 + sum, Math.sqrt(Math.max(0, squares - sum * sum))};
            }
        }
    }

    /** The time is uniform from 1.9 to 2. Each bound is about 5 standard errors, a false alarm of 1e-6. */
    @Test
    void aCopyDrawsTheRestOfAClockGivenItsAgeUnlessTheModelHasLooked() {
        double[] fresh = firingsOfCopies(false);
        assertEquals(1.95, fresh[0], 1e-3);
        assertEquals(0.1 / Math.sqrt(12), fresh[1], 4.6e-4);
        assertEquals(0, firingsOfCopies(true)[1], 1e-7);
    }
}
