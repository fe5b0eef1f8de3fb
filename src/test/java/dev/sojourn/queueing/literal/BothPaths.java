package dev.sojourn.queueing.literal;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Journal.Event;
import dev.sojourn.queueing.Queueing;
import dev.sojourn.random.Generator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One script, run by the real network and by the literal one. */
final class BothPaths {
    /** Off every grid of the scripts. */
    private static final double HORIZON = 40.01;

    LiteralNetwork literal;
    private final List<Event> real = new ArrayList<>();
    private final Map<String, Double> measures = new TreeMap<>();
    private Halt halt;

    BothPaths(Queueing model, long seed) {
        Model watched = sim -> {
            model.build(sim);
            Journal.of(sim).onEvent(real::add);
        };
        PathRun run = new PathRun(watched, EngineSetup.of(Generator.XOSHIRO, HORIZON), seed, 0, true);
        try {
            run.toTime(HORIZON, true);
            run.end();
            double[] row = new double[run.width()];
            run.read(row, 0);
            row[Columns.RUNS] = 1;
            run.catalog()
                    .measures
                    .forEach((name, measure) ->
                            measures.put(name, measure.plain().value(row)));
        } catch (Halt stopped) {
            halt = stopped;
        }
        int longest = -1;
        LiteralNetwork best = null;
        for (List<Integer> order : CompletionOrders.allowed(RandomScript.of(seed), real)) {
            literal = new LiteralNetwork(RandomScript.of(seed), order, real);
            literal.run(
                    HORIZON,
                    model.arcs().stream()
                            .flatMap(arc -> Stream.of(arc.from(), arc.to()))
                            .collect(Collectors.toSet()));
            if (difference().isEmpty()) {
                return;
            } else if (agreed() > longest) {
                longest = agreed();
                best = literal;
            }
        }
        literal = best;
    }

    private int agreed() {
        int same = 0;
        while (same < Math.min(real.size(), literal.log.size()) && agree(real.get(same), literal.log.get(same))) {
            same++;
        }
        return same;
    }

    /** Describes the first difference, or returns the empty string. */
    String difference() {
        List<Event> log = literal.log;
        int same = agreed();
        if (same < real.size() || (halt == null && same < log.size())) {
            return "event " + same + "\nboth: " + show(real, same - 24, same) + "\nreal: " + show(real, same, same + 6)
                    + "\nliteral: " + show(log, same, same + 6);
        }
        if (halt != null) {
            literal.saw("deadlock");
            return isStuck()
                    ? ""
                    : "nobody is stuck at event " + same + ": " + halt.getMessage() + "\nboth: "
                            + show(real, same - 24, same) + "\nliteral: " + show(log, same, same + 20);
        }
        return literal.sums.measures.entrySet().stream()
                .filter(own -> Math.abs(measures.getOrDefault(own.getKey(), own.getValue()) - own.getValue()) > 1e-7)
                .map(own -> own.getKey() + " is " + measures.get(own.getKey()) + ", not " + own.getValue())
                .collect(Collectors.joining("; "));
    }

    /** After a deadlock the literal network runs on. Somebody who was there must never move again. */
    private boolean isStuck() {
        List<Event> later = literal.log.subList(real.size(), literal.log.size());
        return halt.reason() == Halt.Reason.DEADLOCK
                && literal.traveller.inside.stream()
                        .anyMatch(person -> later.stream().noneMatch(event -> event.customer() == person.id));
    }

    private static boolean agree(Event one, Event other) {
        return Math.abs(one.time() - other.time()) < 1e-9
                && one.equals(
                        new Event(one.time(), other.kind(), other.customer(), other.className(), other.station()));
    }

    private static String show(List<Event> log, int from, int to) {
        StringBuilder text = new StringBuilder();
        double time = -1;
        for (Event event : log.subList(Math.max(0, from), Math.min(to, log.size()))) {
            text.append(event.time() == time ? "" : "[" + (float) event.time() + "] ");
            text.append(event.kind() + " " + event.customer() + event.className() + " " + event.station() + ", ");
            time = event.time();
        }
        return text.toString();
    }
}
