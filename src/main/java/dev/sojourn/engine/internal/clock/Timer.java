package dev.sojourn.engine.internal.clock;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.internal.split.Unsaved;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.internal.Checks;
import dev.sojourn.random.Law;
import org.jspecify.annotations.Nullable;

/** One clock. It is also its own node in the event list, linked by number, as storing references costs more. */
public final class Timer implements Clock {
    static final double NEVER = Double.POSITIVE_INFINITY;
    static final int IDLE = 0;
    public static final int LISTED = 1;
    /** Waiting its turn in the present instant. */
    static final int DUE = 2;

    static final int PAUSED = 3;
    /** Set, without a reading, on the jump chain. */
    static final int CHAINED = 4;

    // The JVM lays fields out by size, and then in this order. It keeps those that every event touches side by side.

    /** What rounding took from the time; while paused, the reading. */
    double rest;
    /** What this clock has added to its group's sum of times. */
    double summed;

    /** Its reading when it was set. Kept only where its source keeps ages. */
    double drawn;

    long order;
    public double speed = 1;
    /** Its firings while it was quick, which pass its group by. */
    @Unsaved
    long quickFirings;

    public double time = NEVER;
    /** Its day in the calendar. */
    long day;

    int sibling;
    /** The parent or left sibling in a bucket; the position while due or chained. */
    int previous;

    int child;
    public final int id;
    int subject;
    public int state;

    final boolean pooled;
    /** Whether it has its own transition and speed 1, in a plain group. It is then set and fired the shortest way. */
    boolean quick;
    /** Whether it is held outside the calendar. */
    boolean inFront;

    public final ClockGroup group;
    /** The transition of a clock that has its own. */
    @Nullable
    Runnable action;

    final Timeline line;
    final VariateStream source;

    Timer(ClockGroup group, int id, int subject, boolean pooled) {
        this.group = group;
        this.line = group.line;
        this.source = group.source;
        this.id = id;
        this.subject = subject;
        this.pooled = pooled;
    }

    @Override
    public Clock onFire(Runnable transition) {
        Checks.require(
                group.alone == this, "the clocks '" + group.name + "' share one transition: call onFire on the Clocks");
        group.noteTransition();
        action = transition;
        group.review();
        return this;
    }

    void review() {
        quick = group.plain && speed == 1 && action != null;
    }

    /** Notes the firing of a quick clock that has left the event list, and returns its transition. */
    @SuppressWarnings("NullAway") // A quick clock has one.
    Runnable fireQuickly() {
        state = IDLE;
        quickFirings++;
        return action;
    }

    @Override
    public Clock priority(int priority) {
        if (group.alone != this) {
            group.notePriority(priority);
        }
        group.priority(priority);
        return this;
    }

    @Override
    public void set() {
        if (quick && state == IDLE) {
            line.list(this, line.now + source.shown(source.buffered()));
        } else {
            group.set(this);
        }
    }

    @Override
    public void set(Law law) {
        group.set(this, law);
    }

    @Override
    public void setAfter(double reading) {
        group.setAfter(this, reading);
    }

    @Override
    public void setAt(double at) {
        group.setAt(this, at);
    }

    @Override
    public void cancel() {
        if (state != IDLE) {
            group.cancel(this);
        }
    }

    /** Discards the reading of a clock that is no longer part of the model, so that it counts as no missed event. */
    public void retire() {
        if (state != IDLE) {
            group.unset(this);
        }
    }

    @Override
    public void speed(double next) {
        if (next != speed) {
            group.speed(this, next);
        }
    }

    @Override
    public boolean isSet() {
        return state != IDLE;
    }

    @Override
    public double remaining() {
        if (state == IDLE) {
            throw new IllegalStateException("clock '" + group.name + "' is not set, so it has no reading");
        }
        group.peek();
        return line.reading(this);
    }
}
