package dev.sojourn.testing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.split.SharedObjects;
import dev.sojourn.engine.internal.split.Snapshots;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import java.util.List;

/** Checks that a path which has gone back to a saved state has forgotten all that came after it. */
public final class Detours {
    private Detours() {}

    /**
     * Runs a path twice on the same streams. One makes detours, nested two deep, and comes back from each. Every source of the
     * other then skips the draws that the detours took, and the two must go on exactly alike.
     *
     * @return false if the model halted, or has draws that cannot be skipped
     */
    public static boolean leaveNoTrace(Model model, long seed) {
        PathRun straight = new PathRun(model, EngineSetup.PLAIN, seed, 0, false);
        PathRun winding = new PathRun(model, EngineSetup.PLAIN, seed, 0, false);
        Snapshots stack = new Snapshots(winding, new SharedObjects(model, EngineSetup.PLAIN));
        List<VariateStream> sources = winding.catalog().sources;
        try {
            for (int leg = 1; leg <= 12; leg++) {
                assertArrayEquals(
                        rowTo(straight, 40L * leg), rowTo(winding, 40L * leg), "seed " + seed + ", leg " + leg);
                detour(winding, stack, 2);
                if (sources.stream()
                        .anyMatch(source -> source.usedOtherLaws()
                                || !source.laws().stream().allMatch(Law::isIndependent))) {
                    return false;
                }
                for (int i = 0; i < sources.size(); i++) {
                    VariateStream behind = straight.catalog().sources.get(i);
                    while (behind.draws() < sources.get(i).draws()) {
                        behind.buffered();
                    }
                }
            }
            return true;
        } catch (Halt halt) {
            return false;
        }
    }

    private static void detour(PathRun run, Snapshots stack, int depth) {
        stack.push();
        for (int i = 0; i < 2; i++) {
            run.resume(true);
            rowTo(run, run.events() + 25);
            if (depth > 1) {
                detour(run, stack, depth - 1);
                rowTo(run, run.events() + 25);
            }
            stack.restore();
        }
        stack.pop();
        run.resume(false);
    }

    /** Leaves the last few events unread, so that the tallies hold sums when they are saved. */
    private static double[] rowTo(PathRun run, long events) {
        double[] row = new double[run.width()];
        run.toEvents(events - 5);
        run.read(row, 0);
        run.toEvents(events);
        row[Columns.RUNS] = run.now();
        return row;
    }
}
