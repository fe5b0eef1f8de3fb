package dev.sojourn.engine.internal.clock;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.Mistakes;
import dev.sojourn.engine.internal.control.ControlKeeper;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.internal.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The time, and the clocks that run in it. While every reading comes from a continuous law, ties have probability 0 and
 * cost nothing. The first other reading turns on the tie rule, and sums of times that keep their rounding errors.
 */
public final class Timeline {
    public static final double TOLERANCE = 0x1p-50;

    /** The most clocks outside the calendar. Each change of one compares them all. */
    private static final int MOST_IN_FRONT = 4;

    public double now;
    /** The time since the tallies were last read. Areas are kept from there, so that they keep their digits. */
    public double elapsed;

    public double origin;
    public long events;
    /** The loop that runs ends when the events reach this. */
    public long limit;

    public boolean ties;
    /** What is to be done when the present instant is over. */
    public @Nullable Runnable closing;

    public Timer[] timers;
    public final List<ClockGroup> groups = new ArrayList<>();

    public final Mistakes mistakes;
    private final CalendarQueue calendar = new CalendarQueue();
    private final SimultaneousEvents instant = new SimultaneousEvents();
    /**
     * The first lone clock, which is most often the busiest, is held outside the calendar. So are a few more if they have
     * the same kind of transition, as a network's sources do. This is then the earliest of them.
     */
    private Timer front;

    private Timer @Nullable [] fronts;
    private int count;
    private long order;
    /** The exact time is {@code now + rest}. */
    private double rest;

    // The clock that stands for none needs this timeline, but reads nothing from it.
    @SuppressWarnings("NullAway")
    public Timeline(VariateStream none, Mistakes mistakes) {
        this.mistakes = mistakes;
        timers = calendar.timers;
        front = create(new ClockGroup("none", -1, this, none), 0, false);
        calendar.first = front;
    }

    Timer create(ClockGroup group, int subject, boolean pooled) {
        if (count == timers.length) {
            if (count > 2 * Limits.CUSTOMERS) {
                throw tooMany(group);
            }
            timers = Arrays.copyOf(timers, 2 * count);
            calendar.timers = timers;
        }
        timers[count] = new Timer(group, count, subject, pooled);
        return timers[count++];
    }

    /** Tells a model that grows without limit from one that only leaves idle clocks behind. */
    private RuntimeException tooMany(ClockGroup last) {
        for (ClockGroup group : groups) {
            if (group.idleLasting() > count / 2) {
                return new IllegalStateException("'" + group.name + "' has been asked for clock(i) of "
                        + (group.idleLasting() + group.running()) + " subjects, of which " + group.running()
                        + " are set. Each is kept for the whole run. Use the numbers of departed customers again, or"
                        + " call start(i) for a clock that is never cancelled or slowed");
            }
        }
        return new Halt(
                Halt.Reason.UNSTABLE,
                "more than " + count + " clocks are in use at once, which is the limit; the last is one of '"
                        + last.name + "'");
    }

    public int size() {
        return count;
    }

    public void offerFront(Timer timer) {
        if (front.id == 0) {
            front = timer;
            timer.inFront = true;
        }
    }

    /** Once the model is built, brings the clocks whose transitions are like the first one's to the front, if they are few. */
    public void widenFront() {
        Runnable model = front.action;
        List<Timer> alike = new ArrayList<>();
        for (int i = 0; model != null && i < groups.size() && alike.size() <= MOST_IN_FRONT; i++) {
            Timer timer = groups.get(i).alone;
            if (timer != null && timer.action != null && timer.action.getClass() == model.getClass()) {
                alike.add(timer);
            }
        }
        if (alike.size() > 1 && alike.size() <= MOST_IN_FRONT) {
            for (Timer timer : alike) {
                if (timer.state == Timer.LISTED && !timer.inFront) {
                    calendar.remove(timer);
                }
                timer.time = timer.state == Timer.LISTED ? timer.time : Timer.NEVER;
                timer.inFront = true;
            }
            fronts = alike.toArray(Timer[]::new);
            findFront();
        }
    }

    /** Compares the times as their bits, without a branch, as which is the earliest cannot be predicted. */
    private void findFront() {
        Timer[] all = fronts;
        if (all != null) {
            long least = Double.doubleToRawLongBits(all[0].time);
            int best = 0;
            for (int i = 1; i < all.length; i++) {
                long gap = Double.doubleToRawLongBits(all[i].time) - least;
                long earlier = gap >> 63;
                least += gap & earlier;
                best += (i - best) & (int) earlier;
            }
            front = all[best];
        }
    }

    void allowTies() {
        if (!ties) {
            ties = true;
            limit = 0;
            for (ClockGroup group : groups) {
                group.review();
            }
        }
    }

    public double tolerance() {
        return now * TOLERANCE;
    }

    /** Says whether a duration that ends now is above a threshold by more than rounding. */
    public boolean exceeds(double duration, double threshold) {
        return duration > threshold + (ties ? 4 * tolerance() : 0);
    }

