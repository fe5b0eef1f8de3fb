package dev.sojourn.engine.internal.clock;

import dev.sojourn.internal.Checks;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The clocks of one group that are kept by subject. They last as long as the run, whether or not they are set. */
final class LastingClocks {
    /** Greater subjects are kept in a map, so that a large number costs no large array. */
    private static final int DENSE = 1 << 20;

    /** How many look-ups are compared with the clocks that were started, as each comparison reads them all. */
    private static final int COMPARISONS = 1 << 12;

    private static final Timer[] NONE = {};

    private final ClockGroup group;
    private final Map<Integer, Timer> sparse = new HashMap<>();
    private Timer[] dense = NONE;
    private int comparisonsLeft;

    LastingClocks(ClockGroup group) {
        this.group = group;
        comparisonsLeft = group.line.mistakes.areSought() ? COMPARISONS : 0;
    }

    /** Returns the subject's clock, which is made if this is its first use. */
    Timer get(int subject, List<Timer> started) {
        Checks.atLeast("the subject of a clock", subject, 0);
        if (comparisonsLeft > 0 && !started.isEmpty()) {
            comparisonsLeft--;
            compare(subject, started);
        }
        if (subject >= DENSE) {
            return sparse.computeIfAbsent(subject, key -> group.create(key, false));
        }
        if (subject >= dense.length) {
            dense = Arrays.copyOf(dense, Math.min(DENSE, 2 * subject + 4));
        }
        if (dense[subject] == null) {
            dense[subject] = group.create(subject, false);
        }
        return dense[subject];
    }

    /** The clocks, by subject, that may be handed out without calling {@link #get}. */
    Timer[] direct(boolean anyStarted) {
        return anyStarted && comparisonsLeft > 0 ? NONE : dense;
    }

    private void compare(int subject, List<Timer> started) {
        for (Timer timer : started) {
            if (timer.pooled && timer.subject == subject && timer.isSet()) {
                comparisonsLeft = 0;
                group.line.mistakes.startedIsNotLasting(group.name);
                return;
            }
        }
    }
}
