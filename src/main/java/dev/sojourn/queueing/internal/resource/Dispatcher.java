package dev.sojourn.queueing.internal.resource;

import java.util.Arrays;

/**
 * Hands shared resources to the jobs that wait for them, at whatever station: by priority, and then by the time of
 * joining. It only starts and interrupts jobs, and never moves one, so it is never entered twice.
 */
public final class Dispatcher {
    private Claimant[] awake = new Claimant[4];
    private int count;

    /** Notes that one of the claimant's jobs may be able to start. */
    public void wake(Claimant claimant) {
        if (!claimant.awake) {
            if (count == awake.length) {
                awake = Arrays.copyOf(awake, 2 * count);
            }
            claimant.awake = true;
            awake[count++] = claimant;
        }
    }

    /** Starts jobs until none can. */
    public void run() {
        while (count > 0) {
            Claimant winner = null;
            Job first = null;
            for (int i = count - 1; i >= 0; i--) {
                Claimant claimant = awake[i];
                Job job = claimant.nominee();
                if (job == null) {
                    claimant.awake = false;
                    awake[i] = awake[--count];
                } else if (first == null
                        || (job.priority == first.priority ? job.order < first.order : job.priority > first.priority)) {
                    winner = claimant;
                    first = job;
                }
            }
            if (winner != null && first != null) {
                winner.start(first);
            }
        }
    }
}
