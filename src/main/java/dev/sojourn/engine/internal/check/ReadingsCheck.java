package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.clock.Timer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds a clock whose readings look random but are the same on other streams, as from a generator written by hand or from an
 * array of data. In a terminating run that is how a log is replayed. In steady state, where every part would replay the same
 * beginning, it is a mistake.
 */
final class ReadingsCheck {
    private static final int EVENTS = 512;
    private static final int READINGS = 48;

    /** Every clock is looked at after each event, so only the first ones of a large model are. */
    private static final int CLOCKS = 128;

    /** Readings are recovered as differences of times, which keeps about this share of their size. */
    private static final double DIGITS = 1e-6;

    private ReadingsCheck() {}

    static Optional<String> warning(Model model, EngineSetup setup, long seed) {
        if (setup.terminating()) {
            return Optional.empty();
        }
        Map<String, List<Double>> first = readings(new ShortPath(model, setup, seed, 0));
        first.values().removeIf(values -> !looksRandom(values));
        Map<String, List<Double>> second = first.isEmpty() ? Map.of() : readings(new ShortPath(model, setup, seed, 1));
        return first.entrySet().stream()
                .filter(entry -> same(entry.getValue(), second.getOrDefault(entry.getKey(), List.of())))
                .findFirst()
                .map(entry -> "clock '" + entry.getKey() + "' gets the same irregular readings whatever the seed, so"
                        + " every part of the run repeats them and the intervals may be too narrow. Set it from a law,"
                        + " which may be Law.empirical or Law.trace for data");
    }

    /** The first readings of each kind of clock that the model sets by itself. */
    private static Map<String, List<Double>> readings(ShortPath path) {
        Timeline line = path.run.catalog().line;
        Map<String, List<Double>> readings = new TreeMap<>();
        Map<Timer, Double> due = new HashMap<>();
        for (int event = 1; event <= EVENTS && !path.isOver() && !line.groups.isEmpty(); event++) {
            for (int id = 0; id < Math.min(CLOCKS, line.size()); id++) {
                Timer timer = line.timers[id];
                ClockGroup group = timer.group;
                if (group.peeked && timer.state == Timer.LISTED && due.getOrDefault(timer, Double.NaN) != timer.time) {
                    due.put(timer, timer.time);
                    readings.computeIfAbsent(group.name, name -> new ArrayList<>())
                            .add(timer.time - line.now);
                }
            }
            path.upTo(event);
        }
        return readings;
    }

    /** Independent values are all different, and two in three are a peak or a trough. A timetable's are not. */
    private static boolean looksRandom(List<Double> values) {
        if (values.size() < READINGS) {
            return false;
        }
        long turns = IntStream.range(2, READINGS)
                .filter(i -> (values.get(i) - values.get(i - 1)) * (values.get(i - 1) - values.get(i - 2)) < 0)
                .count();
        long distinct = values.stream()
                .limit(READINGS)
                .map(Double::floatValue)
                .distinct()
                .count();
        return 2 * distinct > READINGS && 5 * turns > 2 * READINGS;
    }

    private static boolean same(List<Double> a, List<Double> b) {
        return b.size() >= READINGS
                && IntStream.range(0, READINGS).allMatch(i -> Math.abs(a.get(i) - b.get(i)) <= DIGITS * a.get(i));
    }
}
