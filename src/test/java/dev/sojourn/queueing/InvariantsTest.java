package dev.sojourn.queueing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.random.Generator;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What must hold on every path of every network. */
class InvariantsTest {
    private static final double HORIZON = 200;

    /** Rebuilds the state from the journal alone, and checks each step. */
    private static final class Audit implements Consumer<Journal.Event> {
        final RandomNetwork network;
        final Map<Long, String> at = new HashMap<>();
        final Map<Long, Double> since = new HashMap<>();
        final Set<Long> serving = new HashSet<>();
        final Set<Long> inSetup = new HashSet<>();
        final Set<Long> customers = new HashSet<>();
        final Set<Long> tasks = new HashSet<>();
        final Map<String, Double> stays = new HashMap<>();
        final Set<Journal.Kind> seen = EnumSet.noneOf(Journal.Kind.class);
        double now;
        double area;

        Audit(RandomNetwork network) {
            this.network = network;
        }

        @Override
        public void accept(Journal.Event event) {
            assertTrue(event.time() >= now, "time runs back");
            area += customers.size() * (event.time() - now);
            now = event.time();
            long id = event.customer();
            String station = event.station();
            seen.add(event.kind());
            switch (event.kind()) {
                case ENTER -> assertTrue(customers.add(id));
                case FORK -> assertTrue(tasks.add(id));
                case EXIT -> assertTrue(customers.remove(id) && !at.containsKey(id));
                case MERGE -> assertTrue(tasks.remove(id) && !at.containsKey(id));
                case JOIN -> join(id, station);
                case START -> {
                    inSetup.remove(id);
                    assertTrue(station.equals(at.get(id)) && serving.add(id));
                    assertTrue(serving.stream()
                                    .filter(other -> station.equals(at.get(other)))
                                    .count()
                            <= network.servers.getOrDefault(station, Integer.MAX_VALUE));
                }
                case SETUP -> assertTrue(station.equals(at.get(id)) && !serving.contains(id) && inSetup.add(id));
                case INTERRUPT -> assertTrue(serving.remove(id) || inSetup.remove(id));
                case FINISH -> assertTrue(serving.remove(id));
                case LEAVE, ABANDON, DISPLACE -> {
                    inSetup.remove(id);
                    if (event.kind() == Journal.Kind.DISPLACE) {
                        serving.remove(id);
                    }
                    assertTrue(station.equals(at.remove(id)) && !serving.contains(id));
                    stays.merge(station, now - since.remove(id), Double::sum);
                }
                default -> assertTrue(id == 0 || customers.contains(id) || tasks.contains(id));
            }
        }

        private void join(long id, String station) {
            assertTrue(
                    (customers.contains(id) || tasks.contains(id)) && at.put(id, station) == null,
                    "a customer is in two places");
            since.put(id, now);
            assertTrue(Collections.frequency(at.values(), station)
                    <= network.places.getOrDefault(station, Integer.MAX_VALUE));
            // Tasks share the place of their customer.
            assertTrue(customers.stream()
                            .map(at::get)
                            .filter(network.members::contains)
                            .count()
                    <= network.places.getOrDefault("group", 0));
        }
    }

