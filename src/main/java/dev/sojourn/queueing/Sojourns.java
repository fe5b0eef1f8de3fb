package dev.sojourn.queueing;

import dev.sojourn.engine.Simulation;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The mean sojourn of each class since time 0, at those stations that a route compares by it. */
final class Sojourns {
    private final Simulation sim;
    private final List<Ledgers> ledgers;
    private final List<Site> sites;
    /** By the ledger of a class at a station. */
    private final Map<Ledger, DoubleSummaryStatistics> seen = new HashMap<>();

    Sojourns(Simulation sim, List<Ledgers> ledgers, List<Site> sites) {
        this.sim = sim;
        this.ledgers = ledgers;
        this.sites = sites;
    }

    void follow(int station) {
        for (Care care : sites.get(station).cares) {
            seen.computeIfAbsent(ledgers.get(station).parts[care.kind()], ledger -> {
                DoubleSummaryStatistics sojourns = new DoubleSummaryStatistics();
                ledger.sojourn.onAdd(sojourns);
                return sojourns;
            });
        }
    }

    /** Returns 0 until somebody has left. */
    double mean(int station, int kind) {
        // Reading the time tells the engine that real times are needed.
        return Math.min(
                Objects.requireNonNull(seen.get(ledgers.get(station).parts[kind]))
                        .getAverage(),
                sim.now());
    }
}
