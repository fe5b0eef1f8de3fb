package dev.sojourn.engine.internal.clock;

import dev.sojourn.engine.internal.split.Unsaved;

/**
 * The event list: a calendar queue with a bitmap of occupied days, tuned to the observed rate of events. Each day is a
 * pairing heap, so that a clump of times costs a logarithm rather than a scan. The earliest clock is held outside. Clock
 * 0 never fires, and stands for none.
 */
@SuppressWarnings({"NullAway", "ReferenceEquality"}) // An empty day is null, and the bitmap says which are not.
@Unsaved
final class CalendarQueue {
    Timer[] timers = new Timer[8];
    /** The earliest clock, or clock 0. */
    @SuppressWarnings("NullAway.Init") // The timeline sets it when it has made clock 0.
    Timer first;

    double firstTime = Timer.NEVER;

    /** The day of the earliest clock, from which the search for the next begins. */
    private long firstDay;

    private Timer[] days = new Timer[64];
    private long[] occupied = new long[1];
    private double daysPerUnit;
    private int size;
    /** Removals, and days passed in vain, until the next tuning. */
    private int credit = 16;

    private int removals;
    private double tunedAt;

    /** Empties the list, whatever has become of the clocks in it. */
    void clear(Timer[] all) {
        for (int word = 0; word < occupied.length; word++) {
            for (long bits = occupied[word]; bits != 0; bits &= bits - 1) {
                days[64 * word + Long.numberOfTrailingZeros(bits)] = null;
            }
            occupied[word] = 0;
        }
        timers = all;
        size = 0;
        removeFirst();
    }

    /** Keeps a jump in time out of the rate of events. */
    void shift(double jump) {
        tunedAt += jump;
    }

    void add(Timer timer) {
        timer.day = (long) (timer.time * daysPerUnit);
        if (timer.time < firstTime) {
            if (firstTime < Timer.NEVER) {
                file(first);
            }
            first = timer;
            firstTime = timer.time;
            firstDay = timer.day;
        } else {
            file(timer);
        }
    }

    private void file(Timer timer) {
        int slot = (int) timer.day & (days.length - 1);
        Timer root = days[slot];
        timer.child = 0;
        if (root == null) {
            days[slot] = timer;
            occupied[(slot >> 6) & (occupied.length - 1)] |= 1L << slot;
        } else {
            days[slot] = meld(root, timer);
        }
        size++;
    }

    private Timer meld(Timer a, Timer b) {
        Timer top = b.time < a.time ? b : a;
        Timer under = b.time < a.time ? a : b;
        under.sibling = top.child;
        timers[top.child].previous = under.id;
        under.previous = top.id;
        top.child = under.id;
        return top;
    }

    void removeFirst() {
        if (size == 0) {
            first = timers[0];
            firstTime = Timer.NEVER;
        } else {
            promote();
        }
    }

    private void promote() {
        removals++;
        if (--credit <= 0) {
            tune();
        }
        Timer[] roots = days;
        int mask = roots.length - 1;
        long[] bits = occupied;
        long start = firstDay;
        long day = start;
        Timer next;
        while (true) {
            // The 64 days from this one on, which lie in two words.
            int word = (int) (day >> 6);
            long ahead = (bits[word & (bits.length - 1)] >>> day) | (bits[(word + 1) & (bits.length - 1)] << 1 << ~day);
            if (ahead == 0) {
                day += 64;
                continue;
            }
            day += Long.numberOfTrailingZeros(ahead);
            next = roots[(int) day & mask];
            if (next.day == day) {
                break;
            }
            if (++day - start > mask) {
                next = earliest();
                day = next.day;
                break;
            }
        }
        uproot(next, (int) day & mask);
        firstDay = day;
        first = next;
        firstTime = next.time;
    }

    private Timer earliest() {
        Timer best = timers[0];
        for (Timer root : days) {
            best = root != null && (root.time < best.time || best.id == 0) ? root : best;
        }
        credit -= days.length / 8;
        return best;
    }

    private void uproot(Timer root, int slot) {
        if (root.child == 0) {
            days[slot] = null;
            occupied[(slot >> 6) & (occupied.length - 1)] &= ~(1L << slot);
        } else {
            days[slot] = pair(root.child);
        }
        size--;
    }

    /** Melds a list of siblings: in pairs from the left, then the pairs from the right. */
    private Timer pair(int eldest) {
        Timer only = timers[eldest];
        if (only.sibling == 0) {
            return only;
        }
        int stack = 0;
        for (int at = eldest; at != 0; ) {
            Timer a = timers[at];
            at = a.sibling;
            if (at != 0) {
                Timer b = timers[at];
                at = b.sibling;
                a = meld(a, b);
            }
            a.sibling = stack;
            stack = a.id;
        }
        Timer root = timers[stack];
        for (int at = root.sibling; at != 0; ) {
            Timer a = timers[at];
            at = a.sibling;
            root = meld(root, a);
        }
        return root;
    }

    void remove(Timer timer) {
        if (timer == first) {
            removeFirst();
            return;
        }
        int slot = (int) timer.day & (days.length - 1);
        if (days[slot] == timer) {
            uproot(timer, slot);
            return;
        }
        Timer before = timers[timer.previous];
        if (before.child == timer.id) {
            before.child = timer.sibling;
        } else {
            before.sibling = timer.sibling;
        }
        timers[timer.sibling].previous = before.id;
        if (timer.child != 0) {
            days[slot] = meld(days[slot], pair(timer.child));
        }
        size--;
    }

    /** Refiles the clocks if their number or the rate of events has moved far. The order of events is not affected. */
    private void tune() {
        // Finer days pay only while they fit in the cache.
        boolean small = size <= 1000;
        int length = Integer.highestOneBit(2 * Math.max(size, 2) - 1) * (small ? 64 : 8);
        double wanted = (small ? 16 : 2) * removals / (firstTime - tunedAt);
        wanted = wanted > 0 && wanted * firstTime < 0x1p60 && wanted < Timer.NEVER ? wanted : daysPerUnit;
        if (length > days.length || 8 * length < days.length || wanted > 2 * daysPerUnit || 2 * wanted < daysPerUnit) {
            refile(length, wanted);
        }
        credit = Math.min(4 * removals + 16, 4 * size + 1024) + size / 8;
        removals = 0;
        tunedAt = firstTime;
    }

    private void refile(int length, double rate) {
        int list = 0;
        for (int slot = 0; slot < days.length; slot++) {
            while (days[slot] != null) {
                Timer root = days[slot];
                uproot(root, slot);
                root.sibling = list;
                list = root.id;
            }
        }
        if (length > days.length || 8 * length < days.length) {
            days = new Timer[length];
            occupied = new long[length / 64];
        }
        daysPerUnit = rate;
        firstDay = (long) (firstTime * rate);
        first.day = firstDay;
        while (list != 0) {
            Timer timer = timers[list];
            list = timer.sibling;
            timer.day = (long) (timer.time * rate);
            file(timer);
        }
    }
}
