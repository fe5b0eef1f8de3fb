package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import dev.sojourn.stats.internal.Regression;
import dev.sojourn.stats.internal.Segments;
import dev.sojourn.stats.internal.Series;
import dev.sojourn.stats.internal.Spread;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Applies each estimator to a sample: the delta method, after a regression on whatever controls it has. */
public final class Estimators {
    public static final String NATURAL = "natural";
    public static final String MARTINGALE = "martingale";
    public static final String JACKKNIFE = "jackknife";
    public static final String KNOWN = "known";

    /** Penalties for the martingale regression, tried in turn while each does clearly better than the last. */
    private static final double[] RIDGES = {1e-3, 3e-5, 1e-6, 1e-8};

    /** Keeps two nearly equal controls from magnifying the second-order error of their difference. */
    private static final double NAMED_RIDGE = 1e-6;

    private final Sample sample;
    private final double[][] rows;
    private final double[] sums;
    private final Intervals intervals;
    private final BitSet focus;
    private @Nullable Martingale martingale;

    /** @param focus the columns of the watched measures */
    public Estimators(Sample sample, double confidence, BitSet focus) {
        this.sample = sample;
        this.focus = focus;
        rows = sample.rows();
        sums = Segments.sum(rows, 0, rows.length);
        intervals = new Intervals(sample, confidence);
    }

