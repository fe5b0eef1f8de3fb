package dev.sojourn.experiment.internal;

import dev.sojourn.experiment.Progress;
import dev.sojourn.experiment.Status;
import org.jspecify.annotations.Nullable;

/** Counts an experiment's work, and knows when it must stop. Only {@link #stopped} may be called from other threads. */
public final class WorkMeter {
    public long events;
    public double time;
    private final Options options;
    private final long start = System.nanoTime();
    private final double budget;
    private final Thread caller = Thread.currentThread();
    private final @Nullable WorkMeter whole;
    private final boolean timed;
    private volatile boolean interrupted;

    public WorkMeter(Options options) {
        this(options, budgetOf(options), null, true);
    }

    private WorkMeter(Options options, double budget, @Nullable WorkMeter whole, boolean timed) {
        this.timed = timed;
        this.options = options;
        this.budget = budget;
        this.whole = whole;
    }

    /** The seconds that a run with these settings may take. */
    public static double budgetOf(Options options) {
        return options.budget > 0 ? options.budget : options.isFixed() ? Double.POSITIVE_INFINITY : 60;
    }

    /** A meter for one piece of the work, which may take this share of the time that is left. Its counts go here too. */
    public WorkMeter piece(double share) {
        return new WorkMeter(options, share * Math.max(0, budget - seconds()), this, true);
    }

    /** A meter for work whose steps are not the model's time. Only its events are counted here. */
    public WorkMeter timeless() {
        return new WorkMeter(options, Double.POSITIVE_INFINITY, this, false);
    }

    public double seconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    public boolean stopped() {
        if (!interrupted && (caller.isInterrupted() || options.cancelled.getAsBoolean())) {
            interrupted = true;
        }
        return (whole != null && whole.stopped()) || interrupted || seconds() > budget;
    }

    /** The status of a run that {@link #stopped}. */
    public Status status() {
        return interrupted ? Status.INTERRUPTED : Status.BUDGET;
    }

    public void count(long moreEvents, double moreTime, double fraction) {
        events += moreEvents;
        time += moreTime;
        if (whole == null) {
            options.progress.accept(
                    new Progress(events, seconds(), Math.min(1, Math.max(fraction, seconds() / budget))));
        } else {
            whole.count(moreEvents, timed ? moreTime : 0, fraction);
        }
    }
}
