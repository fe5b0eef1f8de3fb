package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.queueing.internal.run.Customer;
import org.jspecify.annotations.Nullable;

/**
 * Customers in a ring that is linked through their own fields, so that any of them can be taken out at once. A stand-in
 * closes the ring, so that no change needs a branch.
 */
@SuppressWarnings({"NullAway", "ReferenceEquality"}) // No link in a ring is null.
public final class CustomerList {
    private final Customer end = new Customer(-1);

    public CustomerList() {
        end.next = end;
        end.previous = end;
    }

    public @Nullable Customer first() {
        return after(end);
    }

    /** The customer that follows one in the list, if any. */
    public @Nullable Customer after(Customer customer) {
        return customer.next == end ? null : customer.next;
    }

    @Nullable
    Customer last() {
        return end.previous == end ? null : end.previous;
    }

    public void add(Customer customer) {
        insert(customer, end);
    }

    /** Adds a customer behind all those at the front that precede it. */
    void addInOrder(Customer customer) {
        Customer after = end.next;
        while (after != end && after.precedes(customer)) {
            after = after.next;
        }
        insert(customer, after);
    }

    private static void insert(Customer customer, Customer after) {
        Customer before = after.previous;
        customer.previous = before;
        customer.next = after;
        before.next = customer;
        after.previous = customer;
    }

    public void remove(Customer customer) {
        customer.previous.next = customer.next;
        customer.next.previous = customer.previous;
    }
}
