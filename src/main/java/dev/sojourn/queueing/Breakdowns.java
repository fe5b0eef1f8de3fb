package dev.sojourn.queueing;

import dev.sojourn.internal.Checks;
import dev.sojourn.queueing.internal.spec.BreakdownSpec;
import dev.sojourn.queueing.internal.spec.UnitsSpec;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Cases;

/** How the servers of a station or a pool, or the units of a resource, fail and are repaired. Immutable. */
public final class Breakdowns {
    final BreakdownSpec spec;

    private Breakdowns(Law up, Law repair, boolean eachUnit, boolean finishes, UnitsSpec uses, int priority) {
        spec = new BreakdownSpec(up, repair, eachUnit, finishes, uses, priority);
    }

    /** All units fail together, and interrupt their jobs. They age even while idle: the time up does not pause. */
    public static Breakdowns of(Law up, Law repair) {
        Checks.positive("the mean time up", Cases.leastMean(up));
        return new Breakdowns(up, repair, false, false, UnitsSpec.NONE, 0);
    }

    /** Makes each unit fail on its own. */
    public Breakdowns eachUnit() {
        return new Breakdowns(spec.up(), spec.repair(), true, spec.finishes(), spec.uses(), spec.priority());
    }

    /** Lets the jobs in hand finish. No new one starts, and the repair begins when they have ended. */
    public Breakdowns finishingJobs() {
        return new Breakdowns(spec.up(), spec.repair(), spec.eachUnit(), true, spec.uses(), spec.priority());
    }

    /** Makes a repair wait for these units and hold them. It competes for them as a customer of this priority does. */
    public Breakdowns repairUses(Units units, int priority) {
        return new Breakdowns(spec.up(), spec.repair(), spec.eachUnit(), spec.finishes(), units.spec, priority);
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}
