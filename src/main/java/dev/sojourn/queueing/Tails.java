package dev.sojourn.queueing;

import dev.sojourn.engine.Measure;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Says which measures a heavy-tailed service time makes infinite, and which it makes hard to estimate. */
final class Tails {
    private static final String TOO_NARROW = ", so averages settle very slowly, and an interval may be too narrow";

    private Tails() {}

    static void declare(Plan plan, Map<String, Measures.Subject> subjects, Map<Spec.Extra, Measure> extras) {
        for (Site site : plan.sites) {
            for (Care care : site.cares) {
                for (Law law : plan.services(site, care)) {
                    if (!Double.isFinite(law.moment(highest(plan) + 3))) {
                        declare(plan, site, care, law, subjects, extras);
                    }
                }
            }
        }
    }

    private static int highest(Plan plan) {
        return plan.spec.extras().stream().mapToInt(Tails::power).max().orElse(1);
    }

    /** The power of the time that a measure averages; a share or a quantile has none. */
    private static int power(Spec.Extra extra) {
        return extra.statistic() == Spec.Statistic.MOMENT ? (int) Math.min(extra.argument(), 1000) : 1;
    }

    private static void declare(
            Plan plan,
            Site site,
            Care heavy,
            Law law,
            Map<String, Measures.Subject> subjects,
            Map<Spec.Extra, Measure> extras) {
        Set<String> names = new LinkedHashSet<>(List.of(site.name, Spec.SYSTEM));
        Set<String> stuck = new HashSet<>();
        for (Care care : site.cares) {
            List<String> own =
                    new ArrayList<>(List.of(site.name, Spec.SYSTEM, Layout.name(plan, site.name, care.kind())));
            if (!plan.flows.switches) {
                own.add(Layout.name(plan, Spec.SYSTEM, care.kind()));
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
                if (extra.statistic() == Spec.Statistic.MOMENT
                        && (extra.of().equals(name + ".sojourn")
                                || (queues && extra.of().equals(name + ".wait")))) {
                    judge(measure, site, law, power(extra), stuck.contains(name), queues);
                }
            });
        }
    }

    /** Whether one long service makes a class queue for as long as it lasts, so that its wait has the tail of the residual. */
    private static boolean queuesBehind(Plan plan, Site site, Care heavy, Care care) {
        Spec.Facility spec = site.spec;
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

    private static void judge(Measure measure, Site site, Law service, int power, boolean stuck, boolean queues) {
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
