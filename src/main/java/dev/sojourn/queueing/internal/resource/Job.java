package dev.sojourn.queueing.internal.resource;

import dev.sojourn.queueing.Preemption;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that waits for units and holds them: a customer, or a repair. */
public abstract class Job {
    /** Between two steps, or at a station that does not keep the state. */
    public static final int MOVING = 0;

    public static final int WAITING = 1;
    public static final int IN_SETUP = 2;
    public static final int IN_SERVICE = 3;
    /** Done, or not yet in the network, and waiting for room at a station. */
    public static final int BLOCKED = 4;

    public static final int IN_ORBIT = 5;
    /** Waiting for its tasks. */
    public static final int FORKED = 6;

    public int state;
    public int priority;
    /** Counts the joins of the whole network, so that it orders jobs at different stations too. */
    public long order;
    /** Its place in its station's discipline. The least goes first. */
    public double rank;

    /** What it holds for the present service, and what it has taken to keep. */
    public @Nullable Hold holds;

    public @Nullable Hold kept;

    /** Whether it is at work on what it holds. */
    final boolean isActive() {
        return state == IN_SERVICE || state == IN_SETUP;
    }

    /** Whether its work ends at this very instant, so that nothing interrupts it. */
    public abstract boolean isDue();

    /** Its rank while in service, which for some disciplines falls as the work is done. */
    public double presentRank() {
        return rank;
    }

    /** Stops its work, lets go of what it holds for it, and waits again. The rule is that of the resource that it lost. */
    public abstract void interrupt(Preemption rule);

    /** Lets go of what it holds for the present service. */
    public final void release() {
        for (Hold hold = holds; hold != null; hold = holds) {
            holds = hold.sibling;
            hold.resource.release(hold);
        }
    }

    /** Gives back all that it has taken of the resources, or with null of any. */
    public final void giveBack(@Nullable Set<ResourceState> resources) {
        Hold rest = kept;
        kept = null;
        while (rest != null) {
            Hold hold = rest;
            rest = hold.sibling;
            if (resources == null || resources.contains(hold.resource)) {
                hold.resource.release(hold);
            } else {
                hold.sibling = kept;
                kept = hold;
            }
        }
    }

    /** Gives back what it took for a service that turns out never to have started. */
    public final void undoTakes() {
        for (Hold hold = kept; hold != null && hold.order == order; hold = kept) {
            kept = hold.sibling;
            hold.resource.release(hold);
        }
    }
}
