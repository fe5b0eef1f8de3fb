package dev.sojourn.queueing.internal.station;

import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.Destination;
import java.util.ArrayDeque;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The customers that wait for room at a full station. The one that has been blocked longest goes first. */
public final class BlockedCustomers {
    /** Those who wait to enter a station, or any station of a group. */
    private static final class Gate {
        final ArrayDeque<Customer> waiting = new ArrayDeque<>(0);
        final boolean shared;

        Gate(boolean shared) {
            this.shared = shared;
        }
    }

    private final Gate[] ofStation;
    private final Gate[] ofGroup;
    /** The gates behind which there may be room. */
    private final ArrayDeque<Gate> opened = new ArrayDeque<>(0);

    private boolean admitting;

    public BlockedCustomers(NetworkAnalysis analysis) {
        ofGroup = analysis.spec.groups().stream().map(group -> new Gate(true)).toArray(Gate[]::new);
        ofStation = analysis.stations.stream()
                .map(station -> station.group < 0 ? new Gate(false) : ofGroup[station.group])
                .toArray(Gate[]::new);
    }

    /** Makes a customer wait for room. If its route is the station itself and it has joined nothing, it waits outside. */
    void hold(Customer customer, Destination route, ComposedStation target) {
        customer.state = Job.BLOCKED;
        customer.route = route;
        customer.target = target;
        ofStation[target.analysis.index].waiting.add(customer);
    }

    void noteRoomAt(int station) {
        note(ofStation[station]);
    }

    public void noteRoomInGroup(int group) {
        note(ofGroup[group]);
    }

    private void note(Gate gate) {
        if (!gate.waiting.isEmpty()) {
            opened.add(gate);
        }
    }

    /** Keeps everybody waiting, or ends that, and returns the setting that it replaces. */
    public boolean suspend(boolean suspended) {
        boolean before = admitting;
        admitting = suspended;
        return before;
    }

    /** Lets in whoever fits into the room that has been noted, and then whoever fits into the places that they leave. */
    public void admit() {
        if (admitting || opened.isEmpty()) {
            return;
        }
        admitting = true;
        while (!opened.isEmpty()) {
            Gate gate = opened.remove();
            for (Customer customer = fitting(gate); customer != null; customer = fitting(gate)) {
                customer.state = Job.MOVING;
                customer.placed = true;
                if (customer.joined == Customer.NEVER) {
                    customer.route.send(customer);
                } else {
                    customer.served.station.departures.unblock(customer);
                }
            }
        }
        admitting = false;
    }

    private static @Nullable Customer fitting(Gate gate) {
        for (Iterator<Customer> waiting = gate.waiting.iterator(); waiting.hasNext(); ) {
            Customer customer = waiting.next();
            if (customer.target.room.hasRoom(customer)) {
                waiting.remove();
                return customer;
            } else if (!gate.shared) {
                break;
            }
        }
        return null;
    }
}
