package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Says which measures a heavy-tailed service time makes infinite, and which it makes hard to estimate. */
final class HeavyTails {
    private static final String TOO_NARROW = ", so averages settle very slowly, and an interval may be too narrow";

    /** A time that customers at a station may have to sit out. Only behind its own service are they sure to. */
    private record Delay(String name, Law law, boolean own) {}

    private HeavyTails() {}

    static void declare(
            NetworkAnalysis analysis, Map<String, NetworkMeasures.Subject> subjects, Map<MeasureSpec, Measure> extras) {
        if (!analysis.spec.resources().isEmpty()) {
            shared(analysis, subjects, extras);
        }
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                for (Delay delay : delays(station, visit)) {
                    if (!Double.isFinite(delay.law.moment(highest(analysis) + 3))) {
                        declare(analysis, station, visit, delay, subjects, extras);
                    }
                }
            }
        }
    }

    private static List<Delay> delays(StationAnalysis station, ClassService visit) {
        List<Delay> delays = new ArrayList<>();
        String at = " at '" + station.name + "'";
        station.services(visit).forEach(law -> delays.add(new Delay("the service time" + at, law, true)));
        Law switchover = visit.polling() == null ? null : visit.polling().switchover();
        Stream.ofNullable(visit.setup()).forEach(law -> delays.add(new Delay("the set-up time" + at, law, false)));
        Stream.ofNullable(switchover).forEach(law -> delays.add(new Delay("the switchover time" + at, law, false)));
        station.units().stream()
                .flatMap(units -> Stream.ofNullable(units.breakdowns())
                        .map(failures ->
                                new Delay("the repair time of '" + units.name() + "'", failures.repair(), false)))
                .forEach(delays::add);
        return delays;
    }

    /** The times for which a resource can be kept from a station by others. A unit that is taken can be kept anywhere. */
    private static void shared(
            NetworkAnalysis analysis, Map<String, NetworkMeasures.Subject> subjects, Map<MeasureSpec, Measure> extras) {
        Map<Delay, Set<String>> heavy = new LinkedHashMap<>();
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                for (Delay delay : delays(station, visit)) {
                    if (!Double.isFinite(delay.law.moment(highest(analysis) + 3))) {
                        heavy.computeIfAbsent(new Delay(delay.name, delay.law, false), key -> new HashSet<>())
                                .addAll(visit.uses().resources());
                    }
                }
            }
        }
        heavy.forEach((delay, held) -> analysis.stations.forEach(station -> station.classes.stream()
                .filter(visit -> Stream.of(visit.uses(), visit.takes())
                        .flatMap(units -> units.resources().stream())
                        .anyMatch(name -> held.contains(name) || analysis.isTaken(name)))
                .filter(visit -> delays(station, visit).stream().noneMatch(own -> own.name.equals(delay.name)))
                .findFirst()
                .ifPresent(visit -> declare(analysis, station, visit, delay, subjects, extras))));
    }

    private static int highest(NetworkAnalysis analysis) {
        return analysis.spec.extras().stream().mapToInt(HeavyTails::power).max().orElse(1);
    }

    /** The power of the time that a measure averages; a share or a quantile has none. */
    private static int power(MeasureSpec extra) {
        return extra.statistic() == MeasureSpec.Statistic.MOMENT ? (int) Math.min(extra.argument(), 1000) : 1;
    }

    private static void declare(
            NetworkAnalysis analysis,
            StationAnalysis station,
            ClassService heavy,
            Delay delay,
            Map<String, NetworkMeasures.Subject> subjects,
            Map<MeasureSpec, Measure> extras) {
        Set<String> names = new LinkedHashSet<>(List.of(station.name, NetworkSpec.SYSTEM));
        Set<String> stuck = new HashSet<>();
        for (ClassService visit : station.classes) {
            List<String> own = new ArrayList<>(
                    List.of(station.name, NetworkSpec.SYSTEM, TallyLayout.name(analysis, station.name, visit.kind())));
            if (!analysis.flows.switches) {
                own.add(TallyLayout.name(analysis, NetworkSpec.SYSTEM, visit.kind()));
            }
            if (station.group >= 0) {
                own.add(analysis.spec.groups().get(station.group).name());
            }
            names.addAll(own);
            if (delay.own && queuesBehind(analysis, station, heavy, visit)) {
                stuck.addAll(own);
            }
        }
        boolean queues =
                station.waits && !station.limited && station.any(visit -> !station.abandons(visit)) && analysis.open;
        for (String name : names) {
            Map<String, Measure> measures =
                    subjects.containsKey(name) ? subjects.get(name).measures() : Map.of();
            for (String what : List.of("number", "queue", "wait", "sojourn")) {
                Measure measure = measures.get(what);
                if (measure != null && (queues || what.equals("sojourn"))) {
                    judge(measure, delay, 1, stuck.contains(name), queues);
                }
            }
            for (String what :
                    queues ? List.of("utilization") : List.of("number", "utilization", "throughput", "blocking")) {
                Measure measure = measures.get(what);
                if (measure != null
                        && !Double.isFinite(delay.law.variance())
                        && (!station.spec.isInfinite() || what.equals("number"))) {
                    measure.warn(delay.name + " has " + lacking(2) + TOO_NARROW);
                }
            }
            extras.forEach((extra, measure) -> {
                if (extra.statistic() == MeasureSpec.Statistic.MOMENT
                        && (extra.of().equals(name + ".sojourn")
                                || (queues && extra.of().equals(name + ".wait")))) {
                    judge(measure, delay, power(extra), stuck.contains(name), queues);
                }
            });
        }
    }

    /** Whether one long service makes a class queue for as long as it lasts, so that its wait has the tail of the residual. */
    private static boolean queuesBehind(
            NetworkAnalysis analysis, StationAnalysis station, ClassService heavy, ClassService visit) {
        StationSpec spec = station.spec;
        if (!station.waits
                || !station.has(Property.BACKLOG)
                || !station.servesAll(visit)
                || !station.servesAll(heavy)
                || !(analysis.traffic.atLeast(station, visit) > 0 && analysis.traffic.atLeast(station, heavy) > 0)) {
            return false;
        }
        double work = station.classes.stream()
                .filter(station::servesAll)
                .mapToDouble(each ->
                        analysis.traffic.atLeast(station, each) * each.service().mean())
                .sum();
        boolean inOrder =
                spec.discipline() == Discipline.FCFS && spec.ranking() == null && station.priorities.length == 1;
        // With several servers, the others must be too few for the load.
        return spec.mostServers() == 1 || (inOrder && work > spec.mostServers() - 1);
    }

    private static void judge(Measure measure, Delay delay, int power, boolean stuck, boolean queues) {
        Law service = delay.law;
        if (stuck && !Double.isFinite(service.moment(power + 1))) {
            measure.infinite(delay.name + " has " + lacking(power + 1) + ", so its queue makes this infinite");
        } else if (!Double.isFinite(service.moment(2 * power + (queues ? 2 : 0)))) {
            measure.warn(delay.name + " has " + lacking(2 * power + (queues ? 2 : 0))
                    + ": rare long services dominate, so the true value may be far above this interval, or infinite");
        }
    }

    private static String lacking(int moment) {
        return moment == 2 ? "an infinite variance" : "no finite moment of order " + moment;
    }
}
