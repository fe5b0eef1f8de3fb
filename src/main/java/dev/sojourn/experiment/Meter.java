package dev.sojourn.experiment;

import org.jspecify.annotations.Nullable;

/** Counts an experiment's work, and knows when it must stop. Only {@link #stopped} may be called from other threads. */
final class Meter {
    long events;
    double time;
    private final Options options;
    private final long start = System.nanoTime();
    private final double budget;
    private final Thread caller = Thread.currentThread();
    private final @Nullable Meter whole;
    private final boolean timed;
    private volatile boolean interrupted;

    Meter(Options options) {
        this(options, budgetOf(options), null, true);
    }

    private Meter(Options options, double budget, @Nullable Meter whole, boolean timed) {
        this.timed = timed;
        this.options = options;
        this.budget = budget;
        this.whole = whole;
    }

    /** The seconds that a run with these settings may take. */
    static double budgetOf(Options options) {
        return options.budget > 0 ? options.budget : options.isFixed() ? Double.POSITIVE_INFINITY : 60;
    }

    /** A meter for one piece of the work, which may take this share of the time that is left. Its counts go here too. */
    Meter piece(double share) {
        return new Meter(options, share * Math.max(0, budget - seconds()), this, true);
    }

    /** A meter for work whose steps are not the model's time. Only its events are counted here. */
    Meter timeless() {
        return new Meter(options, Double.POSITIVE_INFINITY, this, false);
    }

    double seconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    boolean stopped() {
        if (!interrupted && (caller.isInterrupted() || options.cancelled.getAsBoolean())) {
            interrupted = true;
        }
        return (whole != null && whole.stopped()) || interrupted || seconds() > budget;
    }

    /** The status of a run that {@link #stopped}. */
    Status status() {
        return interrupted ? Status.INTERRUPTED : Status.BUDGET;
    }

    void count(long moreEvents, double moreTime, double fraction) {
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
