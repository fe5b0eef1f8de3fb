package dev.sojourn.queueing.internal.resource;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that one start would interrupt. Each lets go of all that it uses, so one that is interrupted for a server or
 * a resource may also free a resource that could not be taken from it.
 */
public final class Victims {
    private Job[] jobs = new Job[2];
    /** For each job, the units that it is interrupted for. */
    private ResourceState[] causes = new ResourceState[2];

    private int size;

    /** Whether they leave for good, and so give back what they have taken too. */
    private final boolean leaving;

    Victims(boolean leaving) {
        this.leaving = leaving;
    }

    int size() {
        return size;
    }

    boolean includes(Job job) {
        for (int i = 0; i < size; i++) {
            if (jobs[i].equals(job)) {
                return true;
            }
        }
        return false;
    }

    /** One job that is about to be pushed out. */
    static Victims displaced(Job job) {
        Victims victims = new Victims(true);
        victims.jobs[victims.size++] = job;
        return victims;
    }

    void add(Job job, ResourceState cause) {
        if (size == jobs.length) {
            jobs = Arrays.copyOf(jobs, 2 * size);
            causes = Arrays.copyOf(causes, 2 * size);
        }
        jobs[size] = job;
        causes[size++] = cause;
    }

    void keepFirst(int count) {
        size = count;
    }

    /** The units of a resource that would be free. */
    int free(ResourceState resource) {
        int units = resource.free;
        for (int i = 0; i < size; i++) {
            units += freed(jobs[i].holds, resource) + (leaving ? freed(jobs[i].kept, resource) : 0);
        }
        return units;
    }

    private static int freed(@Nullable Hold first, ResourceState resource) {
        int units = 0;
        for (Hold hold = first; hold != null; hold = hold.sibling) {
            units += hold.resource.equals(resource) && !resource.isBroken(hold) ? hold.units : 0;
        }
        return units;
    }

    /** Adds the holders that the claimant may interrupt, from the last in order, until so many units would be free. */
    void seek(ResourceState resource, int units, Job claimant) {
        while (free(resource) < units) {
            Job last = resource.last(claimant, this);
            if (last == null) {
                return;
            }
            add(last, resource);
        }
    }

    /** Interrupts them, but spares those without whom the allocation can be met all the same. */
    void interruptFor(Allocation allocation) {
        for (int i = size - 1; i >= 0 && size > 1; i--) {
            Job job = jobs[i];
            System.arraycopy(jobs, i + 1, jobs, i, --size - i);
            if (allocation.fitsWithout(this)) {
                System.arraycopy(causes, i + 1, causes, i, size - i);
            } else {
                System.arraycopy(jobs, i, jobs, i + 1, size++ - i);
                jobs[i] = job;
            }
        }
        for (int i = 0; i < size; i++) {
            jobs[i].interrupt(causes[i].spec.preemption());
        }
    }
}
