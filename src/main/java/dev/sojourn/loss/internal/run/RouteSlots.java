package dev.sojourn.loss.internal.run;

import dev.sojourn.engine.Variate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds, takes and frees the numbered circuits, or slots, of one route under continuity. Slot n is bit n of a bit set. */
final class RouteSlots {
    /** The free slots of each link. These are the links' own bit sets, which all their routes share. */
    private final long[][] free;

    private final int size;
    /** Null for first fit. */
    private final @Nullable Variate uniform;
    /** The slots at which a call could start. Only scratch: {@link #search} fills it for {@link #pick}. */
    private final long[] starts;

    RouteSlots(long[][] free, int size, @Nullable Variate uniform) {
        this.free = free;
        this.size = size;
        this.uniform = uniform;
        starts = new long[Arrays.stream(free).mapToInt(set -> set.length).min().orElseThrow()];
    }

    /** The bit set of this many slots. */
    static long[] all(int slots) {
        long[] set = new long[(slots + 63) / 64];
        Arrays.setAll(set, word -> -1L >>> Math.max(0, 64 * (word + 1) - slots));
        return set;
    }

    /** An empty bit set with room for the slots of this route. */
    long[] none() {
        return new long[starts.length];
    }

    /** Says whether enough adjacent slots are free on every link. */
    boolean search() {
        long any = 0;
        for (int word = 0; word < starts.length; word++) {
            long common = -1;
            for (long[] link : free) {
                common &= link[word];
            }
            starts[word] = common;
            any |= common;
        }
        // A bit stands for a free run that starts there. Two runs that touch or overlap make one up to twice as long.
        for (int run = 1; run < size && any != 0; run *= 2) {
            any = keepIfAlsoAt(Math.min(run, size - run));
        }
        return any != 0;
    }

    private long keepIfAlsoAt(int distance) {
        int bits = distance & 63;
        long any = 0;
        for (int word = 0, from = distance >>> 6; word < starts.length; word++, from++) {
            long low = from < starts.length ? starts[from] >>> bits : 0;
            long high = bits > 0 && from + 1 < starts.length ? starts[from + 1] << -bits : 0;
            starts[word] &= low | high;
            any |= starts[word];
        }
        return any;
    }

    /** The slots at which a call could start, straight after a search. */
    int places() {
        int places = 0;
        for (long word : starts) {
            places += Long.bitCount(word);
        }
        return places;
    }

    /** Returns the first slot for a call, straight after a search that found room. */
    int pick() {
        int skipped = 0;
        if (uniform != null) {
            int places = places();
            skipped = Math.min(places - 1, (int) (uniform.next() * places));
        }
        int word = 0;
        while (Long.bitCount(starts[word]) <= skipped) {
            skipped -= Long.bitCount(starts[word++]);
        }
        long bits = starts[word];
        for (; skipped > 0; skipped--) {
            bits &= bits - 1;
        }
        return 64 * word + Long.numberOfTrailingZeros(bits);
    }

    /** Takes the slots of a call on every link if they are free, and frees them if they are taken. */
    void flip(int first) {
        int end = first + size;
        for (int from = first; from < end; from = (from | 63) + 1) {
            long mask = (-1L >>> Math.max(0, 64 - (end - from))) << from;
            for (long[] link : free) {
                link[from >>> 6] ^= mask;
            }
        }
    }
}
