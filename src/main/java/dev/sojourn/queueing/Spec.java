package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network as the user described it. */
record Spec(
        String name,
        List<Kind> classes,
        List<Inflow> sources,
        List<Facility> stations,
        List<Region> groups,
        List<Extra> extras)
        implements Serializable {
    static final int UNLIMITED = Integer.MAX_VALUE;
    static final String SYSTEM = "system";

    /** A class of customers. Only a closed one has a start. */
    record Kind(
            String name,
            int priority,
            int population,
            @Nullable String start) implements Serializable {}

    record Inflow(Route to, Arrivals arrivals) implements Serializable {}

    /** A group of stations, with the capacities of those classes that have their own. */
    record Region(String name, int capacity, Map<String, Integer> byClass, List<String> stations)
            implements Serializable {
        int capacityOf(String className) {
            return byClass.getOrDefault(className, UNLIMITED);
        }
    }

    /** A pool of servers. It serves the classes that it has a law for. */
    record Team(String name, int servers, @Nullable Law service, Map<String, Law> byClass) implements Serializable {
        @Nullable
        Law lawOf(String className) {
            return byClass.containsKey(className) ? byClass.get(className) : service;
        }
    }

    record Breakdowns(Law up, Law repair, boolean eachServer) implements Serializable {}

    /** A measure beyond the standard ones; {@code of} is the name of a wait or a sojourn. */
    record Extra(String name, String of, Statistic statistic, double argument) implements Serializable {}

    enum Statistic {
        QUANTILE,
        ABOVE,
        MOMENT
    }

    /** What may differ between the classes at a station. Null stands for not given. */
    record Terms(
            @Nullable Law service,
            @Nullable Law patience,
            @Nullable Route next,
            @Nullable Route abandonTo,
            @Nullable List<Double> balking,
            double weight,
            int servers,
            @Nullable WhenFull whenFull)
            implements Serializable {
        static final Terms NONE = new Terms(null, null, null, null, null, 1, 1, null);
    }

    /** A station. */
    record Facility(
            String name,
            Steps servers,
            ShiftEnd shiftEnd,
            int waiting,
            WhenFull whenFull,
            @Nullable Law retry,
            @Nullable Admission admission,
            Discipline discipline,
            @Nullable Ranking ranking,
            Preemption preemption,
            @Nullable Breakdowns breakdowns,
            List<Double> speeds,
            boolean speedsAtStart,
            List<Team> pools,
            PoolOrder poolOrder,
            Terms common,
            Map<String, Terms> byClass)
            implements Serializable {
        boolean isInfinite() {
            return servers.value(0) == UNLIMITED;
        }

        boolean isPooled() {
            return !pools.isEmpty();
        }

        boolean shares() {
            return discipline == Discipline.PS;
        }

        /** Whether the discipline itself interrupts, within a priority. */
        boolean interruptsByRank() {
            return discipline == Discipline.SRPT
                    || discipline == Discipline.LCFS_PR
                    || (ranking != null && preemption != Preemption.NONE);
        }

        boolean suspends() {
            return servers.varies() && (shiftEnd == ShiftEnd.SUSPEND || shares());
        }

        double speedWith(int present) {
            return speeds.isEmpty() ? 1 : speeds.get(Math.max(1, Math.min(present, speeds.size())) - 1);
        }
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder("queueing network '" + name + "'");
        for (List<?> parts : List.of(classes, sources, stations, groups, extras)) {
            parts.forEach(part -> text.append("\n  ").append(part));
        }
        return text.toString();
    }
}