    /** Each row's term in the linear approximation of the formula around the given sums. */
    public static double[] terms(Formula formula, double[][] rows, double[] sums) {
        double[] gradient = new double[sums.length];
        formula.gradient(sums, 1, gradient);
        int[] columns = formula.columns().stream().filter(c -> gradient[c] != 0).toArray();
        double[] terms = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            double term = 0;
            double size = 0;
            for (int c : columns) {
                term += gradient[c] * rows[i][c];
                size += Math.abs(gradient[c] * rows[i][c]);
            }
            terms[i] = Math.abs(term) <= 1e-13 * size ? 0 : term;
        }
        return terms;
    }

    /** The estimator that uses the formula as it stands. */
    public Reading plain(String method, Formula formula, DeclaredMeasure target) {
        if (formula instanceof Constant) {
            return Intervals.exact(new Reading(KNOWN, formula.value(sums)), "it follows from the model");
        }
        if (formula instanceof QuantileFormula quantile) {
            Formula tail = quantile.tailAtEstimate(sums);
            Reading share = intervals.around(method, tail.value(sums), terms(tail, rows, sums), 0);
            return intervals.aroundQuantile(quantile, sums, share);
        }
        double value = formula.value(sums);
        if (!Double.isFinite(value)) {
            Reading none = new Reading(method, Double.NaN);
            none.unseen = true;
            none.warnings.add("there was nothing to average in this run");
            return none;
        }
        double[] terms = terms(formula, rows, sums);
        Reading reading = intervals.around(method, value, terms, 0);
        if (rows.length == 1 ? !sample.random() : reading.error <= Intervals.ROUNDING * Math.abs(value)) {
            return intervals.unvaried(method, value, target);
        }
        if (formula instanceof Ratio ratio && rows.length >= 32 && value > 0) {
            int occurrences = (int)
                    Arrays.stream(rows).filter(row -> ratio.top.value(row) != 0).count();
            if (occurrences < 12) {
                intervals.widenForFew(reading, occurrences);
            }
        }
        return reading;
    }

    /**
     * A method that the model named.
     *
     * @param natural the natural estimator's reading, if the measure has one
     */
    public Reading named(DeclaredMeasure.Method method, DeclaredMeasure target, @Nullable Reading natural) {
        Reading reading = method.controls().isEmpty()
                        || rows.length < 4 * (method.controls().size() + 1)
                ? plain(method.name(), method.estimator(), target)
                : controlled(method, target);
        if (natural != null && natural.isSound() && !natural.exact && !reading.exact) {
            boolean still = reading.sparse
                    || reading.unseen
                    || !reading.notes.isEmpty()
                    || reading.error <= 2 * Intervals.ROUNDING * Math.abs(reading.value);
            // A fit to linearised sums leaves an error of the second order, so it has a floor even where it varies.
            double floor = still || !method.controls().isEmpty() ? secondOrder(natural) : 0;
            if ((still || reading.error < floor) && !(method.estimator() instanceof QuantileFormula)) {
                double error = Math.max(floor, reading.sparse ? 2 * reading.error : 0);
                reading = intervals.around(method.name(), reading.value, new double[rows.length], error);
            }
        }
        return reading;
    }

    /**
     * The least error that a fit may claim when the model may have a limit that the run never met. Such a state fills
     * about one of the n independent stretches, while the natural error is that of sqrt(n) of them.
     */
    private double hidden(Reading natural) {
        return Math.max(secondOrder(natural), natural.error / Math.sqrt(Math.max(4, sample.stretches())));
    }

    private static double secondOrder(Reading natural) {
        return 1.5 * natural.error * Math.min(0.5, natural.error / Math.abs(natural.value));
    }

    private Reading controlled(DeclaredMeasure.Method method, DeclaredMeasure target) {
        Formula formula = method.estimator() instanceof QuantileFormula quantile
                ? quantile.tailAtEstimate(sums)
                : method.estimator();
        double[] shares = shares(rows, sums);
        double[] response = spreadOver(formula, rows, sums);
        if (!Double.isFinite(Series.sum(response)) || Series.nonzero(terms(formula, rows, sums)) == 0) {
            return plain(method.name(), method.estimator(), target);
        }
        List<Formula> usable = method.controls().stream()
                .filter(c -> Double.isFinite(c.value(sums)))
                .toList();
        double[][] controls = controls(usable, rows, sums);
        UnaryOperator<double[]> adjust;
        if (sample.training().length > 0 && !(method.estimator() instanceof QuantileFormula)) {
            double[][] pilot = sample.training();
            double[] totals = Segments.sum(pilot, 0, pilot.length);
            double[] weights = Regression.coefficients(
                    shares(pilot, totals), controls(usable, pilot, totals), spreadOver(formula, pilot, totals));
            adjust = y -> IntStream.range(0, y.length)
                    .mapToDouble(i -> y[i] - LinearAlgebra.dot(weights, controls[i]))
                    .toArray();
        } else {
            Regression regression = new Regression(shares, controls);
            adjust = y -> regression.adjust(y, NAMED_RIDGE);
        }
        Reading reading;
        if (method.estimator() instanceof QuantileFormula quantile) {
            reading = adjusted(
                    method.name(),
                    quantile,
                    c -> adjust.apply(
                            Arrays.stream(rows).mapToDouble(row -> row[c]).toArray()),
                    rows.length,
                    1,
                    0);
        } else {
            double[] terms = adjust.apply(response);
            double value = Series.sum(terms);
            Arrays.setAll(terms, i -> terms[i] - value * shares[i]);
            reading = intervals.around(method.name(), value, terms, 0);
            if (target.natural == null && reading.error <= Intervals.ROUNDING * Math.abs(value)) {
                Intervals.exact(reading, "the controls explain all of the variation");
            }
        }
        for (Formula control : usable) {
            double error = Math.sqrt(
                    Spread.of(terms(control, rows, sums), sample.kind()).variance());
            if (error > 0 && Math.abs(control.value(sums)) > 7 * error && !reading.sparse && rows.length >= 128) {
                reading.doubt = "one of its controls is far from 0 in this run";
            }
        }
        return reading;
    }

    private double[] shares(double[][] of, double[] totals) {
        int size = sample.sizeColumn();
        return Arrays.stream(of).mapToDouble(row -> row[size] / totals[size]).toArray();
    }

    /** Terms that add up to the formula's value. */
    private double[] spreadOver(Formula formula, double[][] of, double[] totals) {
        double[] terms = terms(formula, of, totals);
        double value = formula.value(totals);
        int size = sample.sizeColumn();
        Arrays.setAll(terms, i -> terms[i] + value * of[i][size] / totals[size]);
        return terms;
    }

    private double[][] controls(List<Formula> formulas, double[][] of, double[] totals) {
        double[][] controls = new double[of.length][formulas.size()];
        for (int c = 0; c < formulas.size(); c++) {
            double[] terms = spreadOver(formulas.get(c), of, totals);
            for (int i = 0; i < of.length; i++) {
                controls[i][c] = terms[i];
            }
        }
        return controls;
    }

    /** The natural formula on sums from which the martingale controls have been taken, or null if there are none. */
    public @Nullable Reading martingale(Formula formula, Reading natural) {
        if (martingale == null) {
            martingale = new Martingale(sample, focus);
        }
        Martingale columns = martingale;
        if (rows.length < 32 || formula.columns().stream().anyMatch(c -> columns.adjusted(c, RIDGES[0]) == null)) {
            return null;
        }
        double ridge = RIDGES[0];
        Reading free = adjusted(formula, columns, ridge, 0);
        boolean falling = true;
        // A tighter fit leaves its error to ever rarer states, which only a longer run can show.
        for (int i = 1; falling && i < RIDGES.length && RIDGES[i] * Math.pow(sample.stretches(), 2) >= 1; i++) {
            Reading next = adjusted(formula, columns, RIDGES[i], 0);
            falling = next.merit < free.merit / 1.15;
            free = falling ? next : free;
            ridge = falling ? RIDGES[i] : ridge;
        }
        if (formula instanceof QuantileFormula) {
            return free;
        }
        boolean open = columns.sawEverything();
        if (open && falling) {
            Reading tight = adjusted(formula, columns, 0, 0);
            if (tight.error <= Math.max(1e-6 * natural.error, Intervals.ROUNDING * Math.abs(tight.value))) {
                if (!restsOnRareState(natural)) {
                    return Intervals.exact(tight, "the controls explain all of the variation");
                }
                open = false;
            }
        }
        // Where one or two episodes make up the variance, its few degrees of freedom already widen the interval. They
        // say nothing of the skew, which a floor drops.
        double floor = Math.max(open ? 0 : hidden(natural), free.sparse ? 1.1 * free.error : 0);
        return free.error >= floor ? free : adjusted(formula, columns, ridge, floor);
    }

    /**
     * Says whether a measure comes from a state so rare that the next one beyond it, as much rarer again, may have been
     * missed. Many fits are exact on the few states that were met, and they differ on that one. A difference of models
     * has a large relative error whenever it is near 0, which says nothing of rarity.
     */
    private boolean restsOnRareState(Reading natural) {
        double relative = Math.pow(natural.error / natural.value, 2);
        return sample.blocks().size() == 1
                && relative * sample.stretches() > 2
                && relative * relative * sums[Columns.EVENTS] > 0.5;
    }

    private Reading adjusted(Formula formula, Martingale columns, double ridge, double floor) {
        IntFunction<double[]> column = c -> Objects.requireNonNull(columns.adjusted(c, ridge));
        return adjusted(MARTINGALE, formula, column, columns.length(), columns.allowance(), floor);
    }

    private Reading adjusted(
            String method, Formula formula, IntFunction<double[]> column, int length, double allowance, double floor) {
        double[] totals = new double[sums.length];
        Map<Integer, double[]> columns = new HashMap<>();
        formula.columns().stream().forEach(c -> totals[c] = Series.sum(columns.computeIfAbsent(c, column::apply)));
        Formula smooth = formula instanceof QuantileFormula quantile ? quantile.tailAtEstimate(totals) : formula;
        double[] gradient = new double[sums.length];
        smooth.gradient(totals, 1, gradient);
        double[] terms = new double[length];
        columns.forEach((c, values) -> {
            for (int i = 0; i < length && gradient[c] != 0; i++) {
                terms[i] += allowance * gradient[c] * values[i];
            }
        });
        Reading reading = intervals.around(method, smooth.value(totals), terms, floor);
        return formula instanceof QuantileFormula quantile
                ? intervals.aroundQuantile(quantile, totals, reading)
                : reading;
    }

    /** The natural estimate less its bias of order 1 / n, judged by leaving out each segment in turn. */
    public Reading jackknife(Formula formula) {
        int n = rows.length;
        int[] columns = formula.columns().stream().toArray();
        double[] without = sums.clone();
        double[] values = new double[n];
        for (int i = 0; i < n; i++) {
            for (int c : columns) {
                without[c] = sums[c] - rows[i][c];
            }
            values[i] = formula.value(without);
        }
        double mean = Series.sum(values) / n;
        double whole = formula.value(sums);
        Arrays.setAll(values, i -> (mean - values[i]) * (n - 1) / n);
        return intervals.around(JACKKNIFE, whole + (n - 1) * (whole - mean), values, 0);
    }
}
