package dev.sojourn.queueing.internal.resource;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The jobs that one start would interrupt. Each lets go of all that it uses, so one that is interrupted for a server or
 * a resource may also free a resource that could not be taken from it.
 */
public final class Victims {
    private final List<Job> jobs = new ArrayList<>();
    /** For each job, the units that it is interrupted for. */
    private final List<ResourceState> causes = new ArrayList<>();

    /** Whether they leave for good, and so give back what they have taken too. */
    private final boolean leaving;

    Victims(boolean leaving) {
        this.leaving = leaving;
    }

    int size() {
        return jobs.size();
    }

    boolean includes(Job job) {
        return jobs.contains(job);
    }

    /** One job that is about to be pushed out. */
    static Victims displaced(Job job) {
        Victims victims = new Victims(true);
        victims.jobs.add(job);
        return victims;
    }

    void add(Job job, ResourceState cause) {
        jobs.add(job);
        causes.add(cause);
    }

    void keepFirst(int count) {
        while (jobs.size() > count) {
            jobs.remove(jobs.size() - 1);
            causes.remove(causes.size() - 1);
        }
    }

    /** The units of a resource that would be free. */
    int free(ResourceState resource) {
        int units = resource.free;
        for (int i = 0; i < jobs.size(); i++) {
            units += freed(jobs.get(i).holds, resource) + (leaving ? freed(jobs.get(i).kept, resource) : 0);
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
        for (int i = jobs.size() - 1; i >= 0; i--) {
            Job job = jobs.remove(i);
            if (allocation.fitsWithout(this)) {
                causes.remove(i);
            } else {
                jobs.add(i, job);
            }
        }
        for (int i = 0; i < jobs.size(); i++) {
            jobs.get(i).interrupt(causes.get(i).spec.preemption());
        }
    }
}
