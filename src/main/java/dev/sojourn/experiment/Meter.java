package dev.sojourn.experiment;

/** Counts an experiment's work, and knows when it must stop. Only {@link #stopped} may be called from other threads. */
final class Meter {
    long events;
    double time;
    private final Options options;
    private final long start = System.nanoTime();
    private final double budget;
    private final Thread caller = Thread.currentThread();
    private volatile boolean interrupted;

    Meter(Options options) {
        this.options = options;
        budget = options.budget > 0 ? options.budget : options.isFixed() ? Double.POSITIVE_INFINITY : 60;
    }

    double seconds() {
        return (double) (System.nanoTime() - start) / 1e9;
    }

    boolean stopped() {
        if (!interrupted && (caller.isInterrupted() || options.cancelled.getAsBoolean())) {
            interrupted = true;
        }
        return interrupted || seconds() > budget;
    }

    /** The status of a run that {@link #stopped}. */
    Status status() {
        return interrupted ? Status.INTERRUPTED : Status.BUDGET;
    }

    void count(long moreEvents, double moreTime, double fraction) {
        events += moreEvents;
        time += moreTime;
        options.progress.accept(new Progress(events, seconds(), Math.min(1, fraction)));
    }
}
