package dev.sojourn.queueing;

import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.internal.run.EventRecorder;
import java.util.function.Consumer;

/**
 * Tells observers what happens to each customer. It costs nothing until somebody listens. A listener sees real times, so
 * it keeps the run off the jump chain.
 */
public final class Journal {
    /** What can happen. */
    public enum Kind {
        /** A customer enters the system. */
        ENTER,
        /** It joins a station. */
        JOIN,
        /** Its service starts, or goes on after an interruption. */
        START,
        /** Its service is interrupted. */
        INTERRUPT,
        /** Its service ends. */
        FINISH,
        /** It is held, as the next station is full. */
        BLOCK,
        /** It leaves a station after service. */
        LEAVE,
        /** It gives up waiting, and leaves the station. */
        ABANDON,
        /** It chooses not to join. */
        BALK,
        /** It is refused, and is lost or will retry. */
        REFUSE,
        /** It is a task that a fork has made. */
        FORK,
        /** It is a task that has ended. */
        MERGE,
        /** It leaves the system. */
        EXIT,
        /** The number of servers, or of a resource's units, on duty changes. */
        SHIFT,
        /** A server, a station or a resource fails. */
        BREAKDOWN,
        /** A repair ends. */
        REPAIR,
        /** A server is set up for the customer. */
        SETUP,
        /** The customer is pushed out by one of higher priority, and leaves the station. */
        DISPLACE
    }

    /**
     * One line of the log.
     *
     * @param customer counted from 1 in order of entry, tasks included; 0 if the event has none
     * @param className empty if the event or the model has none
     * @param station empty if the event has none; for a shift, a breakdown or a repair it may be a resource or a pool
     */
    public record Event(double time, Kind kind, long customer, String className, String station) {}

    /**
     * A stay at a station that has ended.
     *
     * @param started when service first started, or NaN if the customer left before that
     */
    public record Visit(long customer, String className, String station, double joined, double started, double left) {}

    static final String NAME = "journal";

    private final EventRecorder recorder;

    Journal(EventRecorder recorder) {
        this.recorder = recorder;
    }

    /**
     * Returns the journal of a queueing network, from within {@link Observer#attach}.
     *
     * @throws IllegalArgumentException if the model is not a queueing network
     */
    public static Journal of(Simulation sim) {
        return sim.find(Journal.class, NAME);
    }

    /**
     * Returns an observer that hands every event to the consumer. It sees each path that the experiment runs, pilots
     * included, and from as many threads as the experiment has.
     */
    public static Observer log(Consumer<Event> consumer) {
        return sim -> of(sim).onEvent(consumer);
    }

    /** Adds a listener for every event. */
    public void onEvent(Consumer<Event> listener) {
        recorder.onEvent(listener);
    }

    /** Adds a listener for the end of every visit. */
    public void onVisit(Consumer<Visit> listener) {
        recorder.onVisit(listener);
    }
}
