package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.internal.station.DeadlockSearch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that jobs of one priority and one kind of need must have at once before they start. */
public final class Allocation {
    public final DeadlockSearch.Mark mark = new DeadlockSearch.Mark();
    public final Demand[] demands;

    /** A station's own servers, where nothing can take one back, so that they need only be counted. */
    private final @Nullable ResourceState counted;

    public Allocation(@Nullable ResourceState counted, List<Demand> demands) {
        this.counted = counted;
        this.demands = demands.toArray(Demand[]::new);
    }

    /** Whether all of it is free. */
    public boolean fits() {
        if (counted != null && counted.free <= 0) {
            return false;
        }
        for (Demand demand : demands) {
            if (!demand.fits()) {
                return false;
            }
        }
        return true;
    }

    /** Whether all of it is free, or can be taken from lesser jobs. */
    public boolean canStart(Job job) {
        if (counted != null && counted.free <= 0) {
            return false;
        }
        for (Demand demand : demands) {
            if (!demand.fitsByPreemption(job)) {
                return false;
            }
        }
        return true;
    }

    public void take(Job job) {
        if (counted != null) {
            counted.count(1);
        }
        for (Demand demand : demands) {
            demand.take(job);
        }
    }
}
