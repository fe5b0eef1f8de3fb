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

    /** The demand, if all that is needed is one of a station's own servers. */
    private final @Nullable OneUnit server;

    /** Null unless a job can interrupt others for some part of it. */
    private final @Nullable Victims victims;
    /** The job for which they were last sought. Whoever is to interrupt others has just been asked whether it can start. */
    private @Nullable Job seeker;

    public Allocation(@Nullable ResourceState counted, List<Demand> demands) {
        this.counted = counted;
        this.demands = demands.toArray(Demand[]::new);
        server = demands.size() == 1 && demands.get(0) instanceof OneUnit only ? only : null;
        victims = demands.stream().anyMatch(Demand::isContested) ? new Victims(false) : null;
    }

    /** Whether all of it is free. */
    public boolean fits() {
        if (server != null) {
            return server.fits();
        }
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
        return fits() || (victims != null && (counted == null || counted.free > 0) && seek(job, victims));
    }

    private boolean seek(Job job, Victims chosen) {
        chosen.keepFirst(0);
        seeker = job;
        if (server != null) {
            return server.seekOne(job, chosen);
        }
        for (Demand demand : demands) {
            demand.seek(job, chosen);
            if (!demand.fitsWithout(chosen)) {
                return false;
            }
        }
        return true;
    }

    /** Whether all of it would be free if that job left the system. */
    public boolean fitsInPlaceOf(Job job) {
        return fitsWithout(Victims.displaced(job));
    }

    boolean fitsWithout(Victims chosen) {
        for (Demand demand : demands) {
            if (!demand.fitsWithout(chosen)) {
                return false;
            }
        }
        return counted == null || counted.free > 0;
    }

    /** Gives it to a job that can start, interrupting others only if it is not free. */
    public void take(Job job) {
        if (victims != null && !fits() && (job.equals(seeker) || seek(job, victims))) {
            victims.interruptFor(this);
        }
        if (server != null) {
            server.take(job);
            return;
        }
        if (counted != null) {
            counted.count(1);
        }
        for (Demand demand : demands) {
            demand.take(job);
        }
    }
}
