package dev.sojourn.queueing.internal.run;

/** One customer's visit to a {@link GeneralStation}. Jobs are used again, and the slot is the subject of their clocks. */
final class Job {
    final int slot;
    int id;
    /** The class on joining, which a route may change before the job has left. */
    int kind;
    /** The place of its priority among those at the station, from the highest. */
    int level;

    double rank;
    long order;
    /** The service time, where it is drawn on joining. */
    double work;

    boolean started;
    boolean serving;
    /** Whether its patience was set running. */
    boolean impatient;
    /** The index in the line, or among those in service. */
    int position;

    int server;

    Job(int slot) {
        this.slot = slot;
    }

    boolean precedes(Job other) {
        return rank != other.rank ? rank < other.rank : order < other.order;
    }
}
