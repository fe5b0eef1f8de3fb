package dev.sojourn.queueing.literal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The events to come, in a list that is searched in full for the next. */
final class Agenda {
    /** The order within an instant. */
    enum Phase {
        SHIFT,
        COMPLETION,
        FAILURE,
        GIVING_UP,
        RETRY,
        ARRIVAL
    }

    /** Completions go by {@code depth}, their station's place in a fixed order. */
    record Alarm(double time, Phase phase, int depth, long serial, Runnable action) {}

    private static final Comparator<Alarm> ORDER = Comparator.comparingDouble(Alarm::time)
            .thenComparing(Alarm::phase)
            .thenComparingInt(Alarm::depth)
            .thenComparingLong(Alarm::serial);

    private final List<Alarm> alarms = new ArrayList<>();
    private long serial;
    double now;

    /** A number larger than all before it. */
    long ticket() {
        return ++serial;
    }

    Alarm after(double delay, Phase phase, int depth, Runnable action) {
        Alarm alarm = new Alarm(now + delay, phase, depth, ticket(), action);
        alarms.add(alarm);
        return alarm;
    }

    Alarm after(double delay, Phase phase, Runnable action) {
        return after(delay, phase, 0, action);
    }

    void cancel(Alarm alarm) {
        alarms.remove(alarm);
    }

    /** Takes the next alarm off the list, or returns null if there is none before that time. */
    Alarm takeBefore(double time) {
        Alarm first = alarms.isEmpty() ? null : Collections.min(alarms, ORDER);
        return first != null && first.time() < time && alarms.remove(first) ? first : null;
    }
}
