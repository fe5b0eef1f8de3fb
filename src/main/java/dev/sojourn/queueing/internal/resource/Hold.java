package dev.sojourn.queueing.internal.resource;

import org.jspecify.annotations.Nullable;

/** Some units of one resource in the hands of one job. It is a link in the resource's list and in the job's. */
public final class Hold {
    public final ResourceState resource;

    @SuppressWarnings("NullAway.Init")
    public // Set when the units are taken.
    Job job;
    /** The job's order when it took them. */
    long order;

    public int units;
    /** The number of the unit, where units fail one by one. */
    public int unit;
    /** Whether they are kept beyond the service. */
    boolean kept;
    /** Whether they count as busy. */
    boolean busy;

    /** The job's next hold, or the next spare one. */
    public @Nullable Hold sibling;

    Hold previous = this;
    public Hold next = this;

    /** A new hold is a ring by itself, and so can head a list. */
    Hold(ResourceState resource) {
        this.resource = resource;
    }

    void linkAfter(Hold before) {
        previous = before;
        next = before.next;
        next.previous = this;
        before.next = this;
    }

    void unlink() {
        previous.next = next;
        next.previous = previous;
    }
}
