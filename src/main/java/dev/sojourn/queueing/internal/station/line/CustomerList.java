package dev.sojourn.queueing.internal.station.line;

import dev.sojourn.queueing.internal.run.Customer;
import org.jspecify.annotations.Nullable;

/** Customers in a list that is linked through their own fields, so that any of them can be taken out at once. */
public final class CustomerList {
    public @Nullable Customer first;

    @Nullable
    Customer last;

    /** Puts a customer before another, or with null at the end. */
    public void insert(Customer customer, @Nullable Customer after) {
        Customer before = after == null ? last : after.previous;
        customer.previous = before;
        customer.next = after;
        if (before == null) {
            first = customer;
        } else {
            before.next = customer;
        }
        if (after == null) {
            last = customer;
        } else {
            after.previous = customer;
        }
    }

    public void remove(Customer customer) {
        Customer before = customer.previous;
        Customer after = customer.next;
        if (before == null) {
            first = after;
        } else {
            before.next = after;
        }
        if (after == null) {
            last = before;
        } else {
            after.previous = before;
        }
    }
}
