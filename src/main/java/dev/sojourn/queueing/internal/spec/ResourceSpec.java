package dev.sojourn.queueing.internal.spec;

import dev.sojourn.engine.Steps;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.internal.NumberText;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.random.internal.Cases;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Like units with their shifts and breakdowns: a resource of the network, a pool, or a station's own servers. */
public record ResourceSpec(
        String name,
        Steps units,
        ShiftEnd shiftEnd,
        Preemption preemption,
        @Nullable BreakdownSpec breakdowns) implements Serializable {

    /** Checks numbers on duty. The noun is "server" or "unit". */
    public static Steps checked(String noun, Steps shifts) {
        for (int i = 0; i < shifts.count(); i++) {
            double count = shifts.value(i);
            Checks.require(
                    count == Math.rint(count), noun + "s must be a whole number, but is " + NumberText.of(count));
        }
        Checks.require(shifts.max() > 0, "no " + noun + " is ever on duty. Give some step one or more.");
        Limits.check(noun + "s", (long) shifts.max(), Limits.SERVERS);
        return shifts.min() == shifts.max() ? Steps.startingAt(shifts.max()) : shifts;
    }

    public int most() {
        return (int) units.max();
    }

    public boolean isInfinite() {
        return most() == NetworkSpec.UNLIMITED;
    }

    public boolean failsByUnit() {
        return breakdowns != null && breakdowns.eachUnit();
    }

    /** Whether the end of a shift interrupts service. */
    public boolean suspends() {
        return units.varies() && shiftEnd == ShiftEnd.SUSPEND;
    }

    /** Whether a shift or a breakdown can take a unit from its job. */
    public boolean interrupts() {
        return suspends() || (breakdowns != null && !breakdowns.finishes());
    }

    /** Whether the law of its time up or of its repair has conditions. */
    public boolean failsByCases() {
        return breakdowns != null && (breakdowns.up() instanceof Cases || breakdowns.repair() instanceof Cases);
    }

    public UnitsSpec repairUses() {
        return breakdowns == null ? UnitsSpec.NONE : breakdowns.uses();
    }
}
