package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.stats.internal.Regression;
import dev.sojourn.stats.internal.Segments;
import dev.sojourn.stats.internal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The tallies' columns, adjusted by a regression on the engine's martingale controls and the model's linear identities.
 * Adjusting the sums rather than a linearised measure keeps an estimate exact when the controls explain every sum.
 */
final class Martingale {
    private static final int MOST_IDENTITIES = 24;
    /** A control that is 0 in all but a few rows cannot be seen to be centred. */
    private static final int LEAST_ROWS = 24;

    private final Sample sample;
    private final double[][] rows;
    private final BitSet focus;
    private int fitted;
    private @Nullable Boolean sawEverything;
    private final Map<Integer, Optional<Regression>> regressions = new HashMap<>();

    private record Fit(int column, double ridge) {}

    private final Map<Fit, double[]> adjusted = new HashMap<>();

    /** @param focus the columns of the watched measures, whose identities are kept first */
    Martingale(Sample sample, BitSet focus) {
        this.sample = sample;
        this.focus = focus;
        // Long rows teach the regression the long-run variance; many rows keep its coefficients steady.
        int widest = sample.blocks().stream().mapToInt(Block::controls).max().orElse(0);
        int merged = sample.terminating() ? 1 : Math.max(1, sample.rows().length / Math.max(256, 16 * widest));
        rows = Segments.group(sample.rows(), sample.rows().length / merged);
    }

    /**
     * A factor for the standard error. What the controls leave still depends on them, so each fold's noise also reaches the
     * other folds through their coefficients, and no fold's own residuals show that.
     */
    double allowance() {
        return Math.sqrt(1 + 1.5 * fitted / rows.length);
    }

    int length() {
        return rows.length;
    }

    private double[] column(ToDoubleFunction<double[]> entry) {
        double[] values = new double[rows.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = entry.applyAsDouble(rows[i]);
        }
        return values;
    }

    private Optional<Regression> regress(Block block) {
        List<double[]> kept = new ArrayList<>();
        for (int c = 0; c < block.controls(); c++) {
            int at = block.offset() + block.tallies() + c;
            keep(kept, column(row -> row[at]));
        }
        block.zeros().values().stream()
                .filter(Ratio.class::isInstance)
                .sorted(Comparator.comparing(zero -> !bearsOnFocus(zero, block)))
                .limit(Math.min(MOST_IDENTITIES, rows.length / 8))
                .forEach(zero -> {
                    LinearForm form = ((Ratio) zero).top;
                    keep(kept, column(row -> Math.abs(form.value(row)) > 1e-12 * form.size(row) ? form.value(row) : 0));
                });
        int k = Math.min(kept.size(), rows.length / 3);
        if (k == 0) {
            return Optional.empty();
        }
        fitted = Math.max(fitted, k);
        double[][] controls = new double[rows.length][k];
        for (int c = 0; c < k; c++) {
            double[] values = kept.get(c);
            for (int i = 0; i < rows.length; i++) {
                controls[i][c] = values[i];
            }
        }
        return Optional.of(new Regression(column(row -> row[block.offset() + sample.sizeColumn()]), controls));
    }

    private boolean bearsOnFocus(Formula zero, Block block) {
        BitSet columns = zero.columns();
        columns.clear(block.offset(), block.offset() + Columns.FIRST);
        return columns.intersects(focus);
    }

    private static void keep(List<double[]> kept, double[] control) {
        double total = Series.sum(control);
        if (Series.nonzero(control) >= LEAST_ROWS
                && total * total < 20 * Series.powers(Series.group(control, 128), 2)) {
            kept.add(control);
        }
    }

    /** Returns a column with the controls taken out, or null if it has none that can be used. */
    double @Nullable [] adjusted(int column, double ridge) {
        for (Block block : sample.blocks()) {
            if (block.holds(column)) {
                Optional<Regression> regression = regressions.computeIfAbsent(block.offset(), key -> regress(block));
                if (regression.isPresent()) {
                    return adjusted.computeIfAbsent(new Fit(column, ridge), key -> {
                        double[] raw = column(row -> row[column]);
                        return column == block.offset() + sample.sizeColumn()
                                ? raw
                                : regression.get().adjust(raw, ridge);
                    });
                }
            }
        }
        return null;
    }

    /** A tally that is nearly always the same, such as no losses or a server never idle, has met only one side of a limit. */
    private static boolean hardlyVaries(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        double usual = sorted[sorted.length / 2];
        return Arrays.stream(values)
                        .filter(value -> Math.abs(value - usual) > 1e-9 * Math.abs(usual))
                        .count()
                < LEAST_ROWS;
    }

    /** Says whether the run met every limit of the model often, so that no unseen state can hide behind a zero error. */
    boolean sawEverything() {
        if (sawEverything == null) {
            sawEverything = metAllLimits();
        }
        return sawEverything;
    }

    private boolean metAllLimits() {
        for (Block block : sample.blocks()) {
            int size = block.offset() + sample.sizeColumn();
            boolean rare = !block.showsLimits()
                    || block.telling().stream()
                            .anyMatch(c -> hardlyVaries(column(row -> row[block.offset() + c] / row[size])));
            if (rare) {
                return false;
            }
        }
        return true;
    }
}
