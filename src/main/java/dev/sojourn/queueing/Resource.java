package dev.sojourn.queueing;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.NetworkSpec;
import dev.sojourn.queueing.internal.spec.ResourceSpec;
import org.jspecify.annotations.Nullable;

/**
 * Describes a resource of the network, such as beds or nurses, that any station can {@link Station#uses use} or
 * {@link Station#takes take}. By default it has one unit.
 */
public final class Resource {
    private Steps units = Steps.startingAt(1);
    private ShiftEnd shiftEnd = ShiftEnd.FINISH;
    private Preemption preemption = Preemption.NONE;
    private @Nullable BreakdownSpec breakdowns;

    Resource() {}

    /** Gives the number of units; {@link Integer#MAX_VALUE} for no limit. */
    public Resource units(int count) {
        Steps fixed = Steps.startingAt(Checks.atLeast("units", count, 1));
        units = count == NetworkSpec.UNLIMITED ? fixed : ResourceSpec.checked("unit", fixed);
        return this;
    }

    /** Gives the number of units on duty over time, which may fall to 0. */
    public Resource units(Steps shifts) {
        units = ResourceSpec.checked("unit", shifts);
        return this;
    }

    /** Says what a unit in use does when its shift ends. The default is to finish. */
    public Resource shiftEnd(ShiftEnd rule) {
        shiftEnd = rule;
        return this;
    }

    /** Lets a higher priority interrupt a service that uses the resource, and says what becomes of interrupted work. */
    public Resource preemption(Preemption rule) {
        preemption = rule;
        return this;
    }

    /** Makes the resource fail. */
    public Resource breakdowns(Breakdowns failures) {
        breakdowns = failures.spec;
        return this;
    }

    ResourceSpec spec(String name) {
        return new ResourceSpec(name, units, shiftEnd, preemption, breakdowns);
    }
}
