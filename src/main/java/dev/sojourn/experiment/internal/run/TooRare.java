package dev.sojourn.experiment.internal.run;

import dev.sojourn.estimators.internal.Doubt;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.stats.internal.StudentT;
import java.util.stream.IntStream;

/** Judges from a plain run so far whether a measure is too rare for it. Every figure is a hopeful one for the plain run. */
final class TooRare {
    /** What occurs in fewer of the independent stretches than this is worth a method of its own: by sampling, and by splitting. */
    static final double FOR_SAMPLING = 1e-2;

    static final double FOR_SPLITTING = 1e-3;

    /** Splitting needs about as much counted work for each occurrence, whatever the chance. */
    private static final double WORK_OF_SPLITTING = 1e5;

    /** A goal below this is out of easy reach for a run that has not seen its measure at all. */
    private static final double SMALL_LIMIT = 1e-4;

    private TooRare() {}

    /** @param share one of the two constants */
    static boolean is(SequentialRun run, Options options, String name, double share) {
        EstimatorChoice choice = run.choice(name);
        IntervalEstimate best = choice.best();
        MeasureSegments segments = choice.segments();
        boolean unseen = best.has(Doubt.UNSEEN) && best.value() == 0;
        if (segments == null || !run.totals.random || !(unseen || (best.standardError() > 0 && !best.isExact()))) {
            return false;
        }
        double limit = options.limits.getOrDefault(name, 1.0);
        if (unseen && limit < SMALL_LIMIT && !(best.high() <= limit)) {
            return true;
        }
        double occurrences = DefaultWatch.atMost(DefaultWatch.occurrences(choice.natural()));
        return occurrences < share * (double) run.totals.ticks / run.plan.stretch()
                && (share > FOR_SPLITTING || workForAnOccurrence(run, name) > WORK_OF_SPLITTING)
                && needed(run, options, name, unseen) > StoppingRule.PATIENCE
                // A mean near 0 of values with both signs is not rare.
                && IntStream.range(0, segments.count()).noneMatch(i -> segments.value(i, i + 1) < 0);
    }

    static double workForAnOccurrence(SequentialRun run, String name) {
        return run.totals.work() / DefaultWatch.atMost(DefaultWatch.occurrences(run.best(name)));
    }

    /** The work in which the plain run would reach the precision. */
    private static double needed(SequentialRun run, Options options, String name, boolean unseen) {
        IntervalEstimate best = run.best(name);
        if (unseen && options.absolutePrecision > 0 && best.high() > 0) {
            return run.totals.work() * best.high() / options.absolutePrecision;
        }
        double size = unseen ? Double.MAX_VALUE : best.value();
        double relative = Math.max(options.allowed(size) / size, Double.MIN_NORMAL);
        return workForAnOccurrence(run, name) * Math.pow(StudentT.normal(options.confidence) / relative, 2);
    }
}
