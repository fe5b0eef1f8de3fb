package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A path that a check follows for a few events, on streams that no estimate uses. */
final class ShortPath {
    /** The first part of the checks, far below those of the pilot. */
    private static final long PART = -1_000_000_000;

    /** Sums that differ by this share of their size are equal but for the order of their terms. */
    private static final double ROUNDING = 1e-9;

    final PathRun run;
    private final EngineSetup setup;
    private boolean over;

    /** What was thrown, if anything. The experiment reports it, if it happens there too. */
    private @Nullable Throwable failure;

    private final long part;

    /** Builds the model. Paths with one index have the same streams. */
    ShortPath(Model model, EngineSetup setup, long seed, int index) {
        this.setup = setup;
        part = PART - index;
        run = new PathRun(model, setup, seed, part, false);
    }

    /** Goes on until there have been this many events in all, or the path is over. */
    ShortPath upTo(long events) {
        return upTo(Math.min(setup.horizon(), EngineSetup.OPEN_END), events, true);
    }

    /** The same, but no further than a time within the path. */
    ShortPath upTo(double time, long events) {
        return upTo(time, events, false);
    }

    private ShortPath upTo(double time, long events, boolean last) {
        if (!over) {
            attempt(() -> over = run.toTime(time, true, events) && (last || run.isStopped()));
        }
        return this;
    }

    /** Runs the actions that belong to the end of a replication, wherever the path is. */
    ShortPath end() {
        attempt(run::end);
        return this;
    }

    private void attempt(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            failure = e;
            over = true;
        }
    }

    boolean isOver() {
        return over;
    }

    /** The kind of what was thrown, or nothing. */
    String failure() {
        return failure == null ? "" : failure.getClass().getName();
    }

    /** What the model threw, with its place. A halt is no failure. */
    Optional<OneOffFailure> thrown() {
        return Optional.ofNullable(failure)
                .filter(cause -> !(cause instanceof Halt))
                .map(cause -> new OneOffFailure(part, run.now(), run.events(), cause));
    }

    /** The sums since the last call. */
    double[] sums() {
        double[] row = new double[run.width()];
        run.read(row, 0);
        return row;
    }

    static boolean agree(double a, double b) {
        return Double.compare(a, b) == 0 || Math.abs(a - b) <= ROUNDING * Math.min(Math.abs(a), Math.abs(b));
    }
}
