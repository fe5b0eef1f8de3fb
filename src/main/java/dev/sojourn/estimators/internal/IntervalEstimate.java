package dev.sojourn.estimators.internal;

import dev.sojourn.estimators.Estimator;
import dev.sojourn.estimators.internal.variance.SamplingError;
import dev.sojourn.stats.internal.StudentT;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What one estimator says about one measure. Immutable. A number that is not known is NaN.
 *
 * @param merit the variance on a footing common to all methods, for choosing among them
 * @param gain the natural estimator's variance over this one's
 * @param running the estimate after each of some equal shares of the run
 * @param spread what the output analysis made of its terms
 * @param doubts why it does not stand on firm ground, each with the words for it, which may be empty
 * @param cautions warnings that a longer run would not lift
 */
public record IntervalEstimate(
        String method,
        double value,
        double standardError,
        double low,
        double high,
        double merit,
        double gain,
        double[] running,
        SamplingError spread,
        Basis basis,
        Map<Doubt, String> doubts,
        List<String> cautions,
        List<String> notes)
        implements Estimator.Interval {
    /** The relative error that arithmetic alone may have made. */
    public static final double ROUNDING = 1e-9;

    /** Where the width of the interval comes from. */
    public enum Basis {
        /** The spread of the segments. */
        SAMPLED,
        /** The least that a run of this length may claim, so a longer run will gain more than the spread suggests. */
        FLOOR,
        /** A bound, as the value never varied. */
        UNVARIED,
        /** Rounding alone. */
        EXACT
    }

    /** A value without an interval. */
    public static IntervalEstimate of(String method, double value) {
        double none = Double.NaN;
        SamplingError spread = new SamplingError(none, 0, 0, 0);
        return new IntervalEstimate(
                method,
                value,
                none,
                none,
                none,
                none,
                none,
                new double[0],
                spread,
                Basis.SAMPLED,
                Map.of(),
                List.of(),
                List.of());
    }

    public double halfWidth() {
        return (high - low) / 2;
    }

    public boolean isExact() {
        return basis == Basis.EXACT;
    }

    public boolean has(Doubt doubt) {
        return doubts.containsKey(doubt);
    }

    /** Says whether the interval stands on firm ground. */
    public boolean isSound() {
        return Double.isFinite(value) && Double.isFinite(standardError) && doubts.isEmpty();
    }

    /** Says whether there is noise that another estimator could take out. */
    public boolean varies() {
        return standardError > 0 && (basis == Basis.SAMPLED || basis == Basis.FLOOR);
    }

    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        doubts.forEach((doubt, words) -> {
            if (!words.isEmpty()) {
                warnings.add(doubt == Doubt.CONTRADICTED ? "not to be trusted: " + words : words);
            }
        });
        cautions.stream().filter(words -> !doubts.containsValue(words)).forEach(warnings::add);
        return warnings;
    }

    public IntervalEstimate named(String name) {
        return new IntervalEstimate(
                name, value, standardError, low, high, merit, gain, running, spread, basis, doubts, cautions, notes);
    }

    public IntervalEstimate withValue(double next) {
        return new IntervalEstimate(
                method, next, standardError, low, high, merit, gain, running, spread, basis, doubts, cautions, notes);
    }

    public IntervalEstimate withInterval(double error, double from, double to) {
        return new IntervalEstimate(
                method, value, error, from, to, merit, gain, running, spread, basis, doubts, cautions, notes);
    }

    public IntervalEstimate withMerit(double next) {
        return new IntervalEstimate(
                method, value, standardError, low, high, next, gain, running, spread, basis, doubts, cautions, notes);
    }

    public IntervalEstimate withGain(double next) {
        return new IntervalEstimate(
                method, value, standardError, low, high, merit, next, running, spread, basis, doubts, cautions, notes);
    }

    public IntervalEstimate withPath(double[] estimates, SamplingError shape) {
        return new IntervalEstimate(
                method, value, standardError, low, high, merit, gain, estimates, shape, basis, doubts, cautions, notes);
    }

    public IntervalEstimate on(Basis next) {
        return new IntervalEstimate(
                method, value, standardError, low, high, merit, gain, running, spread, next, doubts, cautions, notes);
    }

    private IntervalEstimate withRemarks(Map<Doubt, String> why, List<String> warnings, List<String> remarks) {
        return new IntervalEstimate(
                method, value, standardError, low, high, merit, gain, running, spread, basis, why, warnings, remarks);
    }

    public IntervalEstimate doubted(Doubt doubt, String words) {
        Map<Doubt, String> more = new LinkedHashMap<>(doubts);
        more.put(doubt, words);
        return withRemarks(Collections.unmodifiableMap(more), cautions, notes);
    }

    public IntervalEstimate warned(List<String> more) {
        return more.isEmpty() ? this : withRemarks(doubts, joined(cautions, more), notes);
    }

    public IntervalEstimate warned(String warning) {
        return warned(List.of(warning));
    }

    public IntervalEstimate noted(List<String> more) {
        return more.isEmpty() ? this : withRemarks(doubts, cautions, joined(notes, more));
    }

    public IntervalEstimate noted(String note) {
        return noted(List.of(note));
    }

    private static List<String> joined(List<String> first, List<String> then) {
        return Stream.concat(first.stream().filter(text -> !then.contains(text)), then.stream())
                .toList();
    }

    /** Without doubts, warnings or notes, for an interval that is about to be replaced. */
    public IntervalEstimate cleared() {
        return withRemarks(Map.of(), List.of(), List.of());
    }

    /** Without the doubts that come from the segments' own spread, for an interval that does not rest on it. */
    public IntervalEstimate withoutSpreadDoubts() {
        Map<Doubt, String> kept = new LinkedHashMap<>(doubts);
        kept.keySet().removeAll(List.of(Doubt.UNSEEN, Doubt.RARE, Doubt.FEW_OCCURRENCES, Doubt.CORRELATED));
        return withRemarks(Collections.unmodifiableMap(kept), cautions, List.of());
    }

    public IntervalEstimate withoutNotes() {
        return withRemarks(doubts, cautions, List.of());
    }

    /** Keeps the value and gives up the interval. */
    public IntervalEstimate withdrawn() {
        return withInterval(Double.NaN, Double.NaN, Double.NaN)
                .withGain(Double.NaN)
                .on(Basis.SAMPLED)
                .withoutNotes();
    }

    /** Holds the standard error at a floor. The interval is then symmetric, as the terms say nothing of its shape. */
    public IntervalEstimate atLeast(double floor, double confidence) {
        if (!(floor > Math.max(spread.standardError(), ROUNDING * Math.abs(value))) || floor <= standardError) {
            return this;
        }
        double reach = floor * spread.withoutShape().reach(confidence, 1);
        return cleared()
                .withInterval(floor, value - reach, value + reach)
                .withMerit(Math.max(merit, floor * floor))
                .on(Basis.FLOOR);
    }

    /** Raises the standard error, and widens the interval to match. The doubts and warnings stay. */
    public IntervalEstimate widenedTo(double error, double confidence) {
        double reach = error * StudentT.normal(confidence);
        return (isExact() ? withoutNotes() : this)
                .withInterval(error, Math.min(low, value - reach), Math.max(high, value + reach))
                .withGain(gain * Math.pow(standardError / error, 2))
                .on(Basis.FLOOR);
    }

    /** Calls the value exact to rounding. */
    public IntervalEstimate exact(String why) {
        // Rounding errors are not independent from segment to segment, so their spread understates them.
        double known = standardError >= 0 ? standardError : 0;
        double error = known > ROUNDING * Math.abs(value) ? 4 * known : known;
        return cleared()
                .withInterval(error, value - 2 * error, value + 2 * error)
                .withMerit(error * error)
                .on(Basis.EXACT)
                .noted("exact to rounding: " + why);
    }
}
