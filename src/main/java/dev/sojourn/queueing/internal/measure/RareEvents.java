package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.random.internal.Cases;
import dev.sojourn.random.internal.Phased;

/** A pilot run cannot learn from what it never meets, so the warm-up spans the time between a network's rarest events. */
final class RareEvents {
    /** What comes once in fewer customers than this is met by every pilot run. */
    private static final double PILOT_CUSTOMERS = 2000;
    /** What comes once in more customers than this would make the warm-up too long. The engine's guards still find it. */
    private static final double MOST_CUSTOMERS = 2e6;

    private final Facts facts;
    /** About how many customers there are in a unit of time. */
    private final double pace;

    private RareEvents(NetworkAnalysis analysis, Facts facts) {
        this.facts = facts;
        double rate = analysis.spec.sources().stream()
                .mapToDouble(source -> source.arrivals().leastRate())
                .sum();
        double longest = analysis.stations.stream()
                .flatMap(station -> station.classes.stream())
                .mapToDouble(visit -> Cases.greatestMean(visit.service()))
                .max()
                .orElse(0);
        pace = rate > 0 ? rate : 1 / longest;
    }

    static void declare(NetworkAnalysis analysis, Facts facts) {
        RareEvents events = new RareEvents(analysis, facts);
        analysis.spec.sources().forEach(source -> events.source(source.arrivals()));
        for (ResourceSpec units : analysis.units()) {
            BreakdownSpec breakdowns = units.breakdowns();
            if (breakdowns != null) {
                events.every(Cases.greatestMean(breakdowns.up()));
            }
        }
        for (StationAnalysis station : analysis.stations) {

            double visits = station.classes.stream()
                    .mapToDouble(visit -> analysis.traffic.offered(station, visit))
                    .sum();
            if (visits > 0) {
                events.every(1 / visits);
            }
        }
    }

    private void source(ArrivalProcess arrivals) {
        if (arrivals.rate() > 0) {
            every(arrivals.batch().mean() / arrivals.rate());
        }
        if (arrivals.gap() instanceof Phased phased) {
            every(phased.longestPhase());
        }
    }

    private void every(double gap) {
        if (gap * pace > PILOT_CUSTOMERS && gap * pace <= MOST_CUSTOMERS) {
            facts.warmup(gap);
        }
    }
}
