package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Count;
import dev.sojourn.engine.Variate;
import dev.sojourn.queueing.internal.analysis.NetworkAnalysis;
import dev.sojourn.queueing.internal.spec.ArrivalProcess;
import dev.sojourn.queueing.internal.spec.SourceSpec;
import org.jspecify.annotations.Nullable;

/** A source in one run. */
public final class ArrivalSource implements Runnable {
    public final Clock clock;
    private final ArrivalProcess arrivals;
    private final SystemBoundary boundary;
    private final CustomerStreams keys;
    private final Count arrived;
    private final int kind;
    private final long family;
    private final int size;
    private final @Nullable Variate batch;
    private Destination first;
    private long serial;
    private int instant;

    /** Takes a clock that is already declared, so that the first source can have the engine's fastest one. */
    ArrivalSource(NetworkState network, int source, Clock clock) {
        this.clock = clock;
        SourceSpec inflow = network.plan.spec.sources().get(source);
        String name = network.plan.sourceNames.get(source);
        arrivals = inflow.arrivals();
        boundary = network.boundary;
        keys = network.keys;
        arrived = network.arrived;
        first = boundary;
        kind = network.plan.names.kindOf(inflow);
        family = name.hashCode();
        size = (int) Math.round(arrivals.batch().mean());
        batch = arrivals.batch().variance() > 0 ? network.sim.variate(name + ".batch", arrivals.batch()) : null;
        if (arrivals.speed().varies()) {
            clock.speed(arrivals.speed().value(0));
            arrivals.speed().follow(network.sim.clock(name + ".rate").priority(NetworkAnalysis.STEPS), clock::speed);
        }
    }

    void start(Destination route) {
        first = route;
        if (arrivals.gap() == null) {
            clock.onFire(this::atInstant).setAt(arrivals.times()[0]);
        } else {
            clock.onFire(arrivals.isSingle() ? this : this::batch).set();
        }
    }

    /** One arrival. The inlet is the transition itself, which saves a step on the way to the next event. */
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

    private void emit() {
        int id = boundary.enter(kind);
        arrived.add();
        keys.open(id, family, serial++);
        first.send(id);
    }
}
