package dev.sojourn.queueing.internal.station;

import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Outcome;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Hold;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.Destination;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.run.SystemBoundary;
import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How customers leave a {@link ComposedStation}: after service, after being held for room, or without service. */
public final class Departures {
    /** Those who are held here after service. */
    final ArrayDeque<Customer> held = new ArrayDeque<>(0);

    private final NetworkState network;
    private final ComposedStation station;
    private final StationAnalysis analysis;
    private final Timeline time;
    private final @Nullable BlockedCustomers blocked;

    Departures(NetworkState network, ComposedStation station) {
        this.network = network;
        this.station = station;
        analysis = station.analysis;
        time = network.time;
        blocked = network.blocked;
    }

    /** Hears from the service that a customer's work is done. */
    public void finish(Customer customer) {
        if (station.bulk == null) {
            complete(customer);
            sendOn(customer);
        } else {
            station.bulk.finish(customer);
        }
    }

    public void complete(Customer customer) {
        station.endWork(customer);
        station.current.is(customer);
        customer.served.tallies.add(Outcome.SERVED);
        station.note(Journal.Kind.FINISH, customer);
    }

    /** Sends a customer that has been served on its way, or holds it if the next station blocks. */
    public void sendOn(Customer customer) {
        Destination next = customer.served.next.resolve(customer);
        if (blocked != null
                && analysis.holds
                && next.station() instanceof ComposedStation target
                && !station.equals(target)
                && target.analysis.blocks(customer.kind)) {
            if (!target.room.hasRoom(customer)) {
                block(customer, next, target, blocked);
                return;
            }
            customer.placed = true;
        }
        depart(customer, next);
    }

    private void block(Customer customer, Destination next, ComposedStation target, BlockedCustomers gates) {
        // It counts in the blocking, but is not lost.
        station.current.is(customer);
        target.classes[customer.kind].tallies.add(Outcome.REFUSED);
        customer.served.tallies.blocked.add(1);
        station.note(Journal.Kind.BLOCK, customer);
        gates.hold(customer, next, target);
        held.add(customer);
        for (Hold hold = customer.holds; hold != null; hold = hold.sibling) {
            hold.resource.blocked(hold);
        }
        Objects.requireNonNull(network.deadlocks).check(customer);
        network.settle();
    }

    void unblock(Customer customer) {
        held.remove(customer);
        customer.served.tallies.blocked.add(-1);
        depart(customer, customer.route);
    }

    private void depart(Customer customer, Destination next) {
        ServedClass served = customer.served;
        Customer heir =
                station.bulk == null || customer.batch == null ? null : station.bulk.leaves(customer, customer.batch);
        if (heir == null) {
            station.release(customer, true);
        }
        if (served.givesBack != null) {
            customer.giveBack(served.givesBack);
        }
        station.current.is(customer);
        left(customer, Journal.Kind.LEAVE);
        station.dispatch();
        forward(customer, next, Outcome.SERVED);
        if (heir != null && heir.state == Job.BLOCKED) {
            Objects.requireNonNull(network.deadlocks).check(heir);
        }
    }

    private void left(Customer customer, Journal.Kind kind) {
        customer.served.sojourn.add(time.now - customer.joined);
        station.note(kind, customer);
        station.room.count(-1);
        if (station.polls) {
            station.line.left(customer);
        }
        if (station.paced) {
            station.service.pace();
        }
    }

    private void forward(Customer customer, Destination next, Outcome outcome) {
        if (analysis.group >= 0) {
            network.groups.follow(customer, next);
        }
        if (station.admission != null && station.equals(next.station())) {
            customer.placed = true;
        }
        if (outcome != Outcome.SERVED && next instanceof SystemBoundary) {
            network.boundary.leave(customer, outcome);
        } else {
            next.send(customer);
        }
        if (blocked != null) {
            station.room.noteRoom();
            blocked.admit();
        }
    }

    /** Takes out a customer whose service will not end, whatever it is doing. The caller sees to who starts instead. */
    void withdraw(Customer customer, Outcome outcome) {
        if (!customer.started) {
            station.confirm(customer, outcome);
        }
        if (customer.state == Job.WAITING) {
            station.dequeue(customer);
        } else {
            station.interruptions.halt(customer, Preemption.RESTART);
        }
        station.service.discard(customer);
        station.current.is(customer, outcome);
        customer.served.tallies.add(outcome);
        left(customer, outcome == Outcome.ABANDONED ? Journal.Kind.ABANDON : Journal.Kind.DISPLACE);
    }

    /** Sends on a customer who gives up. */
    void abandon(Customer customer) {
        // A condition must not find it in the queue that it is leaving.
        int self = network.analysis.conditions.readsCounts ? 1 : 0;
        customer.served.queue.add(-self);
        Destination next = customer.served.abandonTo.resolve(customer);
        customer.served.queue.add(self);
        withdraw(customer, Outcome.ABANDONED);
        customer.undoTakes();
        station.dispatch();
        forward(customer, next, Outcome.ABANDONED);
    }
}
