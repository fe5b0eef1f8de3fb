package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.RunSample;
import dev.sojourn.estimators.internal.guard.CutOffPassage;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.guard.UndefinedValue;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.estimators.internal.point.EstimatorRequest;
import dev.sojourn.estimators.internal.point.MartingaleControls;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.stats.internal.SegmentSums;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The estimates from a run's segments as they stand. Each is made when it is first asked for. */
final class RunEstimates {
    /** With more measures than this that have methods, and fewer events for each, trying them costs as much as the run. */
    private static final int MANY_MEASURES = 100;

    private static final double EVENTS_FOR_A_CHOICE = 5e4;

    private final SequentialRun run;
    private final Options options;
    private final @Nullable RunSample sample;
    private final MartingaleControls martingale;
    private final boolean choosesForAll;
    private final Map<String, EstimatorChoice> unguarded = new HashMap<>();
    private final Map<String, EstimatorChoice> choices = new HashMap<>();
    private @Nullable List<Guard> guards;

    RunEstimates(SequentialRun run, Options options) {
        this.run = run;
        this.options = options;
        RunTotals totals = run.totals;
        double[][] rows = totals.rows();
        sample = rows.length == 0
                ? null
                : new RunSample(
                        rows,
                        SegmentSums.sum(rows, 0, rows.length),
                        run.layout().models(),
                        options.terminating(),
                        (double) totals.ticks / run.plan.stretch(),
                        totals.random,
                        totals.training,
                        new RunSample.Inference(run.plan.analysis(), options.confidence, options.unheeded));
        BitSet focus = new BitSet();
        run.watched.forEach(name -> run.layout().measure(name).plain().columns(focus));
        martingale = new MartingaleControls(focus);
        long withMethods = run.layout().measures().values().stream()
                .filter(measure -> !measure.methods.isEmpty())
                .count();
        choosesForAll = !options.estimator.isAuto()
                || withMethods <= MANY_MEASURES
                || totals.measuredEvents >= EVENTS_FOR_A_CHOICE * (double) withMethods;
    }

    EstimatorChoice of(String name) {
        return choices.computeIfAbsent(name, key -> guard(unguarded(name)));
    }

    /** The choice before the {@link RunGuards}. */
    EstimatorChoice unguarded(String name) {
        return unguarded.computeIfAbsent(
                name, key -> estimate(run.layout().measure(name)).named(name));
    }

    private EstimatorChoice guard(EstimatorChoice choice) {
        MeasureSegments segments = choice.segments();
        if (segments == null || run.isHalted()) {
            return choice;
        }
        if (guards == null) {
            guards = run.guards.now(run.watched.stream()
                    .flatMap(name -> Stream.ofNullable(unguarded(name).segments()))
                    .toList());
        }
        EstimatorChoice guarded = choice;
        for (Guard guard : guards) {
            guarded = guarded.guarded(guard);
        }
        DeclaredMeasure measure = segments.measure();
        // What a model says of a measure holds in the long run.
        return options.terminating()
                ? guarded
                : guarded.map(estimate -> estimate.warned(measure.warnings).noted(measure.notes));
    }

    private EstimatorChoice estimate(DeclaredMeasure measure) {
        if (sample == null) {
            return EstimatorChoice.none(measure.name, "nothing was measured");
        }
        if (run.isHalted()) {
            return EstimatorChoice.of(sample, measure, EstimatorRequest.NATURAL, null)
                    .map(estimate -> estimate.withdrawn().cleared());
        }
        if (measure.infinite != null && !options.terminating()) {
            return EstimatorChoice.none(measure.name, "infinite: " + measure.infinite);
        }
        return EstimatorChoice.of(
                        sample,
                        measure,
                        choosesForAll || run.watched.contains(measure.name)
                                ? options.estimator
                                : EstimatorRequest.NATURAL,
                        run.layout().whyNoControls() == null ? martingale : null)
                .guarded(new UndefinedValue())
                .guarded(new CutOffPassage());
    }
}
