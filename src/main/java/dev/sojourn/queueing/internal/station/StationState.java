package dev.sojourn.queueing.internal.station;

import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.ResourceState;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.Destination;
import dev.sojourn.queueing.internal.run.Routing;
import java.util.List;

/** A station in one run. */
public abstract class StationState extends Destination {
    public final StationAnalysis analysis;
    /** Waiting, in service or blocked. */
    public int present;

    StationState(StationAnalysis analysis) {
        this.analysis = analysis;
    }

    /** Looks up the routes, once all stations exist. */
    public abstract void connect(Routing routing);

    /** Sets off what runs without customers, once those of time 0 are placed. */
    public void begin() {}

    public abstract int waiting();

    /** Takes a customer of a closed class at time 0. */
    public void seat(Customer customer) {
        send(customer);
    }

    /** Whether, when it is empty, it is as it was at time 0. */
    public boolean isFresh() {
        return true;
    }

    /** Its pools, in the order given. */
    public List<ResourceState> pools() {
        return List.of();
    }

    @Override
    public final StationState station() {
        return this;
    }
}
