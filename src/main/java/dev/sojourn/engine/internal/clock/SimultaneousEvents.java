package dev.sojourn.engine.internal.clock;

import java.util.Arrays;

/** The clocks that fire at the present instant: a heap by priority, then by the order of setting. */
final class SimultaneousEvents {
    private Timer[] heap = new Timer[4];
    private int size;

    boolean isEmpty() {
        return size == 0;
    }

    Timer first() {
        return heap[0];
    }

    void add(Timer timer) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        timer.state = Timer.DUE;
        settle(timer, size++);
    }

    void remove(Timer timer) {
        if (timer.previous < --size) {
            settle(heap[size], timer.previous);
        }
    }

    private void settle(Timer timer, int from) {
        int at = from;
        while (at > 0 && before(timer, heap[(at - 1) / 2])) {
            place(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        for (int down = 2 * at + 1; down < size; down = 2 * at + 1) {
            int best = down + 1 < size && before(heap[down + 1], heap[down]) ? down + 1 : down;
            if (!before(heap[best], timer)) {
                break;
            }
            place(heap[best], at);
            at = best;
        }
        place(timer, at);
    }

    private void place(Timer timer, int at) {
        heap[at] = timer;
        timer.previous = at;
    }

    private static boolean before(Timer a, Timer b) {
        return a.group.priority != b.group.priority ? a.group.priority > b.group.priority : a.order < b.order;
    }
}
