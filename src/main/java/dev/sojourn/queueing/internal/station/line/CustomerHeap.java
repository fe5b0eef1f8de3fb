package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.queueing.internal.run.Customer;
import java.util.Arrays;

/** Customers in order of rank: a binary heap from which any of them can be taken in logarithmic time. */
public final class CustomerHeap {
    private Customer[] heap = new Customer[4];
    private int size;

    public int size() {
        return size;
    }

    /** The customer at an index. The first in order is at 0. */
    public Customer get(int index) {
        return heap[index];
    }

    public void add(Customer customer) {
        if (size == heap.length) {
            heap = Arrays.copyOf(heap, 2 * size);
        }
        settle(customer, size++);
    }

    public void remove(Customer customer) {
        if (customer.position < --size) {
            settle(heap[size], customer.position);
        }
    }

    private void settle(Customer customer, int from) {
        int at = from;
        while (at > 0 && customer.precedes(heap[(at - 1) / 2])) {
            put(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        for (int below = 2 * at + 1; below < size; below = 2 * at + 1) {
            int best = below + 1 < size && heap[below + 1].precedes(heap[below]) ? below + 1 : below;
            if (!heap[best].precedes(customer)) {
                break;
            }
            put(heap[best], at);
            at = best;
        }
        put(customer, at);
    }

    private void put(Customer customer, int at) {
        heap[at] = customer;
        customer.position = at;
    }
}
