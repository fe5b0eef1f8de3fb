package dev.sojourn.queueing.internal.run;

import org.jspecify.annotations.Nullable;

/** How a {@link GeneralStation} gets the work of its jobs done. */
interface Service {
    /** Takes a job that has joined. When its work is done, it goes to {@link GeneralStation#finish}. */
    void add(Job job);

    /** Lets go of a job that leaves, after its work or instead of it. */
    void remove(Job job);

    /** Follows a change in the crew, in which the job has lost its server. */
    void restaff(@Nullable Job stranded);

    int waiting();

    /** Whether some job will finish even if no blocked one ever moves. */
    boolean isLive();
}
