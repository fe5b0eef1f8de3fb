package dev.sojourn.engine.internal;

import dev.sojourn.engine.Clock;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Checks;
import org.jspecify.annotations.Nullable;

/** One clock. It is also its own node in the event list, linked by number, as storing references costs more. */
final class Timer implements Clock {
    static final double NEVER = Double.POSITIVE_INFINITY;
    static final int IDLE = 0;
    static final int LISTED = 1;
    /** Waiting its turn in the present instant. */
    static final int DUE = 2;

    static final int PAUSED = 3;
    /** Set, without a reading, on the jump chain. */
    static final int CHAINED = 4;

    final Family family;
    final Timeline line;
    final Source source;
    final int id;
    final boolean pooled;
    /** The transition of a lone clock. */
    @Nullable
    Runnable action;
    /** Whether this is a lone clock of a plain family that holds its next reading. */
    boolean quick;
    /** The next reading, drawn ahead, as the choice of the next event waits for it. */
    double ahead;

    int subject;
    int state;
    double time = NEVER;
    /** What rounding took from the time; while paused, the reading. */
    double rest;

    /** What this clock has added to its family's sum of times. */
    double summed;

    double speed = 1;
    long order;
    int child;
    int sibling;
    /** The parent or left sibling in a bucket; the position while due or chained. */
    int previous;

    Timer(Family family, int id, int subject, boolean pooled) {
        this.family = family;
        this.line = family.line;
        this.source = family.source;
        this.id = id;
        this.subject = subject;
        this.pooled = pooled;
    }

    @Override
    public Clock onFire(Runnable transition) {
        Checks.require(
                family.alone == this,
                "the clocks '" + family.name + "' share one transition: call onFire on the Clocks");
        action = transition;
        return this;
    }

    @Override
    public Clock priority(int priority) {
        family.priority(priority);
        return this;
    }

    @Override
    public void set() {
        if (quick && state == IDLE) {
            line.list(this, line.now + ahead);
            source.shown(ahead);
            ahead = source.buffered();
        } else {
            family.set(this);
        }
    }

    @Override
    public void set(Law law) {
        family.set(this, law);
    }

    @Override
    public void setAfter(double reading) {
        family.setAfter(this, reading);
    }

    @Override
    public void setAt(double at) {
        family.setAt(this, at);
    }

    @Override
    public void cancel() {
        if (state != IDLE) {
            family.cancel(this);
        }
    }

    @Override
    public void speed(double next) {
        if (next != speed) {
            family.speed(this, next);
        }
    }

    @Override
    public boolean isSet() {
        return state != IDLE;
    }

    @Override
    public double remaining() {
        if (state == IDLE) {
            throw new IllegalStateException("clock '" + family.name + "' is not set, so it has no reading");
        }
        family.peek();
        return line.reading(this);
    }
}
