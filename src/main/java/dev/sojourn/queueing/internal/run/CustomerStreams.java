package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;

/** In a paired run, gives each customer its own draws: a key from its source, its serial number and its visits. */
public final class CustomerStreams {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    public final boolean paired;
    private final Simulation sim;
    private final CurrentCustomer current;

    CustomerStreams(Simulation sim, CurrentCustomer current) {
        this.current = current;
        this.sim = sim;
        paired = sim.isPaired();
    }

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Gives a new customer or task its key. */
    public void open(Customer customer, long family, long serial) {
        if (paired) {
            customer.key = mix(mix(family) + serial * GOLDEN);
            customer.repeats = 0;
        }
    }

    /** Begins the customer's next visit. */
    public void advance(Customer customer) {
        open(customer, customer.key, -1);
    }

    /** Precedes a draw that is made once in a visit. */
    public void draw(Customer customer) {
        current.is(customer);
        if (paired) {
            sim.drawFor(customer.key);
        }
    }

    /** Precedes a draw that may be made again in the same visit. */
    public void drawAgain(Customer customer) {
        current.is(customer);
        if (paired) {
            sim.drawFor(customer.key + ++customer.repeats * GOLDEN);
        }
    }

    /** Precedes the draw of a service time, which may not be the first of the visit. */
    public void drawWork(Customer customer) {
        current.is(customer);
        if (paired) {
            if (customer.drawn) {
                drawAgain(customer);
            } else {
                draw(customer);
            }
            customer.drawn = true;
        }
    }

    /** Precedes a draw that belongs to no customer, such as the n-th switchover. */
    public void drawNumbered(long family, long serial) {
        if (paired) {
            sim.drawFor(mix(mix(family) + serial * GOLDEN));
        }
    }
}
