package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;
import dev.sojourn.queueing.Journal;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Turns the steps of a run into the events and visits that the listeners of a {@link Journal} hear. */
public final class EventRecorder {
    /** An event from before anybody could listen. The customer is -1 if there is none. */
    private record Early(Journal.Kind kind, int customer, int ofClass, String place) {}

    /** What is remembered of one customer. */
    private static final class Trace {
        long serial;
        double joined;
        double started;
    }

    /** Whether events are wanted. */
    public boolean on;
    /** Whether they are, or the run is paired or tells customers apart, so that a station must attend to each step of each customer. */
    public boolean watched;

    private final Simulation sim;
    private final NetworkSpec spec;
    private final List<Consumer<Journal.Event>> eventListeners = new ArrayList<>(0);
    private final List<Consumer<Journal.Visit>> visitListeners = new ArrayList<>(0);
    /** The closed classes are placed before anybody can listen, so those events are kept. */
    private final List<Early> outset = new ArrayList<>(0);
    /** By the customer's number. */
    private final List<Trace> traces = new ArrayList<>(0);

    private final boolean always;
    private boolean keeping;
    private long count;

    EventRecorder(Simulation sim, NetworkSpec spec, boolean attentive) {
        this.sim = sim;
        this.spec = spec;
        always = attentive || sim.isPaired();
        watched = always;
    }

    public void onEvent(Consumer<Journal.Event> listener) {
        catchUp(listener);
        eventListeners.add(listener);
    }

    public void onVisit(Consumer<Journal.Visit> listener) {
        catchUp(event -> {});
        visitListeners.add(listener);
    }

    private void catchUp(Consumer<Journal.Event> listener) {
        on = true;
        watched = true;
        count = 0;
        outset.forEach(early -> listener.accept(event(early.kind, early.customer, early.ofClass, early.place)));
    }

    /** Keeps the events of the action for later listeners. */
    public void keep(Runnable action) {
        on = true;
        watched = true;
        keeping = true;
        action.run();
        keeping = false;
        on = false;
        watched = always;
    }

    /** Records a customer's step, at a place that may be empty. */
    public void note(Journal.Kind kind, Customer customer, int ofClass, String place) {
        if (on) {
            write(kind, customer.id, ofClass, place);
        }
    }

    /** Records a change in a station's servers or in a resource. */
    public void note(Journal.Kind kind, String place) {
        if (on) {
            write(kind, -1, 0, place);
        }
    }

    private void write(Journal.Kind kind, int id, int ofClass, String place) {
        if (keeping) {
            outset.add(new Early(kind, id, ofClass, place));
            return;
        }
        Journal.Event event = event(kind, id, ofClass, place);
        eventListeners.forEach(listener -> listener.accept(event));
        boolean ends = kind == Journal.Kind.LEAVE || kind == Journal.Kind.ABANDON || kind == Journal.Kind.DISPLACE;
        if (ends && !visitListeners.isEmpty()) {
            Trace trace = traces.get(id);
            Journal.Visit visit = new Journal.Visit(
                    trace.serial, event.className(), place, trace.joined, trace.started, event.time());
            visitListeners.forEach(listener -> listener.accept(visit));
        }
    }

    private Journal.Event event(Journal.Kind kind, int id, int ofClass, String place) {
        double now = sim.now();
        if (id < 0) {
            return new Journal.Event(now, kind, 0, "", place);
        }
        while (traces.size() <= id) {
            traces.add(new Trace());
        }
        Trace trace = traces.get(id);
        switch (kind) {
            case ENTER, FORK -> trace.serial = ++count;
            case JOIN -> {
                trace.joined = now;
                trace.started = Double.NaN;
            }
            case START -> trace.started = Double.isNaN(trace.started) ? now : trace.started;
            case INTERRUPT -> trace.started = trace.started == now ? Double.NaN : trace.started;
            default -> {}
        }
        return new Journal.Event(
                now, kind, trace.serial, spec.classes().get(ofClass).name(), place);
    }
}
