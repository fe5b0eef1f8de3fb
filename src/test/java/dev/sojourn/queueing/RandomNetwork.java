package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.spec.NetworkFault;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** Draws networks that mix all features. Stations are named s0, s1, ... and classes c0, c1, ... */
final class RandomNetwork {
    final Queueing.Builder builder = Queueing.builder();
    /** The most that a station, or the group, may hold. */
    final Map<String, Integer> places = new HashMap<>();

    final Map<String, Integer> servers = new HashMap<>();
    final List<String> members = new ArrayList<>();
    int population;
    private final Random random;
    private final int stations;
    private final int classes;
    private final int resources;

    RandomNetwork(long seed) {
        random = new Random(CustomerStreams.mix(seed));
        stations = 1 + random.nextInt(4);
        classes = 1 + random.nextInt(3);
        boolean closed = chance(4);
        resources = chance(2) ? 0 : 1 + random.nextInt(2);
        for (int r = 0; r < resources; r++) {
            int index = r;
            builder.resource("r" + r, resource -> describe(resource, index));
        }
        for (int c = 0; c < classes; c++) {
            if (closed) {
                int size = 1 + random.nextInt(3);
                population += size;
                builder.closedClass("c" + c, size, "s0", random.nextInt(2));
            } else {
                builder.openClass("c" + c, random.nextInt(2));
                Arrivals arrivals = chance(4)
                        ? Arrivals.poisson(Steps.startingAt(0.5).then(3, 0).repeating(8))
                        : Arrivals.gaps(law(5));
                builder.source(route(-1, false), (chance(5) ? arrivals.batch(2) : arrivals).ofClass("c" + c));
            }
        }
        for (int s = 0; s < stations; s++) {
            int at = s;
            builder.station("s" + s, station -> describe(station, at, closed));
            if (chance(3)) {
                members.add("s" + s);
            }
        }
        if (!members.isEmpty()) {
            places.put("group", 3 + random.nextInt(4));
            builder.group("group", places.get("group"), members.toArray(String[]::new));
        }
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    @SafeVarargs
    private <T> T any(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private Law law(double mean) {
        return any(
                Theory.exp(mean),
                Theory.exp(mean),
                Law.uniform(0, 2 * mean),
                Law.deterministic(mean),
                Law.discrete(new double[] {0, 2 * mean}, new double[] {0.5, 0.5}));
    }

    private void describe(Resource resource, int index) {
        int count = 2 + random.nextInt(3);
        boolean shifts = chance(4);
        resource.units(shifts ? Steps.startingAt(count).then(4, 1).repeating(8) : Steps.startingAt(count))
                .shiftEnd(any(ShiftEnd.values()))
                .preemption(chance(2) ? Preemption.NONE : any(Preemption.values()));
        if (chance(4)) {
            resource.breakdowns(breakdowns(!shifts, index));
        }
    }

    /** Breakdowns whose repairs may use one of the first resources. */
    private Breakdowns breakdowns(boolean fixed, int usable) {
        Breakdowns failures = Breakdowns.of(law(8), law(1));
        failures = fixed && chance(2) ? failures.eachUnit() : failures;
        failures = chance(3) ? failures.finishingJobs() : failures;
        return usable > 0 && chance(2)
                ? failures.repairUses(Units.of("r" + random.nextInt(usable), 1), random.nextInt(3))
                : failures;
    }

    private Units units() {
        Supplier<Units> some = () -> Units.of("r" + random.nextInt(resources), chance(4) ? 2 : 1);
        return chance(3)
                ? some.get().or(some.get())
                : chance(3) ? Units.of("r0", 1).and("r" + (resources - 1), 1) : some.get();
    }

    /** Adds resources, and one way of serving that few others go with. */
    private void compose(Station station, String name, int count, boolean inOrder) {
        int piece = random.nextInt(10);
        if (piece == 0) {
            station.bulk(1 + random.nextInt(2), 3);
            servers.remove(name);
            places.remove(name);
        } else if (piece == 1) {
            station.setup(law(0.5));
        } else if (piece == 2 && inOrder) {
            station.quantum(0.3, any(0.0, 0.05));
        } else if (piece <= 4 && inOrder && count == 1) {
            Polling rule = any(Polling.exhaustive(), Polling.gated(), Polling.limited(2));
            station.preemption(Preemption.NONE).polling(chance(4) ? rule : rule.switchover(law(0.3)));
        }
        if (resources > 0 && chance(2)) {
            station.uses(units());
        }
        if (resources > 0 && piece > 4 && chance(2)) {
            station.takes(units());
        }
        if (resources > 0 && chance(2)) {
            station.givesBack("r0", "r" + (resources - 1));
        }
    }

    private void describe(Station station, int at, boolean closed) {
        int count = 1 + random.nextInt(3);
        Discipline order = chance(2) ? Discipline.FCFS : any(Discipline.values());
        station.servers(count).discipline(order).service(law(any(0.5, 1.0))).next(route(at, closed));
        boolean shifts = chance(5);
        if (shifts) {
            station.servers(Steps.startingAt(count).then(5, count - 1).repeating(8))
                    .shiftEnd(any(ShiftEnd.values()));
        }
        if (chance(5)) {
            station.breakdowns(breakdowns(!shifts, resources));
        }
        if (order != Discipline.PS) {
            servers.put("s" + at, count);
            station.preemption(chance(2) ? Preemption.NONE : any(Preemption.values()));
            if (chance(4)) {
                station.patience(law(2)).abandonTo(route(at, closed));
            }
        }
        if (chance(2)) {
            int waiting = random.nextInt(3);
            places.put("s" + at, count + waiting);
            station.waiting(waiting);
        }
        switch (random.nextInt(closed ? 2 : 4)) {
            case 0 -> station.whenFull(WhenFull.BLOCK);
            case 1 -> station.retry(Theory.exp(1));
            case 2 -> station.balking(0, 0, 0.3);
            default -> station.whenFull(any(WhenFull.DROP, WhenFull.DISPLACE));
        }
        if (order != Discipline.PS) {
            compose(station, "s" + at, count, order == Discipline.FCFS);
        } else if (resources > 0) {
            station.uses(units());
        }
        if (chance(6)) {
            station.speeds(1, 2, 1.5);
        }
        if (chance(3)) {
            station.forClass(
                    "c" + random.nextInt(classes), own -> own.service(law(0.5)).next(route(at, closed)));
        }
    }

    /** A route that mostly leads on from a station, and from the last to the exit or the first. */
    private Route route(int from, boolean closed) {
        Supplier<String> later = () -> from + 1 == stations
                ? (closed ? "s0" : "exit")
                : "s" + (from + 1 + random.nextInt(stations - from - 1));
        Route onward = Route.to(later.get());
        return switch (random.nextInt(8)) {
            case 0 -> Route.chance(0.25, "s" + random.nextInt(stations)).or(0.75, onward);
            case 1 -> Route.roundRobin(later.get(), later.get());
            case 2 -> from + 1 == stations ? onward : Route.shortestQueue(later.get(), later.get());
            case 3 -> onward.as("c" + random.nextInt(classes));
            case 4 ->
                from + 1 == stations
                        ? onward
                        : Route.fork(
                                List.of(onward, Route.to(later.get())),
                                Route.to(closed ? "s0" : "exit"),
                                closed ? 2 : any(1, 2));
            default -> onward;
        };
    }

    /** The network, or null if its parts do not fit together. */
    Queueing build() {
        try {
            return builder.build();
        } catch (NetworkFault fault) {
            return null;
        }
    }
}
