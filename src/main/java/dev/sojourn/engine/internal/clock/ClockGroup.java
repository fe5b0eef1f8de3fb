package dev.sojourn.engine.internal.clock;

import dev.sojourn.engine.Clock;
import dev.sojourn.engine.Clocks;
import dev.sojourn.engine.internal.control.ControlSums;
import dev.sojourn.engine.internal.split.Unsaved;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The clocks of one name. Setting takes a short way while the group is {@code plain}, and the general one otherwise. */
public final class ClockGroup implements Clocks {
    public final String name;
    public final int index;
    final Timeline line;
    public final VariateStream source;
    /** The rate of the exponential law, or NaN. */
    public final double unitRate;

    boolean plain;
    int priority;
    /** How many clocks are set. Not kept for a lone clock. */
    int running;
    /** Whether a reading was looked at, or came from elsewhere than the law. Then firings have no known rate. */
    public boolean peeked;

    public boolean touched;
    /** Whether a more usual group times the same thing by the same law, so that seldom firings here hide nothing. */
    public boolean repeatsAnother;

    public @Nullable Timer alone;

    IntConsumer transition;

    public @Nullable ControlSums hazard;

    @Nullable
    Compensator compensator;

    public @Nullable JumpChain chain;

    /** On the jump chain, the clocks that are set. Those started without a subject are only counted. */
    int[] chained = {};

    int chainedCount;
    public boolean varied;

    /** How many readings were discarded before they ran out. */
    @Unsaved
    public long cancellations;

    /** The firings, but for those of clocks that took the shortest way. */
    @Unsaved
    long fired;

    /** On trial, the delays after which a clock that has been set fires early. */
    private final @Nullable DoubleSupplier early;

    private final List<Timer> members = new ArrayList<>();
    private @Nullable LastingClocks allLasting;

    /** The lasting clocks that {@link #clock} finds without a call. */
    private Timer[] lasting = {};

    /** Whether it has clocks from {@link #member}. */
    private boolean ownTransitions;

    private boolean hasTransition;
    private boolean memberHasPriority;
    private int[] pool = {};
    private int pooled;
    private boolean summing;
    private double times;
    private int paused;
    private double extraSpeed;

    public ClockGroup(String name, int index, Timeline line, VariateStream source) {
        this.name = name;
        this.index = index;
        this.line = line;
        this.source = source;
        Law law = source.law;
        unitRate = law != null && law.isExponential() ? 1 / law.mean() : Double.NaN;
        early = source.earlyFirings();
        transition = subject -> {
            throw new IllegalStateException("clock '" + name + "' fired, but has no transition. Call onFire.");
        };
    }

    /** Decides again whether the short way may be taken. */
    public void review() {
        recount();
        plain = source.isPlain()
                && !line.ties
                && chain == null
                && hazard == null
                && compensator == null
                && !summing
                && early == null;
        for (int i = 0; (alone != null || ownTransitions) && i < members.size(); i++) {
            members.get(i).review();
        }
    }

    /** Quick clocks pass their group by, so its counts are made afresh when they are needed. */
    private void recount() {
        if (plain && ownTransitions) {
            running = 0;
            paused = 0;
            extraSpeed = 0;
            for (Timer timer : members) {
                if (timer.isSet()) {
                    running++;
                    paused += timer.speed == 0 ? 1 : 0;
                    extraSpeed += timer.speed - 1;
                }
            }
        }
    }

    /** Makes one more lasting clock, which has a transition of its own and no subject. */
    public Clock member(Runnable action) {
        Timer timer = create(0, false);
        ownTransitions = true;
        timer.action = action;
        timer.review();
        return timer;
    }

    public Timer create(int subject, boolean fromPool) {
        Timer timer = line.create(this, subject, fromPool);
        members.add(timer);
        return timer;
    }

    @Override
    public Clocks onFire(IntConsumer next) {
        noteTransition();
        transition = next;
        return this;
    }

    void noteTransition() {
        if (hasTransition) {
            line.mistakes.secondTransition(name);
        }
        hasTransition = true;
    }

    /** Says that the next transition is meant to replace the present one. */
    public void forgetTransition() {
        hasTransition = false;
    }

    /** Notes that one of these clocks is given a priority, as if it had its own. */
    void notePriority(int next) {
        if (next != priority && memberHasPriority) {
            line.mistakes.sharedPriority(name);
        }
        memberHasPriority = true;
    }

    @Override
    public Clocks priority(int next) {
        priority = next;
        return this;
    }

    @Override
    public Clocks drawLike(Clocks others) {
        source.drawLike(((ClockGroup) others).source);
        review();
        return this;
    }

