package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Halt;
import dev.sojourn.internal.Limits;
import java.util.Arrays;

/** The customers in the system, as numbers into arrays. A number is used again after its customer has left. */
public final class Customers {
    /** The time of joining, for one that has joined nothing yet. */
    static final double NEVER = -1;

    public double[] entered = new double[8];
    double[] joined = new double[8];
    /** The sum of the waits so far. */
    double[] waited = new double[8];

    int[] kind = new int[8];
    /** The class in which the customer entered. */
    int[] origin = new int[8];

    private int[] free = new int[8];
    private int freed;
    private int made;

    int open(int ofKind, double now) {
        int id = freed > 0 ? free[--freed] : make();
        entered[id] = now;
        joined[id] = NEVER;
        waited[id] = 0;
        kind[id] = ofKind;
        origin[id] = ofKind;
        return id;
    }

    void close(int id) {
        free[freed++] = id;
    }

    /** Customers and their tasks. */
    public int count() {
        return made - freed;
    }

    private int make() {
        if (made == entered.length) {
            if (made == Limits.CUSTOMERS) {
                throw new Halt(
                        Halt.Reason.UNSTABLE,
                        "more than " + made
                                + " customers are in the system at once, which is all that a run can hold. Most likely some queue grows without limit");
            }
            int size = room(made);
            entered = Arrays.copyOf(entered, size);
            joined = Arrays.copyOf(joined, size);
            waited = Arrays.copyOf(waited, size);
            kind = Arrays.copyOf(kind, size);
            origin = Arrays.copyOf(origin, size);
            free = new int[size];
        }
        return made++;
    }

    /** A length for an array that must hold this customer. */
    static int room(int id) {
        return Math.min(2 * id + 8, Limits.CUSTOMERS);
    }
}
