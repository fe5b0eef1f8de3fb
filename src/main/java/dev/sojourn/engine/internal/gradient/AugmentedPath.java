package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;

/** A run whose rows have the layout of a {@link Augmentation}. */
abstract class AugmentedPath implements SamplePath {
    final PathRun run;
    final int width;
    private final int copies;
    private final double[] piece;
    private boolean ended;

    AugmentedPath(PathRun run, int copies) {
        this.run = run;
        this.copies = copies;
        width = run.catalog().width();
        piece = new double[run.width()];
    }

    /**
     * Adds to the copies, the first of which begins at the offset.
     *
     * @param runs 1 if a replication has just ended, and otherwise 0
     */
    abstract void readCopies(double[] own, double[] row, int offset, int runs);

    /** Adds the run's sums since the last reading. */
    void readOwn(double[] sums) {
        run.read(sums, 0);
    }

    @Override
    public final void read(double[] row, int offset) {
        Arrays.fill(piece, 0);
        readOwn(piece);
        for (int c = 0; c < piece.length; c++) {
            row[offset + c + (c < width ? 0 : (copies - 1) * width)] += piece[c];
        }
        readCopies(piece, row, offset + width, ended ? 1 : 0);
    }

    @Override
    public Catalog catalog() {
        return run.catalog();
    }

    @Override
    public double now() {
        return run.now();
    }

    @Override
    public long events() {
        return run.events();
    }

    @Override
    public void cancelWhen(BooleanSupplier condition) {
        run.cancelWhen(condition);
    }

    @Override
    public void startOtherwise() {
        run.startOtherwise();
    }

    @Override
    public boolean toEvents(long events) {
        return run.toEvents(events);
    }

    @Override
    public boolean toTime(double time, boolean inclusive) {
        return run.toTime(time, inclusive);
    }

    @Override
    public boolean toRegeneration(OptionalLong state, long events) {
        throw new IllegalStateException("a run with copies of its tallies is not cut at regenerations");
    }

    @Override
    public boolean end() {
        ended = true;
        return run.end();
    }

    @Override
    public boolean wasRandom() {
        return run.wasRandom();
    }
}