    @Override
    public void start() {
        JumpChain jumps = chain;
        if (jumps != null) {
            running++;
            jumps.changed(this);
        } else {
            start(0);
        }
    }

    @Override
    public void start(int subject) {
        Timer timer = pooled > 0 ? line.timers[pool[--pooled]] : grow();
        timer.subject = subject;
        if (plain) {
            running++;
            line.list(timer, line.now + source.shown(source.buffered()));
        } else {
            set(timer);
        }
    }

    private Timer grow() {
        if (pool.length <= members.size()) {
            pool = Arrays.copyOf(pool, 2 * members.size() + 4);
        }
        lasting = allLasting == null ? lasting : allLasting.direct(true);
        return create(0, true);
    }

    @Override
    public Clock clock(int subject) {
        Timer timer = subject >= 0 && subject < lasting.length ? lasting[subject] : null;
        return timer != null ? timer : lookUp(subject);
    }

    private Timer lookUp(int subject) {
        if (allLasting == null) {
            allLasting = new LastingClocks(this);
        }
        Timer timer = allLasting.get(subject, pool.length > 0 ? members : List.of());
        lasting = allLasting.direct(pool.length > 0);
        return timer;
    }

    long idleLasting() {
        return members.stream().filter(timer -> !timer.pooled && !timer.isSet()).count();
    }

    @Override
    public int running() {
        recount();
        return alone == null ? running : alone.state == Timer.IDLE ? 0 : 1;
    }

    @Override
    public void cancelAll() {
        for (int i = 0; i < members.size(); i++) {
            members.get(i).cancel();
        }
        cancellations += running();
        running = 0;
        changed();
    }

    /** The rate at which these clocks fire, if they are exponential. */
    public double rate() {
        double pace = pace();
        return pace == 0 ? 0 : pace * unitRate;
    }

    /** The sum of the speeds of the clocks that are set. */
    public double pace() {
        if (alone != null) {
            return alone.state == Timer.IDLE ? 0 : alone.speed;
        }
        recount();
        return !varied ? running : running == paused ? 0 : running + extraSpeed;
    }

    /** Keeps the integral of that rate from here on. */
    public Compensator compensate() {
        compensator = new Compensator(this);
        review();
        return compensator;
    }

    /** The sum of the readings. */
    public double readings() {
        if (alone != null) {
            return alone.state == Timer.IDLE ? 0 : line.reading(alone);
        }
        double sum = 0;
        for (int i = 0; i < members.size(); i++) {
            Timer timer = members.get(i);
            sum += timer.state == Timer.IDLE ? 0 : line.reading(timer);
        }
        return sum;
    }

    /** Returns a quick way to read the time left on these clocks together, which is their readings at speed 1. */
    public DoubleSupplier workLeft() {
        Timer only = alone;
        if (only != null) {
            return () -> only.state == Timer.LISTED ? only.time - line.now : 0;
        }
        summing = true;
        review();
        members.stream().filter(Timer::isSet).forEach(this::addTime);
        return () -> times - running * line.now;
    }

    private void addTime(Timer timer) {
        timer.summed = timer.state == Timer.LISTED ? timer.time : line.now;
        times += timer.summed;
    }

    void set(Timer timer) {
        timer.cancel();
        if (plain && timer.speed == 1) {
            line.list(timer, line.now + source.shown(source.buffered()));
        } else if (chain == null) {
            double reading = source.next();
            timer.drawn = reading;
            if (source.atoms) {
                line.allowTies();
            }
            line.schedule(timer, reading);
        } else {
            if (timer != alone) {
                if (chainedCount == chained.length) {
                    chained = Arrays.copyOf(chained, 2 * chainedCount + 4);
                }
                timer.previous = chainedCount;
                chained[chainedCount++] = timer.id;
            }
            timer.state = Timer.CHAINED;
        }
        enter(timer);
    }

    void set(Timer timer, Law law) {
        if (law.equals(source.law)) {
            set(timer);
        } else {
            peek();
            if (!law.isContinuous()) {
                line.allowTies();
            }
            timer.cancel();
            line.schedule(timer, source.next(law));
            enter(timer);
        }
    }

    void setAfter(Timer timer, double reading) {
        if (!(reading >= 0 && reading < Timer.NEVER)) {
            throw new IllegalArgumentException("clock '" + name + "' cannot be set to " + reading);
        }
        peek();
        line.allowTies();
        timer.cancel();
        line.schedule(timer, reading);
        enter(timer);
    }

