package dev.sojourn.engine.internal.split;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.SamplePath;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.variate.VariateStream;
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A path that splits on its way to a rare event: RESTART, with copies that live a little below their threshold.
 *
 * <p>A path at depth d has the weight 2<sup>-d</sup>, by which all that it adds to the tallies is multiplied. When its
 * {@link Thresholds zone} exceeds its depth, it goes one deeper and makes one copy. When it has fallen back, the copy ends and
 * the original takes the weight of both again. As the two are alike until then, every sum keeps its expected value, wherever
 * the thresholds are. The main path never ends, and is an ordinary path of the model.
 *
 * <p>Copies run depth first and in place, so there is at most one snapshot for each depth. What a copy adds counts at the
 * moment when it was made. Times and events are those of the main path.
 */
@Unsaved
public final class SplitPath implements SamplePath {
    /**
     * The events and copies after which the descendants of one copy split no further. With sound thresholds they need a
     * hundredth of this. Without a limit, a state from which the event is no longer rare would have billions.
     */
    private static final long MOST_IN_A_TREE = 1 << 21;

    /** Sees the importance functions after every event of every copy. */
    public interface Visitor {
        void visit(double[] values, double weight);
    }

    private final PathRun run;
    private final SharedObjects shared;
    private final DoubleSupplier[] functions;
    private final double[] values;
    private final double horizon;
    private final BooleanSupplier crossed = this::hasCrossed;
    private final double[] sums;
    private final double[] piece;
    private final Thresholds thresholds;
    private @Nullable Snapshots snapshots;
    private @Nullable Visitor visitor;
    private BooleanSupplier cancelled = () -> false;

    /** For each function, the value from which the path is to go deeper, and the one from which it may keep its depth. */
    private final double[] deeper;

    private final double[] kept;
    private int depth;
    private double weight = 1;

    private long copiedEvents;
    private long copiesMade;
    private long workRead;

    /** The events and copies in all at which the present tree has had its share. */
    private long full = Long.MAX_VALUE;

    public SplitPath(
            Model model, EngineSetup setup, long seed, long part, Thresholds thresholds, SharedObjects shared) {
        run = new PathRun(model, setup, seed, part, false, VariateStream::keepAges);
        run.cancelWhen(() -> cancelled.getAsBoolean());
        this.thresholds = thresholds;
        this.shared = shared;
        Importances declared = new Importances(run.catalog().facts.importances);
        functions = new DoubleSupplier[thresholds.names().size()];
        Arrays.setAll(functions, j -> declared.get(thresholds.names().get(j)));
        values = new double[functions.length];
        deeper = new double[functions.length];
        kept = new double[functions.length];
        horizon = setup.terminating() ? setup.horizon() : Double.MAX_VALUE;
        sums = new double[run.width()];
        piece = new double[run.width()];
        moveTo(0);
    }

    /** Shows every state from here on to a visitor. */
    public void showTo(Visitor each) {
        visitor = each;
    }

    /** The importance functions' present values. Not a copy. */
    public double[] importance() {
        for (int j = 0; j < functions.length; j++) {
            values[j] = functions[j].getAsDouble();
            if (!(values[j] < Double.POSITIVE_INFINITY)) {
                throw new IllegalArgumentException("the importance function '"
                        + thresholds.names().get(j) + "' must be a finite number, but is " + values[j]);
            }
        }
        return values;
    }

    private boolean hasCrossed() {
        importance();
        if (visitor != null) {
            visitor.visit(values, weight);
        }
        return isTooShallow() || isTooDeep();
    }

    private boolean isTooShallow() {
        return reachesAny(deeper) && copiedEvents + copiesMade < full;
    }

    private boolean isTooDeep() {
        return depth > 0 && !reachesAny(kept);
    }

    private boolean reachesAny(double[] bounds) {
        for (int j = 0; j < bounds.length; j++) {
            if (values[j] >= bounds[j]) {
                return true;
            }
        }
        return false;
    }

