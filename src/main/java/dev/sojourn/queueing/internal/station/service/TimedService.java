package dev.sojourn.queueing.internal.station.service;

import dev.sojourn.engine.Simulation;
import dev.sojourn.engine.internal.clock.Timer;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.CustomerStreams;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.station.ComposedStation;
import dev.sojourn.queueing.internal.station.ServedClass;
import dev.sojourn.random.Law;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Service in which each job has a clock of its own, which runs at its server's speed and can be paused. */
abstract class TimedService implements Service {
    final ComposedStation station;
    final StationAnalysis analysis;
    final CustomerStreams keys;
    /** Whether the work is drawn when the customer joins, and not by its clock. */
    final boolean measured;

    private final Simulation sim;
    /** Whether a clock can have another speed than 1. */
    private final boolean varies;

    private final boolean atStart;
    private double speed;

    TimedService(NetworkState network, ComposedStation station, boolean needsWork) {
        this.station = station;
        analysis = station.analysis;
        keys = network.keys;
        sim = network.sim;
        measured = needsWork || analysis.spec.ranksByWork() || analysis.mayLoseWork(Preemption.RESTART);
        varies = analysis.preemptible || !analysis.spec.speeds().isEmpty();
        atStart = analysis.spec.speedsAtStart();
        speed = analysis.spec.speedWith(1);
    }

    /** Gives each class its clocks, and its variate if the work is measured. Classes that share a law share those. */
    final void declare(NetworkState network, List<ServedClass> classes, Consumer<Customer> transition) {
        Map<String, ServedClass> first = new HashMap<>();
        for (ServedClass served : classes) {
            String name = network.near(served.nameOf(ClassTerms::service, "service"), analysis);
            ServedClass alike = first.putIfAbsent(name, served);
            Law law = served.terms.service();
            served.clocks = alike != null
                    ? alike.clocks
                    : measured ? clocks(name + ".end", null, transition) : clocks(name, law, transition);
            served.work = alike != null ? alike.work : measured ? sim.variate(name, law) : null;
        }
    }

    final ClockPool clocks(String name, @Nullable Law law, Consumer<Customer> transition) {
        boolean lone = analysis.spec.mostServers() == 1 && !analysis.preemptible;
        return new ClockPool(sim, name, law, analysis.precedence, lone, transition);
    }

    @Override
    public final boolean prepares() {
        return measured;
    }

    @Override
    public void prepare(Customer customer) {
        keys.drawWork(customer);
        customer.work = Objects.requireNonNull(customer.served.work).next();
        customer.left = customer.work;
    }

    /** Borrows a clock for the customer, at the speed of its server. It is still to be set. */
    final Timer borrow(Customer customer, ClockPool pool) {
        ClockPool.Slot slot = pool.borrow(customer);
        customer.clock = slot;
        if (varies) {
            slot.clock.speed(speedOf(customer));
        }
        return slot.clock;
    }

    /** Lets a paused clock run again, and says whether there was one. */
    final boolean resumes(Customer customer) {
        ClockPool.Slot slot = customer.clock;
        if (slot != null) {
            slot.clock.speed(speedOf(customer));
        }
        return slot != null;
    }

    double speedOf(Customer customer) {
        return atStart ? analysis.spec.speedWith(station.present) : speed;
    }

    @Override
    public void stop(Customer customer, Preemption rule) {
        ClockPool.Slot slot = Objects.requireNonNull(customer.clock);

        // A fresh exponential is as good as the rest of an old one, and a paused clock slows the jump chain.
        if (rule == Preemption.RESUME && (keys.paired || !slot.pool.memoryless)) {
            slot.clock.speed(0);
            return;
        }
        discard(customer);
        if (measured && rule == Preemption.RESAMPLE) {
            prepare(customer);
        }
    }

    @Override
    public final void discard(Customer customer) {
        if (customer.clock != null) {
            customer.clock.cancel();
            customer.clock = null;
        }
    }

    @Override
    public final boolean isDue(Customer customer) {
        return customer.clock != null && customer.clock.isDue();
    }

    @Override
    public final void pace() {
        double next = analysis.spec.speedWith(station.present);
        if (next != speed && !atStart) {
            speed = next;
            for (Customer customer = station.inService.first();
                    customer != null;
                    customer = station.inService.after(customer)) {
                if (customer.state == Job.IN_SERVICE) {
                    resumes(customer);
                }
            }
        }
    }
}
