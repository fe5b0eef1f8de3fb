package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.tally.Tallies;
import dev.sojourn.queueing.internal.tally.TalliesByClass;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The mean sojourn of each class since time 0, at those stations that a route compares by it. */
final class ResponseTimes {
    private final Simulation sim;
    private final List<TalliesByClass> tallies;
    private final List<StationAnalysis> stations;
    /** By the ledger of a class at a station. */
    private final Map<Tallies, DoubleSummaryStatistics> seen = new HashMap<>();

    ResponseTimes(Simulation sim, List<TalliesByClass> tallies, List<StationAnalysis> stations) {
        this.sim = sim;
        this.tallies = tallies;
        this.stations = stations;
    }

    void follow(int station) {
        for (ClassService visit : stations.get(station).classes) {
            seen.computeIfAbsent(tallies.get(station).parts[visit.kind()], tallies -> {
                DoubleSummaryStatistics sojourns = new DoubleSummaryStatistics();
                tallies.sojourn.onAdd(sojourns);
                return sojourns;
            });
        }
    }

    /** Returns 0 until somebody has left. */
    double mean(int station, int kind) {
        // Reading the time tells the engine that real times are needed.
        return Math.min(
                Objects.requireNonNull(seen.get(tallies.get(station).parts[kind]))
                        .getAverage(),
                sim.now());
    }
}
