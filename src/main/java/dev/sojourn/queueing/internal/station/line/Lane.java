package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.queueing.internal.resource.Allocation;
import dev.sojourn.queueing.internal.run.Customer;
import dev.sojourn.queueing.internal.station.service.BulkService;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The waiting customers of one priority that need the same things, so that if the first cannot start, none can. */
public final class Lane {
    public final int priority;
    public final Allocation allocation;
    /** The batches that they wait to fill, if any. */
    public final BulkService.@Nullable Loader loader;

    /** In order of arrival, unless there is a heap. */
    private final CustomerList list = new CustomerList();

    private final @Nullable CustomerHeap heap;

    public Lane(int priority, Allocation allocation, BulkService.@Nullable Loader loader, boolean ranked) {
        this.priority = priority;
        this.allocation = allocation;
        this.loader = loader;
        heap = ranked ? new CustomerHeap() : null;
    }

    public @Nullable Customer first() {
        return heap == null ? list.first() : heap.size() == 0 ? null : heap.get(0);
    }

    /** The one that joined last. */
    public @Nullable Customer newest() {
        Customer newest = list.last();
        for (int i = 0; heap != null && i < heap.size(); i++) {
            newest = newest == null || heap.get(i).order > newest.order ? heap.get(i) : newest;
        }
        return newest;
    }

    /** The customers of a lane that is ranked. */
    CustomerHeap heap() {
        return Objects.requireNonNull(heap);
    }

    /** Adds a customer that has just joined. */
    public void append(Customer customer) {
        if (heap == null) {
            list.add(customer);
        } else {
            heap.add(customer);
        }
    }

    /** Adds a customer that has been in service. */
    public void restore(Customer customer) {
        if (heap == null) {
            list.addInOrder(customer);
        } else {
            heap.add(customer);
        }
    }

    public void remove(Customer customer) {
        if (heap == null) {
            list.remove(customer);
        } else {
            heap.remove(customer);
        }
    }
}
