package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.tally.CustomerOutcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The customers that have split into tasks. Such a customer is at no station until its last task has ended. */
final class ForkJoin {
    /** A customer that waits for its tasks, and a task's link to it. */
    private static final class Ties {
        int parent = -1;
        int pending;
        int meeting;
        CustomerOutcome outcome = CustomerOutcome.SERVED;

        @Nullable
        Destination join;
    }

    int tasks;

    private final Simulation sim;
    private final Customers customers;
    private final CustomerStreams keys;
    private final EventRecorder journal;
    private final SystemBoundary boundary;
    private final List<Ties> ties = new ArrayList<>();

    ForkJoin(
            Simulation sim, Customers customers, CustomerStreams keys, EventRecorder journal, SystemBoundary boundary) {
        this.sim = sim;
        this.customers = customers;
        this.keys = keys;
        this.journal = journal;
        this.boundary = boundary;
    }

    private Ties ties(int id) {
        while (ties.size() <= id) {
            ties.add(new Ties());
        }
        return ties.get(id);
    }

    boolean isTask(int id) {
        return ties(id).parent >= 0;
    }

    /** Whether this is a task that ends at the station. */
    boolean endsAt(int id, int station) {
        return isTask(id) && ties(ties(id).parent).meeting == station;
    }

    /** @param meeting the station at which tasks end, or -1 */
    Destination fork(Destination[] branches, Destination join, int meeting) {
        return new Destination() {
            @Override
            void send(int id) {
                Ties own = ties(id);
                own.pending = branches.length;
                own.meeting = meeting;
                own.outcome = CustomerOutcome.SERVED;
                own.join = join;
                customers.joined[id] = sim.stamp();
                keys.advance(id);
                for (int i = 0; i < branches.length; i++) {
                    int task = customers.open(customers.kind[id], customers.entered[id]);
                    tasks++;
                    ties(task).parent = id;
                    keys.openTask(task, id, i);
                    journal.note(Journal.Kind.FORK, task, customers.kind[id], -1);
                    branches[i].send(task);
                }
            }
        };
    }

    void end(int task, CustomerOutcome outcome) {
        int id = ties(task).parent;
        Ties own = ties(id);
        double waited = customers.waited[task];
        journal.note(Journal.Kind.MERGE, task, customers.kind[task], -1);
        ties(task).parent = -1;
        customers.close(task);
        tasks--;
        if (own.outcome == CustomerOutcome.SERVED) {
            own.outcome = outcome;
        }
        if (--own.pending == 0) {
            customers.waited[id] += waited;
            if (own.outcome == CustomerOutcome.SERVED) {
                Objects.requireNonNull(own.join).send(id);
            } else {
                boundary.leave(id, own.outcome);
            }
        }
    }
}
