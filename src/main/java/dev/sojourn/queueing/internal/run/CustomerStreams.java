package dev.sojourn.queueing.internal.run;

import dev.sojourn.engine.Simulation;
import java.util.Arrays;

/** In a paired run, gives each customer its own draws: a key from its source, its serial number and its visits. */
public final class CustomerStreams {
    private static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private final Simulation sim;
    private final boolean paired;
    private long[] keys = {};
    /** The draws made since the customer last joined, of the kinds that can be repeated. */
    private int[] repeats = {};

    CustomerStreams(Simulation sim) {
        this.sim = sim;
        paired = sim.isPaired();
    }

    public static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    /** Gives a new customer or task its key. */
    public void open(int id, long family, long serial) {
        if (paired) {
            if (id >= keys.length) {
                keys = Arrays.copyOf(keys, Customers.room(id));
                repeats = Arrays.copyOf(repeats, keys.length);
            }
            keys[id] = mix(mix(family) + serial * GOLDEN);
            repeats[id] = 0;
        }
    }

    void openTask(int id, int parent, int branch) {
        if (paired) {
            open(id, keys[parent], branch + 1L);
        }
    }

    /** Begins the customer's next visit. */
    void advance(int id) {
        if (paired) {
            open(id, keys[id], -1);
        }
    }

    /** Precedes a draw that is made once in a visit. */
    void draw(int id) {
        if (paired) {
            sim.drawFor(keys[id]);
        }
    }

    /** Precedes a draw that may be made again in the same visit. */
    void drawAgain(int id) {
        if (paired) {
            sim.drawFor(keys[id] + ++repeats[id] * GOLDEN);
        }
    }
}
