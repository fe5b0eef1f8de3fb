package dev.sojourn.estimators.internal;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.QuantileFormula;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The estimators that were tried on one measure, and the one to report.
 *
 * @param all the readings, the natural one first if there is one
 * @param uncontrolled the best that needs no martingale controls
 * @param reasons in plain words, why each method was or was not used
 */
public record Verdict(
        DeclaredMeasure target, Reading best, Reading uncontrolled, List<Reading> all, Map<String, String> reasons) {
    /** A richer method must beat a simpler one by this factor, so that noise does not pick the narrowest interval. */
    private static final double MARGIN = 1.25;

    public static final String AUTO = "auto";
    public static final String ALL = "all";

    /**
     * Estimates a measure.
     *
     * @param wanted auto, all, or a method, which falls back to the natural one where the measure lacks it
     * @param methods the named methods that apply to this run
     */
    public static Verdict of(
            Estimators estimators,
            DeclaredMeasure target,
            String wanted,
            List<DeclaredMeasure.Method> methods,
            boolean controls) {
        boolean free = wanted.equals(AUTO) || wanted.equals(ALL);
        List<Reading> all = new ArrayList<>();
        Formula formula = target.natural;
        Reading natural = formula == null ? null : estimators.plain(Estimators.NATURAL, formula, target);
        if (natural != null) {
            all.add(natural);
        }
        if (!(formula instanceof Constant)) {
            for (DeclaredMeasure.Method method : methods) {
                if (wanted.equals(ALL) || wanted.equals(method.name()) || (free && !isVariant(method.name()))) {
                    all.add(estimators.named(method, target, natural));
                }
            }
        }
        if (formula != null && natural != null && natural.error > 0 && !natural.exact && natural.notes.isEmpty()) {
            boolean wantsControls = controls && (free || wanted.equals(Estimators.MARTINGALE));
            Reading martingale = wantsControls ? estimators.martingale(formula, natural) : null;
            if (martingale != null) {
                all.add(martingale);
            }
            if (wanted.equals(Estimators.JACKKNIFE) && !(formula instanceof QuantileFormula)) {
                all.add(estimators.jackknife(formula));
            }
        }
        if (all.isEmpty()) {
            all.add(estimators.named(target.methods.get(0), target, null));
        }
        for (Reading reading : all) {
            check(reading, natural, target);
        }
        List<Reading> eligible = all.stream()
                .filter(r -> free ? !isVariant(r.method) : r.method.equals(wanted))
                .toList();
        eligible = eligible.isEmpty() ? all.subList(0, 1) : eligible;
        Reading best = choose(eligible, free ? natural : null);
        List<Reading> simple = all.stream()
                .filter(r -> !r.method.equals(Estimators.MARTINGALE) && !isVariant(r.method))
                .toList();
        Reading uncontrolled = simple.isEmpty() ? best : choose(simple, natural);
        return new Verdict(target, best, uncontrolled, all, explain(all, best, free));
    }

    private static boolean isVariant(String method) {
        return method.contains("/");
    }

    private static void check(Reading reading, @Nullable Reading natural, DeclaredMeasure target) {
        if (natural != null && natural.error > 0 && reading.error > 0) {
            reading.gain = Math.pow(natural.error / reading.error, 2);
            double apart = Math.abs(reading.value - natural.value) / (natural.error + reading.error);
            if (natural.isSound() && apart > 6) {
                reading.doubt = "it disagrees with the natural estimator by more than chance allows";
            }
        }
        if (reading.doubt != null) {
            reading.warnings.add("not to be trusted: " + reading.doubt);
        }
        // An estimate outside the range moves to its edge with the whole interval, which cutting alone would make
        // narrow.
        double inside = Math.min(target.high, Math.max(target.low, reading.value));
        reading.low += inside - reading.value;
        reading.high += inside - reading.value;
        reading.value = inside;
        reading.low = Math.min(target.high, Math.max(target.low, reading.low));
        reading.high = Math.max(target.low, Math.min(target.high, reading.high));
    }

    /** Takes the first method, in the order declared, that comes within the margin of the least variance. */
    private static Reading choose(List<Reading> readings, @Nullable Reading natural) {
        // A gain measured on a handful of occurrences is no gain.
        if (natural != null && (natural.unseen || natural.sparse)) {
            return natural;
        }
        List<Reading> sound = readings.stream()
                .filter(r -> r.merit >= 0 && (r.isSound() || onlyCorrelated(r, natural)))
                .toList();
        double least = sound.stream().mapToDouble(r -> r.merit).min().orElse(0);
        if (natural != null && natural.correlated && sound.stream().noneMatch(r -> r.exact)) {
            // The run has not seen the slow swings, so it cannot tell whether a control removes them.
            return natural;
        }
        return sound.stream().filter(r -> r.merit <= MARGIN * least).findFirst().orElse(readings.get(0));
    }

    /** A far better method that fails the test for correlation asks for a longer run, not for a worse method. */
    private static boolean onlyCorrelated(Reading reading, @Nullable Reading natural) {
        return natural != null
                && reading.correlated
                && !reading.sparse
                && reading.doubt == null
                && 4 * reading.error < natural.error;
    }

    private static Map<String, String> explain(List<Reading> all, Reading best, boolean free) {
        Map<String, String> reasons = new LinkedHashMap<>();
        reasons.put(
                best.method,
                !free
                        ? "used"
                        : best.exact
                                ? "used: it is exact to rounding"
                                : !best.isSound()
                                        ? "used: the run has seen too little to judge other methods"
                                        : "used: no other method has a clearly smaller variance");
        for (Reading reading : all) {
            double ratio = reading.merit / best.merit;
            reasons.putIfAbsent(
                    reading.method,
                    reading.doubt != null
                            ? "not used: " + reading.doubt
                            : !free
                                    ? "not used: another method was asked for"
                                    : isVariant(reading.method)
                                            ? "not used: it is shown for comparison only"
                                            : !reading.isSound() || !best.isSound()
                                                    ? "not used: the run has seen too little to judge it"
                                                    : best.exact
                                                            ? "not used: another method is exact"
                                                            : ratio < 1
                                                                    ? "not used: its gain over a simpler method could be chance"
                                                                    : "not used: its variance is "
                                                                            + NumberText.of(
                                                                                    Math.round(ratio * 10) / 10.0)
                                                                            + " times as large");
        }
        return reasons;
    }
}
