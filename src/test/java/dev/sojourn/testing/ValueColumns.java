package dev.sojourn.testing;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.control.RunControls;
import dev.sojourn.engine.internal.value.PilotPath;
import dev.sojourn.engine.internal.value.ValuePlan;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Forces the controls from value functions on a model, whether or not they would pay. */
public final class ValueColumns {
    private static final int ROWS = 128;
    private static final int ROW_EVENTS = 64;

    /** A level this high has no steady state, and so its edge terms have no mean. */
    private static final int GROWN = 100;

    private ValueColumns() {}

    /**
     * The largest total of a column, in standard errors, or nothing if the model yields no such controls. Each is a sum of
     * uncorrelated terms of mean 0, or of differences, so that one column exceeds 5 less than once in a million times.
     */
    public static OptionalDouble offCentre(Model model, String measure, EngineSetup.Mode mode) {
        PathRun pilot = new PathRun(model, EngineSetup.PLAIN, 1, -1, true);
        Catalog catalog = pilot.catalog();
        double[][] levels = new double[catalog.levels.size()][ROWS];
        double[][] rates = new double[catalog.line.groups.size()][ROWS];
        double[][] rows = rows(pilot, row -> {
            IntStream.range(0, levels.length)
                    .forEach(i -> levels[i][row] = catalog.levels.get(i).value());
            catalog.line.groups.forEach(group -> rates[group.index][row] = group.pace());
        });
        if (catalog.levels.stream().anyMatch(level -> level.value() > GROWN)) {
            return OptionalDouble.empty();
        }
        PilotPath path = new PilotPath(
                catalog,
                () -> new PathRun(model, EngineSetup.PLAIN, 1, -1, false),
                rows,
                SegmentSums.sum(rows, 0, ROWS),
                levels,
                rates,
                pilot.now() / ROWS);
        ValuePlan plan = catalog.facts
                .valueModel
                .planner()
                .plan(path, List.of(catalog.measures.get(measure).plain()));
        if (plan == null) {
            return OptionalDouble.empty();
        }
        EngineSetup setup = EngineSetup.PLAIN.with(pilot.whyNotChain() == null ? mode : EngineSetup.Mode.CLOCKS, 0);
        PathRun run = new PathRun(model, setup.withControls(RunControls.of(null, plan)), 2, 0, false);
        double[][] controlled = rows(run, row -> {});
        return IntStream.range(run.catalog().width(), run.width())
                .mapToObj(c ->
                        Arrays.stream(controlled).mapToDouble(row -> row[c]).toArray())
                // A column of rounding errors cannot be judged.
                .filter(column -> Series.powers(column, 2) > 1e-12)
                .mapToDouble(column -> Math.abs(Series.sum(column)) / Math.sqrt(Series.powers(column, 2)))
                .max();
    }

    private static double[][] rows(PathRun run, IntConsumer look) {
        double[][] rows = new double[ROWS][run.width()];
        for (int r = 0; r < ROWS; r++) {
            run.toEvents((r + 1L) * ROW_EVENTS);
            run.read(rows[r], 0);
            look.accept(r);
        }
        return rows;
    }
}
