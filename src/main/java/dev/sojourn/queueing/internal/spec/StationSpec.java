package dev.sojourn.queueing.internal.spec;

import dev.sojourn.engine.Steps;
import dev.sojourn.queueing.Admission;
import dev.sojourn.queueing.Discipline;
import dev.sojourn.queueing.PoolOrder;
import dev.sojourn.queueing.Preemption;
import dev.sojourn.queueing.Ranking;
import dev.sojourn.queueing.ShiftEnd;
import dev.sojourn.queueing.WhenFull;
import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A station. */
public record StationSpec(
        String name,
        Steps servers,
        ShiftEnd shiftEnd,
        int waiting,
        WhenFull whenFull,
        @Nullable Law retry,
        @Nullable Admission admission,
        Discipline discipline,
        @Nullable Ranking ranking,
        Preemption preemption,
        @Nullable BreakdownSpec breakdowns,
        List<Double> speeds,
        boolean speedsAtStart,
        List<PoolSpec> pools,
        PoolOrder poolOrder,
        ClassTerms common,
        Map<String, ClassTerms> byClass)
        implements Serializable {
    public boolean isInfinite() {
        return servers.value(0) == NetworkSpec.UNLIMITED;
    }

    public boolean isPooled() {
        return !pools.isEmpty();
    }

    public boolean shares() {
        return discipline == Discipline.PS;
    }

    /** Whether the discipline itself interrupts, within a priority. */
    public boolean interruptsByRank() {
        return discipline == Discipline.SRPT
                || discipline == Discipline.LCFS_PR
                || (ranking != null && preemption != Preemption.NONE);
    }

    public boolean suspends() {
        return servers.varies() && (shiftEnd == ShiftEnd.SUSPEND || shares());
    }

    public double speedWith(int present) {
        return speeds.isEmpty() ? 1 : speeds.get(Math.max(1, Math.min(present, speeds.size())) - 1);
    }
}
