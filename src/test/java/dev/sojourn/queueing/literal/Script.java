package dev.sojourn.queueing.literal;

import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.queueing.WhenFull;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A network with every time written down. Classes, stations and resources go by number. Null means "has none". */
final class Script {
    static final int EXIT = -1;
    static final int MANY = Integer.MAX_VALUE;

    /** Values that are read in order, round and round. */
    static final class Tape {
        final double[] values;
        private int read;

        Tape(double... values) {
            this.values = values;
        }

        double next() {
            return values[read++ % values.length];
        }

        double mean() {
            return Arrays.stream(values).sum() / values.length;
        }
    }

    record Kind(int priority, int population) {}

    record Inflow(int kind, Tape gaps, int batch, Way way) {}

    record Outage(
            Tape up, Tape repair, boolean each, boolean finishes, List<Map<Integer, Integer>> uses, int priority) {}

    /** Servers or units: {@code first} of them until {@code change}, then {@code second} until the period ends. */
    static final class Staff {
        int first = 1;
        int second = 1;
        double change;
        double period;
        ShiftEnd shiftEnd = ShiftEnd.FINISH;
        Preemption preemption = Preemption.NONE;
        Outage outage;
    }

    /** A pool, with a service time for each class that it serves. */
    record Team(Staff staff, Tape[] service) {}

    sealed interface Way {}

    record Go(int station) implements Way {}

    record Become(int kind, Way then) implements Way {}

    record InTurn(List<Way> ways, int[] turn) implements Way {}

    record Fewest(int one, int other) implements Way {}

    record IfFewer(int station, int than, int otherwise) implements Way {}

    record Branches(List<Way> ways, Go join, int quorum) implements Way {}

    /** How a station treats one class. */
    static final class Terms {
        Tape service;
        Tape patience;
        Tape setup;
        Tape switchover;
        Way next;
        Way abandonTo = new Go(EXIT);
        WhenFull whenFull = WhenFull.DROP;
        List<Map<Integer, Integer>> uses = List.of(Map.of());
        List<Map<Integer, Integer>> takes = List.of(Map.of());
        List<Integer> givesBack = List.of();
        int balksAt = MANY;
        int servers = 1;
        double weight = 1;
        /** The least and the most in a batch. Classes that share the station's array are mixed. */
        int[] bulk;

        boolean gated;
        int visitLimit = MANY;
        double quantum;
        double overhead;
    }

    /** A station. */
    static final class Stop {
        final List<Terms> terms = new ArrayList<>();
        final List<Team> teams = new ArrayList<>();
        Staff staff = new Staff();
        String name;
        PoolOrder poolOrder = PoolOrder.FIXED;
        Discipline discipline = Discipline.FCFS;
        /** Whether a user's rule ranks by the time of entry. */
        boolean oldestFirst;
        /** A user's rule admits only while fewer than this many wait. */
        int admitsBelow = MANY;

        /** Whether a service time is read from its tape on joining, and not at the start. */
        boolean measuresWork;

        boolean polls;
        boolean inGroup;
        int waiting = MANY;
        int[] bulk;
        Tape retry;
        double[] speeds = {1};
        boolean speedsAtStart;
    }

    final List<Kind> kinds = new ArrayList<>();
    final List<Inflow> inflows = new ArrayList<>();
    final List<Staff> resources = new ArrayList<>();
    final List<Stop> stops = new ArrayList<>();
    int groupCapacity = MANY;
    int groupCapacityOfFirstClass = MANY;

    static String stationName(int station) {
        return station == EXIT ? "exit" : "s" + station;
    }
}
