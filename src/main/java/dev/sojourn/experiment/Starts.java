package dev.sojourn.experiment;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Segments;
import dev.sojourn.stats.internal.Series;
import java.util.stream.IntStream;

/** Keeps the sums of parts apart by where they started, to notice a model with two stable regimes. */
final class Starts {
    private final boolean two;
    private final double[][] sums = {{}, {}};

    Starts(boolean two) {
        this.two = two;
    }

    void add(boolean other, double[] row) {
        int which = other ? 1 : 0;
        if (two) {
            sums[which] = sums[which].length == 0 ? row.clone() : Segments.addTo(sums[which], row);
        }
    }

    /** If the two kinds of part disagree, makes the interval span both, and says so. */
    void check(DeclaredMeasure target, Reading reading, Reading natural, Segments segments) {
        Formula formula = target.natural;
        if (sums[0].length == 0
                || sums[1].length == 0
                || formula == null
                || formula instanceof Constant
                || natural.unseen) {
            return;
        }
        double usual = formula.value(sums[0]);
        double other = formula.value(sums[1]);
        // Most neighbouring batches lie in one part, so the median step measures the noise within a regime.
        double[] terms =
                Series.group(Estimators.terms(formula, segments.rows(), Segments.addTo(sums[0].clone(), sums[1])), 64);
        double[] steps = IntStream.range(1, terms.length)
                .mapToDouble(i -> Math.abs(terms[i] - terms[i - 1]))
                .sorted()
                .toArray();
        double noise = steps.length < 16 ? Double.NaN : 2 * steps[steps.length * 3 / 4] / 1.6 * Math.sqrt(terms.length);
        if (Math.abs(usual - other) > 8 * noise && !natural.sparse) {
            reading.doubt = "parts disagree";
            reading.low = Math.max(target.low, Math.min(usual, other) - noise);
            reading.high = Math.min(target.high, Math.max(usual, other) + noise);
            reading.error = Math.abs(usual - other) / 2;
            reading.warnings.clear();
            reading.warnings.add(
                    "parts disagree: " + NumberText.of(usual) + " from the usual start, " + NumberText.of(other)
                            + " from the other. The model may have two stable regimes, and the interval spans both");
        }
    }
}