    void list(Timer timer, double time) {
        timer.time = time;
        timer.state = Timer.LISTED;
        if (timer.inFront) {
            findFront();
        } else {
            calendar.add(timer);
        }
    }

    void schedule(Timer timer, double reading) {
        if (timer.speed == 0) {
            timer.state = Timer.PAUSED;
            timer.rest = reading;
            return;
        }
        double delay = timer.speed == 1 ? reading : reading / timer.speed;
        if (ties) {
            double sum = now + delay;
            double part = sum - now;
            double error = (now - (sum - part)) + (delay - part) + rest;
            double time = sum + error;
            scheduleAt(timer, time, error - (time - sum));
        } else {
            timer.rest = 0;
            list(timer, now + delay);
        }
    }

    void scheduleAt(Timer timer, double time, double error) {
        timer.rest = error;
        timer.order = ++order;
        list(timer, time);
    }

    double reading(Timer timer) {
        if (timer.state == Timer.PAUSED) {
            return timer.rest;
        }
        double delay = (timer.time - now) + (timer.rest - rest);
        return timer.state == Timer.DUE || delay <= tolerance() ? 0 : delay * timer.speed;
    }

    void remove(Timer timer) {
        if (timer.state == Timer.DUE) {
            instant.remove(timer);
        } else if (timer.state == Timer.LISTED && !timer.inFront) {
            calendar.remove(timer);
        }
        timer.time = Timer.NEVER;
        if (timer.inFront) {
            findFront();
        }
    }

    public void moveTo(double time) {
        now = time;
        elapsed = time - origin;
    }

    /** Moves to a time at which nothing fires. */
    public void skipTo(double time) {
        moveTo(time);
        rest = 0;
    }

    /** Fires events up to the limit or the time. Only for runs without ties or listeners. */
    public void runPlain(double until, @Nullable ControlKeeper controls) {
        CalendarQueue list = calendar;
        while (events < limit) {
            Timer ahead = front;
            double time = list.firstTime;
            // Each kind of clock has a call of its own, so that the compiler sees few targets at each.
            if (ahead.time < time) {
                time = ahead.time;
                if (time > until) {
                    return;
                }
                ahead.time = Timer.NEVER;
                moveTo(time);
                events++;
                if (ahead.quick) {
                    ahead.fireQuickly().run();
                } else {
                    ahead.group.fire(ahead);
                }
                if (ahead.state != Timer.LISTED) {
                    findFront();
                }
            } else {
                if (time > until) {
                    return;
                }
                Timer timer = list.first;
                list.removeFirst();
                moveTo(time);
                events++;
                if (timer.quick) {
                    timer.fireQuickly().run();
                } else {
                    timer.group.fire(timer);
                }
            }
            if (closing != null) {
                endEvent();
            }
            if (controls != null) {
                controls.settle();
            }
        }
    }

    /** Notes that the state has been put back, from a later time. */
    public void wentBack(double from) {
        calendar.shift(now - from);
    }

    /**
     * Makes the event list anew from the clocks, as it is no part of a saved state.
     *
     * @param afresh whether to {@link ClockGroup#redraw} their readings first
     */
    public void refile(boolean afresh) {
        calendar.clear(timers);
        for (int i = 1; i < count; i++) {
            Timer timer = timers[i];
            if (timer.state == Timer.LISTED) {
                if (afresh) {
                    timer.group.redraw(timer);
                }
                if (!timer.inFront) {
                    calendar.add(timer);
                }
            }
        }
        findFront();
    }

    /** Says whether no clock will ever fire. */
    public boolean isIdle() {
        return instant.isEmpty() && earliest().time == Timer.NEVER;
    }

    /** Closes the instant, unless more clocks are due in it. */
    public void endEvent() {
        if (closing != null && !(ties && (!instant.isEmpty() || earliest().time <= now + tolerance()))) {
            endInstant();
        }
    }

    public void endInstant() {
        Runnable action = closing;
        if (action != null) {
            closing = null;
            action.run();
        }
    }

    private Timer earliest() {
        return front.time < calendar.firstTime ? front : calendar.first;
    }

    /** Moves to the time of the next clock and returns it, still set, unless it fires after the given time. */
    public @Nullable Timer next(double until) {
        Timer timer = earliest();
        if (instant.isEmpty()) {
            if (timer.time > until) {
                return null;
            }
            if (!ties || timer.time > now + tolerance()) {
                moveTo(timer.time);
            }
            if (!ties) {
                return timer;
            }
        }
        for (double edge = now + tolerance(); timer.time <= edge; timer = earliest()) {
            // The rest is kept relative to the instant, so that the clock's exact time lives on in those it sets.
            double exact = (timer.time - now) + timer.rest;
            remove(timer);
            timer.rest = exact;
            instant.add(timer);
        }
        return instant.first();
    }

    /** Fires the clock that {@link #next} returned. */
    public void fire(Timer timer) {
        rest = timer.state == Timer.DUE ? timer.rest : 0;
        remove(timer);
        events++;
        timer.group.fire(timer);
    }
}