    @Test
    void pathsOfRandomNetworksKeepTheInvariants() {
        Set<Journal.Kind> seen = EnumSet.noneOf(Journal.Kind.class);
        int whole = 0;
        for (long seed = 0; seed < 600; seed++) {
            RandomNetwork network = new RandomNetwork(seed);
            Queueing model = network.build();
            Audit audit = new Audit(network);
            try {
                whole += model != null && audit(model, audit, seed) ? 1 : 0;
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + model, e);
            }
            seen.addAll(audit.seen);
        }
        assertTrue(whole > 200, whole + " networks ran to the end");
        assertEquals(EnumSet.allOf(Journal.Kind.class), seen);
    }

    private static boolean audit(Queueing model, Audit audit, long seed) {
        Model watched = sim -> {
            model.build(sim);
            Journal.of(sim).onEvent(audit);
        };
        EngineSetup setup = EngineSetup.of(Generator.XOSHIRO, HORIZON);
        PathRun run = new PathRun(watched, seed % 2 == 0 ? setup : setup.pairedBy(Set.of(), false), seed, 0, true);
        try {
            run.toTime(HORIZON, true);
        } catch (Halt halt) {
            assertNotEquals(Halt.Reason.UNSTABLE, halt.reason());
            return false;
        }
        run.end();
        double[] row = new double[run.width()];
        run.read(row, 0);
        row[Columns.RUNS] = 1;
        ToDoubleFunction<String> value =
                name -> run.catalog().measures.get(name).plain().value(row);
        assertEquals(audit.customers.size(), value.applyAsDouble("system.left"));
        assertTrue(audit.network.population == 0 || audit.customers.size() == audit.network.population);
        assertEquals(
                audit.area + audit.customers.size() * (HORIZON - audit.now),
                HORIZON * value.applyAsDouble("system.number"),
                1e-6);
        audit.at.forEach((id, station) -> audit.stays.merge(station, HORIZON - audit.since.get(id), Double::sum));
        for (String station : model.stations()) {
            assertEquals(
                    audit.stays.getOrDefault(station, 0.0),
                    HORIZON * value.applyAsDouble(station + ".number"),
                    1e-6,
                    "Little's law at " + station);
            double utilization = value.applyAsDouble(station + ".utilization");
            assertTrue(utilization >= -1e-9 && utilization <= 1 + 1e-9);
        }
        return true;
    }

    /**
     * Every identity, control and named estimator that a network declares must be centred: its gap from 0 or from the
     * natural estimate is within 6 standard errors over 40 long batches, a false alarm of 5e-7 for each of some 7,000.
     */
    @Test
    void whatRandomNetworksDeclareIsTrue() {
        int compared = 0;
        for (long seed = 0; seed < 60; seed++) {
            Queueing model = new RandomNetwork(seed).build();
            if (model != null) {
                compared += compare(model, seed);
            }
        }
        assertTrue(compared > 2000, compared + " comparisons");
    }

    private static int compare(Queueing model, long seed) {
        PathRun run = new PathRun(model, EngineSetup.PLAIN, seed, 0, true);
        double[][] rows = new double[41][run.width()];
        try {
            for (int i = 0; i < rows.length && run.catalog().facts.unstable == null; i++) {
                if (!run.toTime(1600.0 * (i + 1), false, 40_000L * (i + 1))) {
                    return 0;
                }
                run.read(rows[i], 0);
            }
        } catch (Halt halt) {
            return 0;
        }
        // Loads do not show every unstable network, and no identity holds in one.
        if (!(run.catalog().measures.get("system.number").plain().value(rows[40]) < 25)) {
            return 0;
        }
        Map<String, Formula> zeros = new LinkedHashMap<>(run.catalog().facts.zeros);
        run.catalog()
                .measures
                .forEach((name, target) -> target.methods.forEach(method -> {
                    zeros.put(name + " by " + method.name(), method.estimator().minus(target.plain()));
                    method.controls()
                            .forEach(control ->
                                    zeros.put(name + " by " + method.name() + ", control " + zeros.size(), control));
                }));
        double[] total = new double[run.width()];
        Arrays.setAll(
                total,
                c -> Arrays.stream(rows).skip(1).mapToDouble(row -> row[c]).sum());
        zeros.forEach((name, zero) -> {
            double[] gradient = new double[total.length];
            zero.gradient(total, 1, gradient);
            // A standard error says nothing about an event that came in only a few batches.
            if (zero.columns().stream()
                    .anyMatch(c -> total[c] != 0
                            && Arrays.stream(rows).filter(row -> row[c] != 0).count() < 20)) {
                return;
            }
            double square = Arrays.stream(rows)
                    .skip(1)
                    .mapToDouble(row -> Math.pow(
                            IntStream.range(0, row.length)
                                    .mapToDouble(c -> gradient[c] * row[c])
                                    .sum(),
                            2))
                    .sum();
            // The last term allows for the customers who straddle the two ends of the run.
            assertFalse(
                    Math.abs(zero.value(total)) > 6 * Math.sqrt(square) + 2e-3,
                    () -> name + " is off by " + zero.value(total) + " at seed " + seed + ": " + model);
        });
        return zeros.size();
    }
}
