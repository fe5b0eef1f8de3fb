package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.resource.Hold;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.line.PriorityLine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One service for several customers. The first of a batch leads it: that customer holds the server and has the clock,
 * and the others go where it goes.
 */
public final class BulkService {
    /** Makes the batches of the classes that are served together. */
    public static final class Loader {
        /** The customers that wait to be put in a batch. */
        public int waiting;

        private final ClassTerms.Bulk size;
        /** The latest batch to start, and when it did. */
        private @Nullable Batch latest;

        private double latestAt;

        public Loader(ClassTerms.Bulk size) {
            this.size = size;
        }

        public boolean isReady() {
            return waiting >= size.min();
        }
    }

    /** The customers of one service. */
    public static final class Batch {
        private final List<Customer> members = new ArrayList<>();
        private int remaining;

        @SuppressWarnings("NullAway.Init") // Set when the batch is gathered.
        private Loader loader;

        public boolean isLedBy(Customer customer) {
            return members.get(0).equals(customer);
        }
    }

    private final Simulation sim;
    private final ComposedStation station;
    private final PriorityLine line;
    private final ArrayDeque<Batch> spare = new ArrayDeque<>();

    public BulkService(Simulation sim, ComposedStation station, PriorityLine line) {
        this.sim = sim;
        this.station = station;
        this.line = line;
    }

    /** Hears that a customer's service starts or resumes. If it leads a batch, or is to, the others start with it. */
    public void started(Customer leader) {
        leader.served.tallies.busy.add(1);
        Loader loader = leader.lane.loader;
        if (leader.batch != null) {
            List<Customer> members = leader.batch.members;
            for (int i = 1; i < members.size(); i++) {
                station.countWaiting(members.get(i), -1);
                station.attend(members.get(i));
            }
        } else if (loader != null) {
            Batch batch = spare.isEmpty() ? new Batch() : spare.pop();
            batch.loader = loader;
            batch.members.clear();
            batch.remaining = 0;
            add(batch, leader);
            loader.latest = batch;
            loader.latestAt = sim.stamp();
            while (loader.waiting > 0 && batch.members.size() < loader.size.max()) {
                Customer member = line.draw(Objects.requireNonNull(line.first(loader)), loader);
                station.dequeue(member);
                station.service.discard(member);
                add(batch, member);
                station.attend(member);
            }
        }
    }

    private static void add(Batch batch, Customer customer) {
        customer.batch = batch;
        batch.members.add(customer);
        batch.remaining++;
    }

    /** Puts a customer that joins into a batch that started in this instant, if that has room, and says whether it did. */
    public boolean boards(Customer customer) {
        Loader loader = customer.served.lane.loader;
        Batch batch = loader == null ? null : loader.latest;
        if (loader == null
                || batch == null
                || loader.latestAt != sim.stamp()
                || batch.members.size() == loader.size.max()) {
            return false;
        }
        add(batch, customer);
        station.attend(customer);
        return true;
    }

    private static void close(Batch batch) {
        if (batch.equals(batch.loader.latest)) {
            batch.loader.latest = null;
        }
    }

    /** Hears that a customer has been interrupted. Its batch waits with it, or breaks up if it has never started. */
    public void interrupted(Customer leader) {
        leader.served.tallies.busy.add(-1);
        Batch batch = leader.batch;
        if (batch == null) {
            return;
        }
        close(batch);
        for (int i = 1; i < batch.members.size(); i++) {
            Customer member = batch.members.get(i);
            station.unattend(member);
            station.note(Journal.Kind.INTERRUPT, member);
            if (leader.started) {
                member.state = Job.WAITING;
                member.lane = leader.served.laneAgain;
                station.countWaiting(member, 1);
            } else {
                member.batch = null;
                station.interruptions.requeue(member);
            }
        }
        if (!leader.started) {
            leader.batch = null;
            spare.push(batch);
        }
    }

    /** Ends the service of a customer and of the rest of its batch, who then go on one by one. */
    public void finish(Customer leader) {
        leader.served.tallies.busy.add(-1);
        Batch batch = leader.batch;
        if (batch == null) {
            station.departures.complete(leader);
            station.departures.sendOn(leader);
            return;
        }
        close(batch);
        int size = batch.members.size();
        for (int i = 0; i < size; i++) {
            station.departures.complete(batch.members.get(i));
        }
        for (int i = 0; i < size; i++) {
            station.departures.sendOn(batch.members.get(i));
        }
    }

    /**
     * Takes a customer that leaves out of its batch. The last to leave frees the server, and until then what the batch
     * holds passes to another member.
     *
     * @return that member, or null if this was the last
     */
    public @Nullable Customer leaves(Customer customer, Batch batch) {
        customer.batch = null;
        if (--batch.remaining == 0) {
            spare.push(batch);
            return null;
        }
        int at = batch.members.size() - 1;
        while (!batch.equals(batch.members.get(at).batch)) {
            at--;
        }
        Customer heir = batch.members.get(at);
        if (customer.holds != null) {
            heir.holds = customer.holds;
            customer.holds = null;
            for (Hold hold = heir.holds; hold != null; hold = hold.sibling) {
                hold.job = heir;
            }
        }
        return heir;
    }
}
