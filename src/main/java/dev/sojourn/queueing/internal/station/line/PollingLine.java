package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.engine.Clock;
import dev.sojourn.queueing.internal.analysis.StationAnalysis;
import dev.sojourn.queueing.internal.resource.Job;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.run.NetworkState;
import dev.sojourn.queueing.internal.spec.ClassSpec;
import dev.sojourn.queueing.internal.spec.ClassTerms;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.PollingSpec;
import dev.sojourn.queueing.internal.station.ServedClass;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One server visits the classes in turn, whatever their priorities, and moves on also when all are empty. */
public final class PollingLine implements WaitingLine {
    /** One class's stop. Its lane is null if the class never comes, and its clock if moving on takes no time. */
    private record Stop(
            PollingSpec rule, @Nullable Lane lane, @Nullable Clock switchover) {}

    private final NetworkState network;
    private final List<Stop> stops = new ArrayList<>();
    private final Runnable arrived;

    private int at;
    private boolean moving = true;
    /** Whether it rests between two stops, as it does when nobody waits and no switchover takes time. */
    private boolean resting;
    /** The order of the last customer that the present visit may serve, and how many more it may serve. */
    private long gate;

    private int allowed;
    /** The customer that has been called and has not left. */
    private @Nullable Customer current;

    private long switchovers;

    /** @param arrived starts a service, if one can start */
    public PollingLine(
            NetworkState network, StationAnalysis station, @Nullable ServedClass[] classes, Runnable arrived) {
        this.network = network;
        this.arrived = arrived;
        List<ClassSpec> all = network.analysis.spec.classes();
        for (int kind = 0; kind < all.size(); kind++) {
            String className = all.get(kind).name();
            ServedClass served = classes[kind];
            PollingSpec rule = served != null
                    ? served.terms.polling()
                    : station.spec
                            .byClass()
                            .getOrDefault(className, ClassTerms.NONE)
                            .polling();
            if (rule != null) {
                Law time = rule.switchover();
                String name = station.name + (className.isEmpty() ? "" : "." + className) + ".switchover";
                Clock clock = time == null
                        ? null
                        : network.sim
                                .clock(network.near(name, station), time)
                                .priority(station.precedence)
                                .onFire(this::reach);
                stops.add(new Stop(rule, served == null ? null : served.lane, clock));
            }
        }
    }

    @Override
    public void begin() {
        at = stops.size() - 1;
        reach();
    }

    private void reach() {
        moving = false;
        visitNext();
        moveOn();
        arrived.run();
    }

    private void visitNext() {
        at = at + 1 == stops.size() ? 0 : at + 1;
        visit();
    }

    private void visit() {
        PollingSpec rule = stops.get(at).rule;
        gate = rule.gated() ? network.joins : Long.MAX_VALUE;
        allowed = rule.limit();
    }

    /** The customer whom the present visit serves next, if it is not over. */
    private @Nullable Customer due() {
        Lane lane = stops.get(at).lane;
        Customer first = lane == null ? null : lane.first();
        return first != null && allowed > 0 && first.order <= gate ? first : null;
    }

    /** Leaves each class whose visit is over, until a switchover takes time or somebody can be served. */
    private void moveOn() {
        for (int passed = 0; due() == null; passed++) {
            Clock switchover = stops.get(at).switchover;
            if (switchover != null) {
                moving = true;
                network.keys.drawNumbered(0, switchovers++);
                switchover.set();
                return;
            } else if (passed == stops.size()) {
                resting = true;
                return;
            }
            visitNext();
        }
    }

    @Override
    public @Nullable Customer next() {
        if (resting) {
            resting = false;
            visit();
            moveOn();
        }
        Customer first = moving ? null : current != null ? current : due();
        return first != null && first.state == Job.WAITING && first.lane.allocation.canStart(first) ? first : null;
    }

    @Override
    public Customer call(Customer next) {
        if (current == null) {
            current = next;
            allowed -= allowed == NetworkSpec.UNLIMITED ? 0 : 1;
        }
        return next;
    }

    @Override
    public void left(Customer customer) {
        if (customer.equals(current)) {
            current = null;
        }
        if (current == null && !moving && !resting) {
            moveOn();
        }
    }
}