    private void moveTo(int next) {
        depth = next;
        weight = Math.scalb(1.0, -next);
        for (int j = 0; j < deeper.length; j++) {
            deeper[j] = thresholds.entry(j, next + 1);
            kept[j] = thresholds.entry(j, next - Thresholds.SLACK);
        }
    }

    /** Adds what the tallies have gathered at the present weight. */
    private void book() {
        run.read(piece, 0);
        for (int c = 0; c < piece.length; c++) {
            sums[c] += weight * piece[c];
            piece[c] = 0;
        }
    }

    /**
     * Runs one path up to a number of events or a time, and its copies to their ends. Returns false if it was cancelled.
     *
     * @param birth the depth at which it was made, or 0 for the main path
     */
    private boolean follow(int birth, long events, double time, boolean inclusive) {
        while (true) {
            long before = run.events();
            boolean found = run.toCondition(crossed, events, time, inclusive);
            copiedEvents += birth > 0 ? run.events() - before : 0;
            if (!found || run.isStopped()) {
                return birth == 0 ? !cancelled.getAsBoolean() : finish();
            }
            book();
            while (isTooDeep()) {
                if (depth == birth) {
                    return true;
                }
                moveTo(depth - 1);
            }
            if (isTooShallow() && !split(birth == 0)) {
                return false;
            }
        }
    }

    /** Ends a copy that has lasted until the end of its replication. */
    private boolean finish() {
        // In steady state a copy gets here only if it is cancelled, or if no clock is left, which the run then reports.
        boolean whole = !cancelled.getAsBoolean()
                && (horizon < Double.MAX_VALUE ? run.toTime(horizon, true) && run.end() : run.toEvents(Long.MAX_VALUE));
        book();
        return whole;
    }

    /** Makes and runs the copies of the present state, and comes back to it. */
    private boolean split(boolean main) {
        if (snapshots == null) {
            snapshots = new Snapshots(run, shared);
        }
        snapshots.push();
        boolean whole = branch(snapshots, main);
        snapshots.pop();
        run.resume(false);
        return whole;
    }

    /** The same for a state that is on top of the stack. */
    private boolean branch(Snapshots stack, boolean main) {
        while (isTooShallow()) {
            int birth = depth + 1;
            full = main ? copiedEvents + copiesMade + MOST_IN_A_TREE : full;
            copiesMade++;
            moveTo(birth);
            boolean whole = branch(stack, false);
            if (whole) {
                run.resume(true);
                whole = follow(birth, Long.MAX_VALUE, horizon, true);
            }
            stack.restore();
            full = main ? Long.MAX_VALUE : full;
            moveTo(birth);
            importance();
            if (!whole) {
                return false;
            }
        }
        return true;
    }

    @Override
    public boolean toEvents(long events) {
        return follow(0, events, Double.MAX_VALUE, true) && run.toEvents(events);
    }

    @Override
    public boolean toTime(double time, boolean inclusive) {
        return follow(0, Long.MAX_VALUE, time, inclusive) && run.toTime(time, inclusive);
    }

    @Override
    public boolean toRegeneration(OptionalLong state, long events) {
        throw new UnsupportedOperationException("a path that splits is not cut into cycles");
    }

    @Override
    public void read(double[] row, int offset) {
        book();
        sums[Columns.EVENTS] = (double) (work() - workRead);
        workRead = work();
        for (int c = 0; c < sums.length; c++) {
            row[offset + c] += sums[c];
            sums[c] = 0;
        }
    }

    @Override
    public boolean end() {
        return run.end();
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
    public long work() {
        return run.events() + copiedEvents;
    }

    /** The fields that were copied so far, about. */
    public double copiedFields() {
        return snapshots == null ? 0 : 2.0 * (double) copiesMade * snapshots.size();
    }

    @Override
    public void cancelWhen(BooleanSupplier condition) {
        cancelled = condition;
    }

    @Override
    public void startOtherwise() {
        run.startOtherwise();
    }

    @Override
    public boolean wasRandom() {
        return run.wasRandom();
    }
}
