package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.formula.Constant;
import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.stats.internal.StudentT;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Finds the measures that a run need not wait for, where the user has named none to watch: those that happen so seldom that
 * no run of a sensible length would reach the precision. One measure that has to be simulated always stays.
 */
final class DefaultWatch {
    /** A measure is judged at this precision, or at a looser one that was asked for. */
    private static final double PRECISION = 0.01;

    /** What occurs in fewer of the independent stretches than this is rare. What does not is only slow. */
    private static final double RARE = 0.05;

    /** The share of a sensible run that one of many like measures may take. */
    private static final double OF_MANY = 0.1;

    private DefaultWatch() {}

    /** The measures to leave out, each with the reason. */
    static Map<String, String> leftOut(SequentialRun run, Options options) {
        Map<String, String> out = new LinkedHashMap<>();
        if (!options.watch.isEmpty() || options.isFixed() || run.isHalted()) {
            return out;
        }
        for (String name : run.watched) {
            if (isTooSeldom(run, options, name)) {
                out.put(
                        name,
                        "not watched, as it rests on what happens too seldom to reach the precision. To insist, name it with --watch");
            }
        }
        boolean noneLeft = run.watched.stream()
                .allMatch(name -> out.containsKey(name) || run.layout().measure(name).natural instanceof Constant);
        if (noneLeft && !out.isEmpty() && !options.watchesMore) {
            out.remove(Collections.max(out.keySet(), Comparator.comparingDouble(name -> occurrences(run.best(name)))));
        }
        return out;
    }

    private static boolean isTooSeldom(SequentialRun run, Options options, String name) {
        EstimatorChoice choice = run.choice(name);
        IntervalEstimate best = choice.best();
        DeclaredMeasure measure = run.layout().measure(name);
        boolean unseen = best.has(Doubt.UNSEEN);
        // A difference or a signed value that is near 0 is not rare, and has a rule of its own.
        boolean counts = unseen || (measure.low >= 0 && measure.parts.isEmpty() && best.standardError() > 0);
        if (!counts
                || best.has(Doubt.SELDOM)
                || best.has(Doubt.CONTRADICTED)
                || best.has(Doubt.UNDEFINED)
                || best.high() - best.low() <= options.absolutePrecision) {
            return false;
        }
        double relative =
                Math.max(PRECISION, Math.max(options.precision, unseen ? 0 : options.absolutePrecision / best.value()));
        double wanted = Math.pow(StudentT.normal(options.confidence) / relative, 2);
        double needed = run.totals.work() * wanted / atMost(occurrences(best));
        boolean rare =
                unseen || atMost(occurrences(choice.natural())) < RARE * (double) run.totals.ticks / run.plan.stretch();
        return measure.oneOfMany ? needed > OF_MANY * RunTotals.REACH : rare && needed > RunTotals.REACH;
    }

    /** The number of like occurrences that would give the estimate's relative error. */
    static double occurrences(IntervalEstimate estimate) {
        return estimate.standardError() > 0 ? Math.pow(estimate.value() / estimate.standardError(), 2) : 0;
    }

    static double atMost(double count) {
        return count + 2 * Rarity.uncertaintyOf(count);
    }
}
