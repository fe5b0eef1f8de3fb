package dev.sojourn.queueing.internal.run;

import java.util.Arrays;

/** Jobs in order of rank: a binary heap from which any job can be taken in logarithmic time. */
final class JobHeap {
    private Job[] heap = new Job[4];
    private int size;

    int size() {
        return size;
    }

    Job first() {
        return heap[0];
    }

    /** The job that a number from 0 to 1 picks, each as likely as any other. */
    Job pick(double uniform) {
        return heap[Math.min(size - 1, (int) (uniform * size))];
    }

    void add(Job job) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        settle(job, size++);
    }

    void remove(Job job) {
        if (job.position < --size) {
            settle(heap[size], job.position);
        }
    }

    private void settle(Job job, int from) {
        int at = from;
        while (at > 0 && job.precedes(heap[(at - 1) / 2])) {
            put(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        for (int below = 2 * at + 1; below < size; below = 2 * at + 1) {
            int best = below + 1 < size && heap[below + 1].precedes(heap[below]) ? below + 1 : below;
            if (!heap[best].precedes(job)) {
                break;
            }
            put(heap[best], at);
            at = best;
        }
        put(job, at);
    }

    private void put(Job job, int at) {
        heap[at] = job;
        job.position = at;
    }
}
