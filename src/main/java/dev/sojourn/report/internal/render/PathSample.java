package dev.sojourn.report.internal.render;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.experiment.DiscreteTime;
import dev.sojourn.experiment.Estimate;
import dev.sojourn.experiment.Experiment;
import dev.sojourn.experiment.Result;
import dev.sojourn.queueing.Journal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A short replay of an experiment: a few levels along one path, and a few series of values such as waits. */
public final class PathSample {
    /** How many levels, and how many series, are followed. More lines than this cannot be told apart. */
    private static final int MOST = 4;

    private static final int EVENTS = 200_000;
    private static final int REPLICATIONS = 500;

    /** The times of the path's changes, and each level's value from then on. */
    public final List<Double> times = new ArrayList<>();

    public final Map<String, DoubleStream.Builder> levels = new LinkedHashMap<>();
    /** The values after the warm-up. */
    public final Map<String, DoubleStream.Builder> values = new LinkedHashMap<>();

    boolean ofStations;
    double horizon = Double.POSITIVE_INFINITY;
    int paths;

    /** How far the first path went. */
    double end;

    private final Result result;
    private final double warmup;
    private long events;

    /** Replays one part of a steady-state run, or as many replications as a fixed number of events allows. */
    public PathSample(Experiment experiment, Result result) {
        this.result = result;
        warmup = result.warmup();
        Experiment observed =
                experiment.seed(result.seed()).discreteTime(DiscreteTime.OFF).observe(this::attach);
        try {
            do {
                long before = events;
                double reached = observed.replay(paths++, Double.POSITIVE_INFINITY, EVENTS);
                end = paths == 1 && reached < 1e300 ? reached : end;
                if (events == before) {
                    break;
                }
            } while (Double.isFinite(horizon) && !values.isEmpty() && events < EVENTS && paths < REPLICATIONS);
        } catch (Halt halt) {
            // The path up to a deadlock is what explains it, and the result has the warning.
        }
        end = Math.max(end, times.isEmpty() ? 0 : times.get(times.size() - 1));
    }

    private void attach(Simulation sim) {
        horizon = sim.horizon();
        ofStations = !sim.names(Journal.class).isEmpty();
        Map<String, DoubleSupplier> followed = ofStations ? stations(sim) : ownLevels(sim);
        boolean first = paths == 1;
        Runnable record = () -> {
            times.add(sim.now());
            followed.forEach((name, level) ->
                    levels.computeIfAbsent(name, key -> DoubleStream.builder()).add(level.getAsDouble()));
        };
        if (first) {
            record.run();
        }
        sim.afterEvent(clock -> {
            events++;
            if (first) {
                record.run();
            }
        });
        for (String name : series(sim)) {
            DoubleStream.Builder seen = values.computeIfAbsent(name, key -> DoubleStream.builder());
            sim.find(Samples.class, name).onAdd(value -> {
                if (sim.now() >= warmup) {
                    seen.add(value);
                }
            });
        }
    }

    /** The stations with the longest queues, and the number at each. */
    private Map<String, DoubleSupplier> stations(Simulation sim) {
        Map<String, long[]> counts = new LinkedHashMap<>();
        largest(".queue").stream().limit(MOST).forEach(station -> counts.put(station, new long[1]));
        Journal.of(sim).onEvent(event -> {
            long[] count = counts.get(event.station());
            if (count != null) {
                count[0] += switch (event.kind()) {
                    case JOIN -> 1;
                    case LEAVE, ABANDON, DISPLACE -> -1;
                    default -> 0;
                };
            }
        });
        Map<String, DoubleSupplier> followed = new LinkedHashMap<>();
        counts.forEach((station, count) -> followed.put(station, () -> (double) count[0]));
        return followed;
    }

    /** The stations, by falling value of one of their measures. */
    private List<String> largest(String suffix) {
        return result.estimates().stream()
                .filter(e -> e.name().endsWith(suffix) && !e.name().startsWith("system."))
                .filter(e -> e.name().indexOf('.') == e.name().length() - suffix.length())
                .sorted(Comparator.comparingDouble(e -> -e.value()))
                .map(e -> e.name().substring(0, e.name().length() - suffix.length()))
                .distinct()
                .toList();
    }

    /** The levels that are measures, or any if none is. */
    private Map<String, DoubleSupplier> ownLevels(Simulation sim) {
        Set<String> measures = result.estimates().stream().map(Estimate::name).collect(Collectors.toSet());
        List<String> all = sim.names(Level.class);
        List<String> measured = all.stream()
                .filter(name -> measures.contains(name) || measures.contains(name + ".mean"))
                .toList();
        Map<String, DoubleSupplier> followed = new LinkedHashMap<>();
        (measured.isEmpty() ? all : measured)
                .stream().limit(MOST).forEach(name -> followed.put(name, sim.find(Level.class, name)::value));
        return followed;
    }

    private List<String> series(Simulation sim) {
        List<String> all = sim.names(Samples.class);
        Stream<String> waits =
                largest(".wait").stream().map(station -> station + ".wait").filter(all::contains);
        return (ofStations ? waits : all.stream()).limit(MOST).toList();
    }
}
