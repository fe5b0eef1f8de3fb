package dev.sojourn.queueing.internal.measure;

import dev.sojourn.engine.Measure;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.ClassService;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.analysis.Property;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.analysis.TallyLayout;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.MeasureSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import dev.sojourn.queueing.internal.spec.StationSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says which measures a heavy-tailed service time makes infinite, and which it makes hard to estimate. */
final class HeavyTails {
    private static final String TOO_NARROW = ", so averages settle very slowly, and an interval may be too narrow";

    /** A time that customers at a station may have to sit out. Only behind its own service are they sure to. */
    private record Delay(String name, int moments, boolean own) {
        /** @param has says of an order whether that moment is finite */
        static Delay of(String name, IntPredicate has, int asked, boolean own) {
            return new Delay(
                    name,
                    has.test(asked)
                            ? Integer.MAX_VALUE
                            : (int) IntStream.range(1, asked).takeWhile(has).count(),
                    own);
        }

        boolean lacks(int moment) {
            return moment > moments;
        }
    }

    private HeavyTails() {}

    static void declare(
            NetworkAnalysis analysis, Map<String, NetworkMeasures.Subject> subjects, Map<MeasureSpec, Measure> extras) {
        if (!analysis.spec.resources().isEmpty()) {
            shared(analysis, subjects, extras);
        }
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                for (Delay delay : delays(analysis, station, visit)) {
                    declare(analysis, station, visit, delay, subjects, extras);
                }
            }
        }
    }

    /** Those that lack a moment which some measure needs. */
    private static List<Delay> delays(NetworkAnalysis analysis, StationAnalysis station, ClassService visit) {
        int asked = highest(analysis) + 3;
        List<Delay> delays = new ArrayList<>();
        String at = " at '" + station.name + "'";
        for (Law law : station.services(visit)) {
            delays.add(Delay.of("the service time" + at, moments(law), asked, true));
            if (station.mayLoseWork(Preemption.RESTART)) {
                delays.add(Delay.of(
                        "the time to finish a job that restarts" + at,
                        Restarts.moments(analysis, station, visit, law),
                        asked,
                        false));
            }
        }
        BiConsumer<String, @Nullable Law> other = (name, law) -> {
            Cases.of(law).forEach(each -> delays.add(Delay.of(name, moments(each), asked, false)));
        };
        other.accept("the set-up time" + at, visit.setup());
        other.accept(
                "the switchover time" + at,
                visit.polling() == null ? null : visit.polling().switchover());
        for (ResourceSpec units : station.units()) {
            BreakdownSpec failures = units.breakdowns();
            other.accept("the repair time of '" + units.name() + "'", failures == null ? null : failures.repair());
        }
        delays.removeIf(delay -> !delay.lacks(asked));
        return delays;
    }

    private static IntPredicate moments(Law law) {
        return order -> Double.isFinite(law.moment(order));
    }

    /** The times for which a resource can be kept from a station by others. A unit that is taken can be kept anywhere. */
    private static void shared(
            NetworkAnalysis analysis, Map<String, NetworkMeasures.Subject> subjects, Map<MeasureSpec, Measure> extras) {
        Map<Delay, Set<String>> heavy = new LinkedHashMap<>();
        for (StationAnalysis station : analysis.stations) {
            for (ClassService visit : station.classes) {
                for (Delay delay : delays(analysis, station, visit)) {
                    heavy.computeIfAbsent(new Delay(delay.name, delay.moments, false), key -> new HashSet<>())
                            .addAll(visit.uses().resources());
                }
            }
        }
        heavy.forEach((delay, held) -> analysis.stations.forEach(station -> station.classes.stream()
                .filter(visit -> Stream.of(visit.uses(), visit.takes())
                        .flatMap(units -> units.resources().stream())
                        .anyMatch(name -> held.contains(name) || analysis.isTaken(name)))
                .filter(visit ->
                        delays(analysis, station, visit).stream().noneMatch(own -> own.name.equals(delay.name)))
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
                if (measure != null && delay.lacks(2) && (!station.spec.isInfinite() || what.equals("number"))) {
                    measure.warn(delay.name + " has " + lacking(2) + TOO_NARROW);
                }
            }
            extras.forEach((extra, measure) -> {
                if (extra.statistic() == MeasureSpec.Statistic.MOMENT
                        && (extra.of().equals(name + ".sojourn")
                                || (queues
                                        && Stream.of(".wait", ".number", ".queue")
                                                .anyMatch(what -> extra.of().equals(name + what))))) {
                    judge(
                            measure,
                            delay,
                            power(extra),
                            stuck.contains(name) && extra.series().isWhole(),
                            queues);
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
        if (stuck && delay.lacks(power + 1)) {
            measure.infinite(delay.name + " has " + lacking(power + 1) + ", so its queue makes this infinite");
        } else if (delay.lacks(2 * power + (queues ? 2 : 0))) {
            measure.warn(delay.name + " has " + lacking(2 * power + (queues ? 2 : 0))
                    + ": rare long services dominate, so the true value may be far above this interval, or infinite");
        }
    }

    private static String lacking(int moment) {
        return moment == 2 ? "an infinite variance" : "no finite moment of order " + moment;
    }
}
