package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.spec.GroupSpec;
import dev.sojourn.queueing.internal.tally.CustomerOutcome;
import dev.sojourn.queueing.internal.tally.NullTally;
import dev.sojourn.queueing.internal.tally.Tallies;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The groups of stations in one run, and who is inside each. A move within a group needs no new place in it. */
public final class GroupOccupancy {
    public final List<Tallies> ledgers = new ArrayList<>();
    private final Simulation sim;
    private final int[] room;
    /** By group and class; empty for a group in which no class has its own capacity. */
    private final int[][] classRoom;

    private final Customers customers;

    /** For each customer, one more than its group, or 0. */
    private int[] inside = {};

    private double[] since = {};
    /** The class in which each customer entered its group. */
    private int[] entrant = {};

    GroupOccupancy(Simulation sim, NetworkAnalysis plan, NullTally none, Customers customers) {
        this.sim = sim;
        this.customers = customers;
        classRoom = plan.spec.groups().stream()
                .map(group -> group.byClass().isEmpty()
                        ? new int[0]
                        : plan.spec.classes().stream()
                                .mapToInt(kind -> group.capacityOf(kind.name()))
                                .toArray())
                .toArray(int[][]::new);
        plan.layout.groups.forEach(page -> ledgers.add(new Tallies(sim, none, page, null).unweighted()));
        room = plan.spec.groups().stream().mapToInt(GroupSpec::capacity).toArray();
    }

    private int groupOf(int id) {
        return id < inside.length ? inside[id] - 1 : -1;
    }

    boolean admits(int id, int group) {
        return groupOf(id) == group
                || (room[group] > 0 && (classRoom[group].length == 0 || classRoom[group][customers.kind[id]] > 0));
    }

    private void addRoom(int id, int group, int change) {
        room[group] += change;
        if (classRoom[group].length > 0) {
            classRoom[group][entrant[id]] += change;
        }
    }

    void enter(int id, int group) {
        if (groupOf(id) != group) {
            if (id >= inside.length) {
                inside = Arrays.copyOf(inside, Customers.room(id));
                since = Arrays.copyOf(since, inside.length);
                entrant = Arrays.copyOf(entrant, inside.length);
            }
            inside[id] = group + 1;
            since[id] = sim.stamp();
            entrant[id] = customers.kind[id];
            addRoom(id, group, -1);
            ledgers.get(group).addNumber(1);
        }
    }

    void leave(int id) {
        int group = groupOf(id);
        if (group >= 0) {
            inside[id] = 0;
            addRoom(id, group, 1);
            Tallies ledger = ledgers.get(group);
            ledger.addNumber(-1);
            ledger.addSojourn(sim.stamp() - since[id]);
            ledger.add(CustomerOutcome.SERVED);
        }
    }
}