    void setAt(Timer timer, double time) {
        if (!(time >= line.now - line.tolerance() && time < Timer.NEVER && timer.speed > 0)) {
            throw new IllegalArgumentException("clock '" + name + "' cannot fire at " + time + " at speed "
                    + timer.speed + ", as the time is " + line.now);
        }
        peek();
        line.allowTies();
        timer.cancel();
        line.scheduleAt(timer, time, 0);
        enter(timer);
    }

    /**
     * Draws the time of a listed clock again, given its age, and leaves the event list to the caller. Nothing that has
     * happened depends on a reading that nobody has seen, so the path keeps its law.
     */
    void redraw(Timer timer) {
        double left;
        if (peeked || early != null) {
            return;
        } else if (unitRate > 0) {
            left = source.buffered();
        } else if (source.keepsAges()) {
            double age = Math.max(0, timer.drawn - line.reading(timer));
            double whole = source.beyond(age);
            if (Double.isNaN(whole)) {
                return;
            }
            timer.drawn = whole;
            left = whole - age;
        } else {
            return;
        }
        timer.time = line.now + left / timer.speed;
        timer.rest = 0;
    }

    void peek() {
        peeked = true;
        if (chain != null) {
            throw new NotMarkov("clock '" + name + "' is not purely exponential");
        }
    }

    void speed(Timer timer, double speed) {
        if (!(speed >= 0 && speed < Timer.NEVER)) {
            throw new IllegalArgumentException("clock '" + name + "' cannot run at speed " + speed);
        }
        varied = true;
        if (timer.state == Timer.IDLE) {
            timer.speed = speed;
            timer.review();
            return;
        }
        leave(timer);
        if (timer.state == Timer.CHAINED) {
            timer.speed = speed;
        } else {
            double reading = line.reading(timer);
            line.remove(timer);
            timer.speed = speed;
            line.schedule(timer, reading);
        }
        timer.review();
        enter(timer);
    }

    /** How many times these clocks have fired. */
    public long firings() {
        long firings = fired;
        for (int i = 0; (alone != null || ownTransitions) && i < members.size(); i++) {
            firings += members.get(i).quickFirings;
        }
        return firings;
    }

    /** Passes on the time until each clock that is running down fires; on the jump chain, its mean. */
    public void forEachTimeLeft(DoubleConsumer each) {
        for (int i = 0; chain != null && rate() > 0 && i < running(); i++) {
            each.accept(running() / rate());
        }
        for (Timer timer : members) {
            if (timer.state == Timer.LISTED) {
                each.accept(timer.time - line.now);
            }
        }
    }

    void cancel(Timer timer) {
        cancellations++;
        unset(timer);
    }

    void unset(Timer timer) {
        if (timer.state != Timer.CHAINED) {
            line.remove(timer);
        } else if (timer != alone) {
            int last = chained[--chainedCount];
            chained[timer.previous] = last;
            line.timers[last].previous = timer.previous;
        }
        timer.state = Timer.IDLE;
        timer.rest = 0;
        leave(timer);
        recycle(timer);
    }

    /** Runs the transition of a clock that has left the event list. */
    void fire(Timer timer) {
        fired++;
        timer.state = Timer.IDLE;
        if (plain && (!varied || timer.speed == 1)) {
            running--;
        } else {
            if (hazard != null) {
                hazard.fired(index);
            }
            leave(timer);
        }
        Runnable own = timer.action;
        if (own != null) {
            own.run();
        } else {
            recycle(timer);
            transition.accept(timer.subject);
        }
    }

    private void recycle(Timer timer) {
        if (timer.pooled) {
            pool[pooled++] = timer.id;
        }
    }

    private void hasten(Timer timer, double delay) {
        if (timer.state == Timer.LISTED && line.now + delay < timer.time) {
            line.remove(timer);
            line.schedule(timer, delay * timer.speed);
        }
    }

    private void enter(Timer timer) {
        if (early != null) {
            hasten(timer, early.getAsDouble());
        }
        running++;
        if (summing) {
            addTime(timer);
        }
        if (varied) {
            extraSpeed += timer.speed - 1;
            paused += timer.speed == 0 ? 1 : 0;
        }
        changed();
    }

    private void leave(Timer timer) {
        running--;
        if (summing) {
            times = running == 0 ? 0 : times - timer.summed;
        }
        if (varied) {
            extraSpeed = running == 0 ? 0 : extraSpeed - (timer.speed - 1);
            paused -= timer.speed == 0 ? 1 : 0;
        }
        changed();
    }

    private void changed() {
        if (chain != null) {
            chain.changed(this);
            return;
        }
        if (hazard != null) {
            hazard.touch(this);
        }
        if (compensator != null) {
            compensator.changeTo(rate());
        }
    }
}
