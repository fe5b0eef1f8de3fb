package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Turns the steps of a run into the events and visits that the listeners of a {@link Journal} hear. */
public final class EventRecorder {
    private static final List<Journal.Kind> KINDS = List.of(Journal.Kind.values());

    /** Whether events are wanted. */
    boolean on;

    private final Simulation sim;
    private final NetworkSpec spec;
    private final List<Consumer<Journal.Event>> eventListeners = new ArrayList<>(0);
    private final List<Consumer<Journal.Visit>> visitListeners = new ArrayList<>(0);
    /** The closed classes are placed before anybody can listen, so those events are kept, three numbers each. */
    private int[] outset = {};

    private int kept;
    private boolean keeping;
    private long count;
    private long[] serial = {};
    private double[] joined = {};
    private double[] started = {};

    EventRecorder(Simulation sim, NetworkSpec spec) {
        this.sim = sim;
        this.spec = spec;
    }

    /** Adds a listener for every event. */
    public void onEvent(Consumer<Journal.Event> listener) {
        catchUp(listener);
        eventListeners.add(listener);
    }

    /** Adds a listener for the end of every visit. */
    public void onVisit(Consumer<Journal.Visit> listener) {
        catchUp(event -> {});
        visitListeners.add(listener);
    }

    private void catchUp(Consumer<Journal.Event> listener) {
        on = true;
        count = 0;
        for (int i = 0; i < kept; i += 3) {
            listener.accept(
                    event(KINDS.get(outset[i] % KINDS.size()), outset[i + 1], outset[i] / KINDS.size(), outset[i + 2]));
        }
    }

    /** Keeps the events of the action for later listeners. */
    public void keep(Runnable action) {
        on = true;
        keeping = true;
        action.run();
        keeping = false;
        on = false;
    }

    /** Records an event; -1 stands for no customer or no station. */
    void note(Journal.Kind kind, int id, int ofClass, int station) {
        if (on) {
            write(kind, id, ofClass, station);
        }
    }

    private void write(Journal.Kind kind, int id, int ofClass, int station) {
        if (keeping) {
            if (kept == outset.length) {
                outset = Arrays.copyOf(outset, 2 * kept + 48);
            }
            outset[kept++] = ofClass * KINDS.size() + KINDS.indexOf(kind);
            outset[kept++] = id;
            outset[kept++] = station;
            return;
        }
        Journal.Event event = event(kind, id, ofClass, station);
        eventListeners.forEach(listener -> listener.accept(event));
        if ((kind == Journal.Kind.LEAVE || kind == Journal.Kind.ABANDON) && !visitListeners.isEmpty()) {
            Journal.Visit visit = new Journal.Visit(
                    event.customer(), event.className(), event.station(), joined[id], started[id], event.time());
            visitListeners.forEach(listener -> listener.accept(visit));
        }
    }

    private Journal.Event event(Journal.Kind kind, int id, int ofClass, int station) {
        double now = sim.now();
        if (kind == Journal.Kind.ENTER || kind == Journal.Kind.FORK) {
            if (id >= serial.length) {
                serial = Arrays.copyOf(serial, Customers.room(id));
                joined = Arrays.copyOf(joined, serial.length);
                started = Arrays.copyOf(started, serial.length);
            }
            serial[id] = ++count;
        } else if (kind == Journal.Kind.JOIN) {
            joined[id] = now;
            started[id] = Double.NaN;
        } else if (kind == Journal.Kind.START && Double.isNaN(started[id])) {
            started[id] = now;
        }
        return new Journal.Event(
                now,
                kind,
                id < 0 ? 0 : serial[id],
                id < 0 ? "" : spec.classes().get(ofClass).name(),
                station < 0 ? "" : spec.stations().get(station).name());
    }
}
