package dev.sojourn.queueing.internal.station;

import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.station.line.Lane;
import java.util.Objects;

/** How a {@link ComposedStation} takes a customer out of service before its work is done, and lets it wait again. */
public final class Interruptions {
    private final NetworkState network;
    private final ComposedStation station;
    private final StationAnalysis analysis;
    private final boolean byRank;

    Interruptions(NetworkState network, ComposedStation station) {
        this.network = network;
        this.station = station;
        analysis = station.analysis;
        byRank = analysis.spec.interruptsByRank();
    }

    /** Stops the service or the set-up of a customer, and frees what it holds for it. */
    void halt(Customer customer, Preemption rule) {
        boolean served = customer.state == Job.IN_SERVICE;
        if (served) {
            station.service.stop(customer, rule);
            station.unattend(customer);
        } else {
            Objects.requireNonNull(station.setups).cancel(customer);
            customer.state = Job.MOVING;
        }
        if (station.listsActive) {
            station.inService.remove(customer);
        }
        station.release(customer, served);
    }

    /** Puts a customer back in the line. The rule is that of the resource that it has lost, or else the station's. */
    public void interrupt(Customer customer, Preemption given) {
        Preemption rule = given != Preemption.NONE ? given : analysis.spec.preemption();
        halt(customer, rule == Preemption.NONE ? Preemption.RESUME : rule);
        station.note(Journal.Kind.INTERRUPT, customer);
        if (station.bulk != null) {
            station.bulk.interrupted(customer);
        }
        requeue(customer);
        if (station.shares) {
            network.dispatcher.wake(station.claimant);
        }
        station.checkWait(customer);
    }

    /** Lets an interrupted customer wait again: ahead of the others, or if it has never started, where it was. */
    public void requeue(Customer customer) {
        ServedClass served = customer.served;
        Lane lane = customer.started ? served.laneAgain : served.lane;
        customer.ahead = customer.started && !byRank;
        customer.rank = station.order.presentRank(customer);
        lane.restore(customer);
        station.enqueued(customer, lane);
        if (!customer.started) {
            customer.undoTakes();
            station.patience.run(customer);
        }
    }

    /** Hears from the service that a customer's turn is over, but not its work. */
    public void sendToBack(Customer customer) {
        station.endWork(customer);
        station.release(customer, true);
        station.note(Journal.Kind.INTERRUPT, customer);
        customer.order = ++network.joins;
        customer.ahead = false;
        customer.served.laneAgain.append(customer);
        station.enqueued(customer, customer.served.laneAgain);
        station.proceed();
        station.checkWait(customer);
    }
}
