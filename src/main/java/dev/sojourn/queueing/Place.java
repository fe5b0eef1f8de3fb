package dev.sojourn.queueing;

/** A station in one run. */
abstract class Place extends Hop {
    final Site site;
    final Ledgers ledgers;
    /** Waiting, in service or blocked. */
    int present;

    Place(Site site, Ledgers ledgers) {
        this.site = site;
        this.ledgers = ledgers;
    }

    /** Looks up the routes, once all stations exist. */
    abstract void connect(Hops hops);

    abstract int waiting();

    /** Takes a customer of a closed class at time 0. */
    void seat(int id) {
        send(id);
    }

    @Override
    final Place place() {
        return this;
    }
}
