package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Series;
import dev.sojourn.stats.internal.Spread;
import java.util.Arrays;

/** Puts an interval around a value, from the terms of its linear approximation. */
final class Intervals {
    /** The relative error that arithmetic alone may have made. */
    static final double ROUNDING = 1e-9;

    private final Sample sample;
    private final double confidence;

    Intervals(Sample sample, double confidence) {
        this.sample = sample;
        this.confidence = confidence;
    }

    /**
     * @param terms each row's share of the error; they add up to 0
     * @param floor the least standard error
     */
    Reading around(String method, double value, double[] terms, double floor) {
        Reading reading = new Reading(method, value);
        if (!Double.isFinite(value)) {
            reading.value = Double.NaN;
            return reading;
        }
        Spread spread = Spread.of(terms, sample.kind());
        double error = Math.sqrt(spread.variance());
        double least = Math.max(floor, ROUNDING * Math.abs(value));
        reading.error = Math.max(error, least);
        reading.merit = Math.max(Series.powers(Series.group(terms, 64), 2), least * least);
        reading.floored = error < floor;
        Spread shape = error > least ? spread : new Spread(0, spread.freedom(), 0, 0);
        reading.low = value - reading.error * shape.reach(confidence, -1);
        reading.high = value + reading.error * shape.reach(confidence, 1);
        reading.correlated = shape.correlation() > 0;
        double squares = Series.powers(terms, 2);
        reading.sparse = error > least && terms.length >= 32 && squares * squares < 3 * Series.powers(terms, 4);
        if (shape.correlation() > 0.85) {
            reading.withdraw();
            reading.warnings.add("the run is far too short for how slowly this changes, so there is no interval");
        } else if (reading.correlated) {
            reading.warnings.add("batches are still correlated, so the interval may be too narrow; run longer");
        }
        double[] shares = Series.group(terms, 32);
        reading.running = new double[shares.length];
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += shares[i];
            reading.running[i] = value + sum * shares.length / (i + 1);
        }
        return reading;
    }

    /** Maps the interval of the tail probability at a quantile back to the quantile. */
    Reading aroundQuantile(QuantileFormula quantile, double[] sums, Reading tail) {
        Reading reading = new Reading(tail.method, quantile.value(sums));
        if (!Double.isFinite(reading.value)) {
            reading.value = Double.NaN;
            reading.warnings.add("the quantile lies beyond the values that the pilot run led to expect");
            return reading;
        }
        reading.low = quantile.invert(sums, quantile.tail() + (tail.value - tail.low), -1);
        reading.high = quantile.invert(sums, quantile.tail() - (tail.high - tail.value), 1);
        if (Double.isNaN(tail.error) || !Double.isFinite(reading.low + reading.high)) {
            reading.withdraw();
            reading.warnings.add("too few values lie beyond the quantile for an interval; run longer");
            return reading;
        }
        double slope = tail.error > 0 ? reading.halfWidth() / tail.halfWidth() : 0;
        reading.error = slope * tail.error;
        reading.merit = tail.merit;

        reading.correlated = tail.correlated;
        reading.sparse = tail.sparse && slope > 0;
        reading.warnings.addAll(tail.warnings);
        reading.running = Arrays.stream(tail.running)
                .map(share -> reading.value + slope * (share - tail.value))
                .toArray();
        return reading;
    }

    /**
     * For a value that never varied. If none of n independent stretches saw a change, then less than about 3 / n of them
     * would, and that bounds the share of customers or of time too.
     */
    Reading unvaried(String method, double value, DeclaredMeasure target) {
        Reading reading = new Reading(method, value);
        if (!sample.random()) {
            return exact(reading, "nothing in the model is random");
        }
        double bound = -Math.expm1(Math.log1p(-confidence) / Math.max(1, sample.stretches()));
        boolean share = target.low == 0 && target.high == 1;
        reading.unseen = value == 0;
        if (reading.unseen) {
            reading.low = target.low == 0 ? 0 : Double.NaN;
            reading.high = share ? bound : Double.NaN;
            reading.warnings.add("never seen in this run, which does not make it 0"
                    + (share ? "; it is below " + NumberText.of(bound) : ""));
        } else if (sample.rows().length > 1) {
            reading.low = value - bound * Math.abs(value);
            reading.high = value + bound * Math.abs(value);
            reading.error = bound * Math.abs(value) / 2;
            reading.merit = reading.error * reading.error;
            reading.notes.add("it never varied in this run; the interval allows for a change too rare to be seen");
        }
        return reading;
    }

    static Reading exact(Reading reading, String why) {
        reading.exact = true;
        // Rounding errors are not independent from segment to segment, so their spread understates them.
        double rounding = ROUNDING * Math.abs(reading.value);
        reading.error = reading.error > rounding ? 4 * reading.error : reading.error >= 0 ? reading.error : 0;
        reading.merit = reading.error * reading.error;
        reading.low = reading.value - 2 * reading.error;
        reading.high = reading.value + 2 * reading.error;
        reading.sparse = false;
        reading.correlated = false;
        reading.warnings.clear();
        reading.notes.add("exact to rounding: " + why);
        return reading;
    }

    /** Widens the interval of something that occurred in only a few segments, as for a Poisson count. */
    void widenForFew(Reading reading, int occurrences) {
        double z = Spread.student(confidence, 512);
        double k = occurrences + 1;
        double factor = k * Math.pow(1 - 1 / (9 * k) + z / (3 * Math.sqrt(k)), 3) / occurrences;
        reading.sparse = true;
        reading.high = Math.max(reading.high, reading.value * factor);
        reading.warnings.add("seen in only " + occurrences + " of the run's segments, so the interval is rough");
    }
}
