package dev.sojourn.queueing;

import dev.sojourn.engine.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The groups of stations in one run, and who is inside each. A move within a group needs no new place in it. */
final class Groups {
    final List<Ledger> ledgers = new ArrayList<>();
    private final Simulation sim;
    private final int[] room;
    /** For each customer, one more than its group, or 0. */
    private int[] inside = {};

    private double[] since = {};

    Groups(Simulation sim, Plan plan, Nothing none) {
        this.sim = sim;
        plan.layout.groups.forEach(page -> ledgers.add(new Ledger(sim, none, page, null).unweighted()));
        room = plan.spec.groups().stream().mapToInt(Spec.Region::capacity).toArray();
    }

    private int groupOf(int id) {
        return id < inside.length ? inside[id] - 1 : -1;
    }

    boolean admits(int id, int group) {
        return room[group] > 0 || groupOf(id) == group;
    }

    void enter(int id, int group) {
        if (groupOf(id) != group) {
            if (id >= inside.length) {
                inside = Arrays.copyOf(inside, Customers.room(id));
                since = Arrays.copyOf(since, inside.length);
            }
            inside[id] = group + 1;
            since[id] = sim.stamp();
            room[group]--;
            ledgers.get(group).addNumber(1);
        }
    }

    void leave(int id) {
        int group = groupOf(id);
        if (group >= 0) {
            inside[id] = 0;
            room[group]++;
            Ledger ledger = ledgers.get(group);
            ledger.addNumber(-1);
            ledger.addSojourn(sim.stamp() - since[id]);
            ledger.add(Outcome.SERVED);
        }
    }
}
