package dev.sojourn.queueing;

import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Simulation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
        /** The number of servers on duty changes. */
        SHIFT,
        /** A server or the station fails. */
        BREAKDOWN,
        /** A repair ends. */
        REPAIR
    }

    /**
     * One line of the log.
     *
     * @param customer counted from 1 in order of entry, tasks included; 0 if the event has none
     * @param className empty if the event or the model has none
     * @param station empty if the event has none
     */
    public record Event(double time, Kind kind, long customer, String className, String station) {}

    /**
     * A stay at a station that has ended.
     *
     * @param started when service first started, or NaN if the customer gave up
     */
    public record Visit(long customer, String className, String station, double joined, double started, double left) {}

    private static final String NAME = "journal";
    private static final List<Kind> KINDS = List.of(Kind.values());

    /** Whether events are wanted. */
    boolean on;

    private final Simulation sim;
    private final Spec spec;
    private final List<Consumer<Event>> eventListeners = new ArrayList<>(0);
    private final List<Consumer<Visit>> visitListeners = new ArrayList<>(0);
    /** The closed classes are placed before anybody can listen, so those events are kept, three numbers each. */
    private int[] outset = {};

    private int kept;
    private boolean keeping;
    private long count;
    private long[] serial = {};
    private double[] joined = {};
    private double[] started = {};

    Journal(Simulation sim, Spec spec) {
        this.sim = sim;
        this.spec = spec;
        sim.offer(NAME, this);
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
        catchUp(listener);
        eventListeners.add(listener);
    }

    /** Adds a listener for the end of every visit. */
    public void onVisit(Consumer<Visit> listener) {
        catchUp(event -> {});
        visitListeners.add(listener);
    }

    private void catchUp(Consumer<Event> listener) {
        on = true;
        count = 0;
        for (int i = 0; i < kept; i += 3) {
            listener.accept(
                    event(KINDS.get(outset[i] % KINDS.size()), outset[i + 1], outset[i] / KINDS.size(), outset[i + 2]));
        }
    }

    /** Keeps the events of the action for later listeners. */
    void keep(Runnable action) {
        on = true;
        keeping = true;
        action.run();
        keeping = false;
        on = false;
    }

    /** Records an event; -1 stands for no customer or no station. */
    void note(Kind kind, int id, int ofClass, int station) {
        if (on) {
            write(kind, id, ofClass, station);
        }
    }

    private void write(Kind kind, int id, int ofClass, int station) {
        if (keeping) {
            if (kept == outset.length) {
                outset = Arrays.copyOf(outset, 2 * kept + 48);
            }
            outset[kept++] = ofClass * KINDS.size() + KINDS.indexOf(kind);
            outset[kept++] = id;
            outset[kept++] = station;
            return;
        }
        Event event = event(kind, id, ofClass, station);
        eventListeners.forEach(listener -> listener.accept(event));
        if ((kind == Kind.LEAVE || kind == Kind.ABANDON) && !visitListeners.isEmpty()) {
            Visit visit =
                    new Visit(event.customer, event.className, event.station, joined[id], started[id], event.time);
            visitListeners.forEach(listener -> listener.accept(visit));
        }
    }

    private Event event(Kind kind, int id, int ofClass, int station) {
        double now = sim.now();
        if (kind == Kind.ENTER || kind == Kind.FORK) {
            if (id >= serial.length) {
                serial = Arrays.copyOf(serial, Customers.room(id));
                joined = Arrays.copyOf(joined, serial.length);
                started = Arrays.copyOf(started, serial.length);
            }
            serial[id] = ++count;
        } else if (kind == Kind.JOIN) {
            joined[id] = now;
            started[id] = Double.NaN;
        } else if (kind == Kind.START && Double.isNaN(started[id])) {
            started[id] = now;
        }
        return new Event(
                now,
                kind,
                id < 0 ? 0 : serial[id],
                id < 0 ? "" : spec.classes().get(ofClass).name(),
                station < 0 ? "" : spec.stations().get(station).name());
    }
}
