package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.internal.station.DeadlockSearch;

/** One part of what a job needs to start. The parts of an {@link Allocation} draw on different resources. */
public interface Demand {
    /** Whether the free units meet it. */
    boolean fits();

    /** Whether it would fit once these jobs were interrupted. */
    boolean fitsWithout(Victims victims);

    /** Whether a job can ever interrupt another for it. */
    boolean isContested();

    /** Adds those whom the job would interrupt to meet it, as far as it may. */
    void seek(Job job, Victims victims);

    /** Gives the job the units, which are free. */
    void take(Job job);

    /** Whether it can ever be met, though the jobs that are stuck never let go. */
    boolean isObtainable(DeadlockSearch search);
}
