package dev.sojourn.queueing.internal.run;

import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.station.DeadlockSearch;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The customers that have split into tasks. Such a customer is at no station until enough of its tasks are done. */
public final class ForkJoin {
    /** One customer's tasks. It outlasts the customer's wait if a quorum lets some run on. */
    public static final class Join {
        public final DeadlockSearch.Mark mark = new DeadlockSearch.Mark();
        /** By branch: the tasks that have not ended. */
        public final @Nullable Customer[] tasks;

        private final Fork fork;
        /** Null once the customer has gone on. */
        private @Nullable Customer customer;

        private int pending;
        private int done;
        private boolean sending;
        private double waited;
        private Outcome outcome = Outcome.SERVED;

        private Join(Fork fork) {
            this.fork = fork;
            tasks = new Customer[fork.branches.length];
        }

        /** Whether tasks end at this station. */
        boolean meetsAt(int station) {
            return fork.meeting == station;
        }

        /** Whether the customer can go on although this many of its tasks never end. */
        public boolean canSpare(int stuck) {
            return stuck == 0 || done + pending - stuck >= fork.quorum;
        }
    }

    private final class Fork extends Destination {
        final Destination[] branches;
        final Destination then;
        final int quorum;
        /** The station at which tasks end, and its group; or -1. */
        final int meeting;

        final int group;
        final ArrayDeque<Join> spare = new ArrayDeque<>();

        Fork(Destination[] branches, Destination then, int quorum, int meeting) {
            this.branches = branches;
            this.then = then;
            this.quorum = quorum;
            this.meeting = meeting;
            group = meeting < 0 ? -1 : network.analysis.stations.get(meeting).group;
        }

        @Override
        public void send(Customer customer) {
            Join join = spare.isEmpty() ? new Join(this) : spare.pop();
            join.customer = customer;
            join.pending = branches.length;
            join.done = 0;
            join.outcome = Outcome.SERVED;
            customer.state = Job.FORKED;
            customer.forked = join;
            customer.joined = network.sim.stamp();
            network.keys.advance(customer);
            network.groups.share(customer);
            join.sending = true;
            boolean suspended = network.blocked != null && network.blocked.suspend(true);
            for (int i = 0; i < branches.length; i++) {
                Customer task = network.customers.open(customer.kind, customer.entered);
                tasks++;
                task.join = join;
                task.branch = i;
                task.log = customer.log;
                task.row = customer.row;
                task.party = customer.party;
                join.tasks[i] = task;
                network.keys.open(task, customer.key, i + 1L);
                network.journal.note(Journal.Kind.FORK, task, task.kind, "");
                branches[i].send(task);
            }
            join.sending = false;
            if (network.blocked != null) {
                network.blocked.suspend(suspended);
            }
            if (customer.place != null && customer.place.group != group) {
                network.groups.leave(customer);
            }
            review(join);
            network.settle();
        }
    }

    int tasks;

    private final NetworkState network;
    private final SystemBoundary boundary;

    ForkJoin(NetworkState network, SystemBoundary boundary) {
        this.network = network;
        this.boundary = boundary;
    }

    /** @param meeting the station at which tasks end, or -1 */
    Destination fork(Destination[] branches, Destination then, int quorum, int meeting) {
        return new Fork(branches, then, quorum, meeting);
    }

    void end(Customer task, Join join, Outcome outcome) {
        Customer customer = join.customer;
        network.journal.note(Journal.Kind.MERGE, task, task.kind, "");
        if (!isOver(join)) {
            join.waited = task.waited;
        }
        join.tasks[task.branch] = null;
        join.pending--;
        if (outcome == Outcome.SERVED) {
            join.done++;
        } else if (join.outcome == Outcome.SERVED) {
            join.outcome = outcome;
        }
        // The customer stays in a group that its way on leads into, or may.
        if (customer != null
                && customer.place == null
                && task.place != null
                && task.place.owner == null
                && (task.place.group == join.fork.group || isOver(join))) {
            customer.place = task.place;
            task.place = null;
        }
        network.groups.leave(task);
        task.join = null;
        task.party = null;
        network.customers.close(task);
        tasks--;
        if (!join.sending) {
            review(join);
        }
    }

    private static boolean isOver(Join join) {
        return join.done >= join.fork.quorum || join.pending == 0;
    }

    private void review(Join join) {
        Customer customer = isOver(join) ? join.customer : null;
        Fork fork = join.fork;
        Outcome outcome = join.done >= fork.quorum ? Outcome.SERVED : join.outcome;
        if (customer != null) {
            join.customer = null;
            customer.state = Job.MOVING;
            customer.waited += join.waited;
        }
        if (join.pending == 0) {
            fork.spare.push(join);
        }
        if (customer != null && outcome == Outcome.SERVED) {
            Destination next = fork.then.resolve(customer);
            network.groups.follow(customer, next);
            next.send(customer);
        } else if (customer != null) {
            boundary.leave(customer, outcome);
        }
    }
}
