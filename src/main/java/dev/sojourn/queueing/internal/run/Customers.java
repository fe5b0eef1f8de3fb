package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Halt;
import dev.sojourn.internal.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The customers and tasks in the system. */
public final class Customers {
    private final List<Customer> all = new ArrayList<>();
    private @Nullable Customer spare;
    private int count;

    Customer open(int kind, double now) {
        Customer customer = spare;
        if (customer == null) {
            customer = make();
        }
        spare = customer.next;
        count++;
        customer.entered = now;
        customer.joined = Customer.NEVER;
        customer.waited = 0;
        customer.kind = kind;
        customer.origin = kind;
        return customer;
    }

    void close(Customer customer) {
        customer.next = spare;
        spare = customer;
        count--;
    }

    public Customer get(int id) {
        return all.get(id);
    }

    /** The times at which those who are in the system entered it. */
    public double[] entries() {
        boolean[] gone = new boolean[all.size()];
        for (Customer customer = spare; customer != null; customer = customer.next) {
            gone[customer.id] = true;
        }
        double[] times = new double[count];
        for (int i = 0, at = 0; at < count; i++) {
            if (!gone[i]) {
                times[at++] = all.get(i).entered;
            }
        }
        return times;
    }

    public int count() {
        return count;
    }

    /** The most that there have been at once. */
    public int made() {
        return all.size();
    }

    private Customer make() {
        if (all.size() == Limits.CUSTOMERS) {
            throw new Halt(
                    Halt.Reason.UNSTABLE,
                    "more than " + all.size()
                            + " customers are in the system at once, which is all that a run can hold. Most likely some queue grows without limit");
        }
        all.add(new Customer(all.size()));
        return all.get(all.size() - 1);
    }
}
