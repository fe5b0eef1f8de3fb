package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Facts;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.random.internal.Phased;
import java.util.function.Supplier;

/** A pilot run cannot learn from what it never meets, so the warm-up spans the time between a network's rarest events. */
final class RareEvents {
    /** What comes once in fewer customers than this is met by every pilot run. */
    private static final double PILOT_CUSTOMERS = 2000;
    /** What comes once in more customers than this is named in a warning, and not waited for. */
    private static final double MOST_CUSTOMERS = 2e6;

    private final Facts facts;
    /** About how many customers there are in a unit of time. */
    private final double pace;

    private RareEvents(NetworkAnalysis analysis, Facts facts) {
        this.facts = facts;
        double rate = analysis.spec.sources().stream()
                .mapToDouble(source -> source.arrivals().rate())
                .sum();
        double longest = analysis.stations.stream()
                .flatMap(station -> station.classes.stream())
                .mapToDouble(visit -> visit.service().mean())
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
                events.every(breakdowns.up().mean(), () -> "breakdowns at '" + units.name() + "'");
            }
        }
        for (StationAnalysis station : analysis.stations) {

            double visits = station.classes.stream()
                    .mapToDouble(visit -> analysis.traffic.offered(station, visit))
                    .sum();
            if (visits > 0) {
                events.every(1 / visits, () -> "visits to '" + station.name + "'");
            }
        }
    }

    private void source(ArrivalProcess arrivals) {
        if (arrivals.rate() > 0) {
            every(arrivals.batch().mean() / arrivals.rate(), () -> "arrivals " + arrivals);
        }
        if (arrivals.gap() instanceof Phased phased) {
            every(phased.longestPhase(), () -> "changes of phase in a source");
        }
        if (arrivals.gap() != null && !Double.isFinite(arrivals.gap().variance())) {
            facts.warn(
                    "the gaps of a source have an infinite variance, so averages over time settle very slowly, and their intervals may be too narrow");
        }
    }

    private void every(double gap, Supplier<String> what) {
        if (gap * pace > MOST_CUSTOMERS) {
            facts.warn(
                    what.get() + " come about every " + NumberText.of(gap)
                            + " units of time. A run that is not many times as long misses their effect, whatever its intervals say");
        } else if (gap * pace > PILOT_CUSTOMERS) {
            facts.warmup(gap);
        }
    }
}
