package dev.sojourn.queueing.internal.run;

import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.tally.TalliesByClass;

/** A station in one run. */
public abstract class StationState extends Destination {
    final StationAnalysis site;
    final TalliesByClass ledgers;
    /** Waiting, in service or blocked. */
    public int present;

    StationState(StationAnalysis site, TalliesByClass ledgers) {
        this.site = site;
        this.ledgers = ledgers;
    }

    /** Looks up the routes, once all stations exist. */
    abstract void connect(Routing hops);

    abstract int waiting();

    /** Takes a customer of a closed class at time 0. */
    void seat(int id) {
        send(id);
    }

    @Override
    final StationState place() {
        return this;
    }
}
