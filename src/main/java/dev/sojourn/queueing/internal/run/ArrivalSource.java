package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.Variate;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.RouteSpec;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import org.jspecify.annotations.Nullable;

/** A source in one run. */
public final class ArrivalSource implements Runnable {
    public final Timer clock;

    private final Timeline time;
    private final ArrivalProcess arrivals;
    private final Customers customers;
    private final SystemBoundary boundary;
    private final CustomerStreams keys;
    private final int kind;
    private final long family;
    private final int size;
    private final boolean logged;
    private final @Nullable Variate batch;
    /** By class, whether customers can enter in it; null unless the route may choose the class. */
    private final boolean @Nullable [] open;

    private Destination first;
    private long serial;

    /** The speed of its clock is the product of these. */
    private double step;

    private double factor = 1;

    private int instant;

    /** Takes a clock that is already declared, so that the first source can have the engine's fastest one. */
    @SuppressWarnings("NullAway") // The steps are handed this source, and do not call it while it is made.
    ArrivalSource(NetworkState network, int source, Clock clock) {
        this.clock = (Timer) clock;
        NetworkSpec spec = network.analysis.spec;
        SourceSpec inflow = spec.sources().get(source);
        String name = network.analysis.sourceNames.get(source);
        Simulation sim = network.sim;
        time = network.time;
        arrivals = inflow.arrivals();
        customers = network.customers;
        boundary = network.boundary;
        keys = network.keys;
        first = boundary;
        kind = network.analysis.names.kindOf(inflow);
        family = name.hashCode();
        logged = !network.analysis.conditions.logs.isEmpty();
        size = (int) Math.round(arrivals.batch().mean());
        batch = arrivals.batch().variance() > 0 ? sim.variate(name + ".batch", arrivals.batch()) : null;
        open = inflow.to() instanceof RouteSpec.To || spec.classes().size() == 1
                ? null
                : new boolean[spec.classes().size()];
        for (int k = 0; open != null && k < open.length; k++) {
            open[k] = spec.classes().get(k).start() == null;
        }
        step = arrivals.speed().value(0);
        if (arrivals.speed().varies()) {
            clock.speed(step);
            arrivals.speed().follow(sim.clock(name + ".rate").priority(NetworkAnalysis.STEPS), this::step);
        }
    }

    private void step(double next) {
        step = next;
        clock.speed(step * factor);
    }

    void scale(double next) {
        factor = next;
        clock.speed(step * factor);
    }

    void start(Destination route) {
        first = route;
        if (arrivals.gap() == null) {
            clock.onFire(this::atInstant).setAt(arrivals.times()[0]);
        } else {
            clock.onFire(arrivals.isSingle() ? this : this::batch).set();
        }
    }

    /** One arrival. The source is the transition itself, which saves a step on the way to the next event. */
    @Override
    public void run() {
        clock.set();
        emit();
    }

    private void batch() {
        clock.set();
        emitBatch();
    }

    private void atInstant() {
        if (++instant < arrivals.times().length) {
            clock.setAt(arrivals.times()[instant]);
        }
        emitBatch();
    }

    private void emitBatch() {
        for (int left = batch == null ? size : (int) batch.next(); left > 0; left--) {
            emit();
        }
    }

    void emit() {
        Customer customer = customers.open(kind, time.now);
        keys.open(customer, family, serial++);
        if (logged) {
            customer.log = instant > 0 ? arrivals.log() : null;
            customer.row = customer.log == null ? 0 : arrivals.rows()[instant - 1];
        }
        Destination route = first;
        if (open != null) {
            route = route.resolve(customer);
            customer.origin = open[customer.kind] ? customer.kind : kind;
        }
        boundary.enter(customer, kind);
        route.send(customer);
    }
}
