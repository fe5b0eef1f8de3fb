package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Work that starts again with the same length can take very long, however light the tail of its law. With interruptions at
 * rate r, a job of length s takes about exp(r s) attempts, so its time has a moment of order k only if E exp(k r S) is finite.
 */
final class Restarts {
    /** No run draws a job that is rarer than this, so the tail is judged up to there. */
    private static final double RAREST = 1e-10;

    /** With the other units all held by higher priorities less often than this, no run sees one job give way again and again. */
    private static final double HARDLY_EVER = 1e-3;

    private Restarts() {}

    /** Says of each order whether the time to finish a job has that moment. The rate of interruptions is an estimate. */
    static IntPredicate moments(NetworkAnalysis analysis, StationAnalysis station, ClassService visit, Law service) {
        double longest = service.quantile(1 - RAREST);
        double rate = 0;
        for (ResourceSpec units : station.units()) {
            Preemption rule = units.preemption() != Preemption.NONE ? units.preemption() : station.spec.preemption();
            boolean held = station.spec.ownResources().contains(units)
                    || visit.uses().resources().contains(units.name());
            if (rule == Preemption.RESTART && held) {
                if (longest > longestDuty(units)) {
                    return order -> false;
                }
                rate += failures(units, longest) + preemptions(analysis, station, visit, units);
            }
        }
        // For an exponential law this is the exact condition.
        double growth = rate * (longest - service.mean());
        return order -> !(order * growth >= -Math.log(RAREST) - 1);
    }

    /** The rate at which failures hit a job of this length, which is infinite if no unit lasts so long. */
    private static double failures(ResourceSpec units, double length) {
        BreakdownSpec breakdowns = units.breakdowns();
        return breakdowns == null || breakdowns.finishes()
                ? 0
                : Cases.of(breakdowns.up()).stream()
                        .mapToDouble(up -> -Math.log(up.survival(length)) / length)
                        .max()
                        .orElseThrow();
    }

    /** At most how long some unit stays on duty. */
    private static double longestDuty(ResourceSpec units) {
        Steps shifts = units.units();
        if (!units.suspends() || shifts.min() > 0 || shifts.period().isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        double duty = 0;
        for (int i = 0; i < shifts.count(); i++) {
            double end = i + 1 < shifts.count()
                    ? shifts.time(i + 1)
                    : shifts.period().orElseThrow();
            duty += shifts.value(i) > 0 ? end - shifts.time(i) : 0;
        }
        return duty;
    }

    /** The oldest job is the last to give way: to a higher priority that finds all the other units held by its like. */
    private static double preemptions(
            NetworkAnalysis analysis, StationAnalysis station, ClassService visit, ResourceSpec units) {
        if (units.preemption() == Preemption.NONE || units.isInfinite()) {
            return 0;
        }
        boolean own = station.spec.ownResources().contains(units);
        double rate = 0;
        double load = 0;
        for (StationAnalysis at : own ? List.of(station) : analysis.stations) {
            for (ClassService other : at.classes) {
                if (other.priority() > visit.priority()
                        && (own || other.uses().resources().contains(units.name()))) {
                    rate += analysis.traffic.atLeast(at, other);
                    load += analysis.traffic.atLeast(at, other) * Cases.greatestMean(other.service());
                }
            }
        }
        double full = 1;
        for (int n = 1; n < units.units().min() && full > 0; n++) {
            full = load * full / (n + load * full);
        }
        return full < HARDLY_EVER ? 0 : rate * full;
    }
}
