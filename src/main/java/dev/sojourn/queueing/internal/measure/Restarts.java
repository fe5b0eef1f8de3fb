package dev.sojourn.queueing.internal.measure;

import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.random.Law;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Work that starts again with the same length can take very long, however light the tail of its law. With interruptions at
 * rate r, a job of length s takes about exp(r s) attempts, so its time has a moment of order k only if E exp(k r S) is finite.
 */
final class Restarts {
    private Restarts() {}

    /** Says of each order whether the time to finish a job has that moment. The rate of interruptions is an estimate. */
    static IntPredicate moments(NetworkAnalysis analysis, StationAnalysis station, ClassService visit, Law service) {
        double rate = 0;
        for (ResourceSpec units : station.units()) {
            Preemption rule = units.preemption() != Preemption.NONE ? units.preemption() : station.spec.preemption();
            boolean held = station.spec.ownResources().contains(units)
                    || visit.uses().resources().contains(units.name());
            if (rule == Preemption.RESTART && held) {
                rate += failures(units) + shiftEnds(units) + preemptions(analysis, station, visit, units);
            }
        }
        double total = rate;
        boolean bounded = Double.isFinite(service.quantile(1));
        return order -> total == 0 || bounded || Double.isFinite(service.cumulant(order * total));
    }

    private static double failures(ResourceSpec units) {
        BreakdownSpec breakdowns = units.breakdowns();
        return breakdowns == null || breakdowns.finishes()
                ? 0
                : 1 / breakdowns.up().mean();
    }

    /** A job that is longer than every shift never ends. The oldest job is safe while anybody stays on duty. */
    private static double shiftEnds(ResourceSpec units) {
        return units.suspends() && units.units().min() == 0
                ? 1 / units.units().period().orElse(Double.POSITIVE_INFINITY)
                : 0;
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
                    load += analysis.traffic.atLeast(at, other)
                            * other.service().mean();
                }
            }
        }
        double full = 1;
        for (int n = 1; n < units.units().min() && full > 0; n++) {
            full = load * full / (n + load * full);
        }
        // Below this, no run will see one job interrupted again and again.
        return full < 1e-3 ? 0 : rate * full;
    }
}
