package dev.sojourn.estimators.internal.point;

import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.estimators.internal.RunSample;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.estimators.internal.guard.UnmetLimit;
import dev.sojourn.stats.internal.Regression;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.ArrayList;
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
final class MartingaleRegression {
    /** Identities are many in a large network, and each costs a column. They get an eighth of the rows at most. */
    private static final int MOST_IDENTITIES = 24;

    private static final int ROWS_FOR_IDENTITY = 8;

    /** Long rows teach the regression the long-run variance; many rows keep its coefficients steady. */
    private static final int LEAST_ROWS = 256;

    private static final int ROWS_WANTED_EACH = 16;
    private static final int ROWS_NEEDED_EACH = 3;

    /** A control's total squared over its variance: chance gives this much under once in 50,000 times. */
    private static final double OFF_CENTRE = 20;

    /** The variance rises by this many times the columns over the rows, for what the folds share. */
    private static final double SHARED_NOISE = 1.5;

    /** An identity's value this much smaller than its terms is what rounding left of 0. */
    private static final double CANCELLED = 1e-12;

    private record Fit(int column, double ridge) {}

    private final RunSample run;
    private final double[][] rows;
    private final BitSet focus;
    private final Map<Integer, Optional<Regression>> regressions = new HashMap<>();
    private final Map<Fit, double[]> adjusted = new HashMap<>();
    private int fitted;
    private @Nullable UnmetLimit limits;

    /** @param focus the columns of the watched measures, whose identities are kept first */
    MartingaleRegression(RunSample run, BitSet focus) {
        this.run = run;
        this.focus = focus;
        int widest = run.models().stream()
                .mapToInt(model -> model.controlColumns().length)
                .max()
                .orElse(0);
        int merged = run.terminating()
                ? 1
                : Math.max(1, run.rows().length / Math.max(LEAST_ROWS, ROWS_WANTED_EACH * widest));
        rows = SegmentSums.group(run.rows(), run.rows().length / merged);
    }

    /**
     * A factor for the standard error. What the controls leave still depends on them, so each fold's noise also reaches the
     * other folds through their coefficients, and no fold's own residuals show that.
     */
    double allowance() {
        return Math.sqrt(1 + SHARED_NOISE * fitted / rows.length);
    }

    int length() {
        return rows.length;
    }

    /** The guard for a limit that these rows have not met. */
    UnmetLimit limits() {
        if (limits == null) {
            limits = UnmetLimit.in(run, rows);
        }
        return limits;
    }

    private double[] column(ToDoubleFunction<double[]> entry) {
        double[] values = new double[rows.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = entry.applyAsDouble(rows[i]);
        }
        return values;
    }

    private Optional<Regression> regress(ModelColumns model) {
        List<double[]> kept = new ArrayList<>();
        for (int at : model.controlColumns()) {
            keep(kept, column(row -> row[at]));
        }
        model.zeros().values().stream()
                .filter(Ratio.class::isInstance)
                .sorted(Comparator.comparing(zero -> !bearsOnFocus(zero, model)))
                .limit(Math.min(MOST_IDENTITIES, rows.length / ROWS_FOR_IDENTITY))
                .forEach(zero -> {
                    LinearForm form = ((Ratio) zero).top;
                    keep(
                            kept,
                            column(row ->
                                    Math.abs(form.value(row)) > CANCELLED * form.size(row) ? form.value(row) : 0));
                });
        int k = Math.min(kept.size(), rows.length / ROWS_NEEDED_EACH);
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
        return Optional.of(new Regression(column(row -> row[model.offset() + run.sizeColumn()]), controls));
    }

    private boolean bearsOnFocus(Formula zero, ModelColumns model) {
        BitSet columns = zero.columns();
        columns.clear(model.offset(), model.offset() + Columns.FIRST);
        return columns.intersects(focus);
    }

    /** A control that is 0 in all but a few rows cannot be seen to be centred. */
    private static void keep(List<double[]> kept, double[] control) {
        double total = Series.sum(control);
        if (!Rarity.isTooRare(Series.nonzero(control))
                && total * total < OFF_CENTRE * Series.powers(Series.group(control, 128), 2)) {
            kept.add(control);
        }
    }

    /** Returns a column with the controls taken out, or null if it has none that can be used. */
    double @Nullable [] adjusted(int column, double ridge) {
        for (ModelColumns model : run.models()) {
            if (model.holds(column)) {
                Optional<Regression> regression = regressions.computeIfAbsent(model.offset(), key -> regress(model));
                if (regression.isPresent()) {
                    return adjusted.computeIfAbsent(new Fit(column, ridge), key -> {
                        double[] raw = column(row -> row[column]);
                        return column == model.offset() + run.sizeColumn()
                                ? raw
                                : regression.get().adjust(raw, ridge);
                    });
                }
            }
        }
        return null;
    }
}
