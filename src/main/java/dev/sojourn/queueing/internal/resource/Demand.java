package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.internal.station.DeadlockSearch;

/** One part of what a job needs to start. The parts of an {@link Allocation} draw on different resources. */
public interface Demand {
    /** Whether the free units meet it. */
    boolean fits();

    /** Whether it would fit if the job interrupted all those that it may. */
    boolean fitsByPreemption(Job job);

    /** Gives the job the units, interrupting others only if it does not fit otherwise. */
    void take(Job job);

    /** Whether it can ever be met, though the jobs that are stuck never let go. */
    boolean isObtainable(DeadlockSearch search);
}
