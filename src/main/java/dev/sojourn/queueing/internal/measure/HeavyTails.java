package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says which measures a heavy-tailed service time makes infinite, and which it makes hard to estimate. */
final class HeavyTails {
    private static final String TOO_NARROW = ", so averages settle very slowly, and an interval may be too narrow";

    private HeavyTails() {}

    static void declare(
            NetworkAnalysis plan, Map<String, NetworkMeasures.Subject> subjects, Map<MeasureSpec, Measure> extras) {
        for (StationAnalysis site : plan.sites) {
            for (ClassService care : site.cares) {
                for (Law law : plan.services(site, care)) {
                    if (!Double.isFinite(law.moment(highest(plan) + 3))) {
                        declare(plan, site, care, law, subjects, extras);
                    }
                }
            }
        }
    }

    private static int highest(NetworkAnalysis plan) {
        return plan.spec.extras().stream().mapToInt(HeavyTails::power).max().orElse(1);
    }

    /** The power of the time that a measure averages; a share or a quantile has none. */
    private static int power(MeasureSpec extra) {
        return extra.statistic() == MeasureSpec.Statistic.MOMENT ? (int) Math.min(extra.argument(), 1000) : 1;
    }

    private static void declare(
            NetworkAnalysis plan,
            StationAnalysis site,
            ClassService heavy,
            Law law,
            Map<String, NetworkMeasures.Subject> subjects,
            Map<MeasureSpec, Measure> extras) {
        Set<String> names = new LinkedHashSet<>(List.of(site.name, NetworkSpec.SYSTEM));
        Set<String> stuck = new HashSet<>();
        for (ClassService care : site.cares) {
            List<String> own = new ArrayList<>(
                    List.of(site.name, NetworkSpec.SYSTEM, TallyLayout.name(plan, site.name, care.kind())));
            if (!plan.flows.switches) {
                own.add(TallyLayout.name(plan, NetworkSpec.SYSTEM, care.kind()));
            }
            if (site.group >= 0) {
                own.add(plan.spec.groups().get(site.group).name());
            }
            names.addAll(own);
            if (queuesBehind(plan, site, heavy, care)) {
                stuck.addAll(own);
            }
        }
        boolean queues = site.waits && !site.limited && site.any(care -> !site.abandons(care)) && plan.open;
        for (String name : names) {
            Map<String, Measure> measures =
                    subjects.containsKey(name) ? subjects.get(name).measures() : Map.of();
            for (String what : List.of("number", "queue", "wait", "sojourn")) {
                Measure measure = measures.get(what);
                if (measure != null && (queues || what.equals("sojourn"))) {
                    judge(measure, site, law, 1, stuck.contains(name), queues);
                }
            }
            for (String what :
                    queues ? List.of("utilization") : List.of("number", "utilization", "throughput", "blocking")) {
                Measure measure = measures.get(what);
                if (measure != null
                        && !Double.isFinite(law.variance())
                        && (!site.spec.isInfinite() || what.equals("number"))) {
                    measure.warn("the service time at '" + site.name + "' has " + lacking(2) + TOO_NARROW);
                }
            }
            extras.forEach((extra, measure) -> {
                if (extra.statistic() == MeasureSpec.Statistic.MOMENT
                        && (extra.of().equals(name + ".sojourn")
                                || (queues && extra.of().equals(name + ".wait")))) {
                    judge(measure, site, law, power(extra), stuck.contains(name), queues);
                }
            });
        }
    }

    /** Whether one long service makes a class queue for as long as it lasts, so that its wait has the tail of the residual. */
    private static boolean queuesBehind(
            NetworkAnalysis plan, StationAnalysis site, ClassService heavy, ClassService care) {
        StationSpec spec = site.spec;
        if (!site.waits
                || site.interrupts
                || spec.isPooled()
                || !spec.speeds().isEmpty()
                || site.refuses()
                || !site.servesAll(care)
                || !site.servesAll(heavy)
                || !(plan.traffic.atLeast(site, care) > 0 && plan.traffic.atLeast(site, heavy) > 0)) {
            return false;
        }
        double work = site.cares.stream()
                .filter(site::servesAll)
                .mapToDouble(each ->
                        plan.traffic.atLeast(site, each) * each.service().mean())
                .sum();
        boolean inOrder = spec.discipline() == Discipline.FCFS && spec.ranking() == null && site.priorities.length == 1;
        // With several servers, the others must be too few for the load.
        return spec.servers().max() == 1 || (inOrder && work > spec.servers().max() - 1);
    }

    private static void judge(
            Measure measure, StationAnalysis site, Law service, int power, boolean stuck, boolean queues) {
        if (stuck && !Double.isFinite(service.moment(power + 1))) {
            measure.infinite("the service time at '" + site.name + "' has " + lacking(power + 1)
                    + ", so its queue makes this infinite");
        } else if (!Double.isFinite(service.moment(2 * power + (queues ? 2 : 0)))) {
            measure.warn("the service time at '" + site.name + "' has " + lacking(2 * power + (queues ? 2 : 0))
                    + ": rare long services dominate, so the true value may be far above this interval, or infinite");
        }
    }

    private static String lacking(int moment) {
        return moment == 2 ? "an infinite variance" : "no finite moment of order " + moment;
    }
}
