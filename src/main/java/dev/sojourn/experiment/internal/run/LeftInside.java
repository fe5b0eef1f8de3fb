package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.DeltaMethod;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.ModelColumns;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * A horizon leaves out those who are still inside, and they are the ones who wait longest. This repeats the run's first few
 * replications, lets them drain, and warns if that moves a watched measure by a good part of its interval.
 */
public final class LeftInside {
    /** The replications that are repeated: this share of the run's, but at least the fewest, and within the events. */
    private static final int SHARE = 16;

    private static final int FEWEST = 16;
    private static final double EVENTS = 1 << 20;

    /** A shift of half the half-width lowers the coverage from 95% to about 83%. */
    private static final double OF_HALF_WIDTH = 0.5;

    /** A shift below this share of the value changes no decision, however narrow the interval. */
    private static final double NEGLIGIBLE = 0.002;

    private LeftInside() {}

    public static void check(SequentialRun run, Options options, WorkMeter meter) {
        List<ModelColumns> models = run.layout().models();
        double[][] first = run.totals.firstPart();
        if (options.drain
                || !(options.horizon < EngineSetup.OPEN_END)
                || run.isHalted()
                || first.length == 0
                || models.stream().anyMatch(model -> model.catalog().facts.drainable == null)) {
            return;
        }
        double[][] rows = run.totals.rows();
        double[] sums = SegmentSums.sum(rows, 0, rows.length);
        double left = models.stream()
                .mapToDouble(model -> sums[leftColumn(model)] / sums[model.offset() + Columns.RUNS])
                .max()
                .orElseThrow();
        List<String> open = run.watched.stream()
                .filter(name -> couldMove(run.layout().measure(name).plain(), models))
                .toList();
        if (left == 0 || open.isEmpty() || meter.status() == Status.INTERRUPTED) {
            return;
        }
        long ticks = run.totals.ticks;
        long wanted = Math.max(ticks / SHARE, options.events > 0 ? 1 : FEWEST);
        int count = (int) Math.min(
                first.length, Math.min((double) wanted, Math.max(2, EVENTS * (double) ticks / run.measuredEvents())));
        List<Arm> arms = run.layout().arms().stream()
                .map(arm -> arm.with(setup -> setup.withControls(null).draining(List.of())))
                .toList();
        // It is short, and a run that has spent its budget needs the warning no less.
        PartOutcome drained =
                new Part(arms, run.plan.cut(), options.seed, new PartExtent(0, 0, count, 1, 1)).run(options.cancelled);
        meter.count(drained.events(), drained.time(), 0);
        String mean = NumberText.of(Math.rint(100 * left) / 100);
        String start = "the horizon leaves " + mean + (mean.equals("1") ? " customer" : " customers")
                + " inside on average, and ";
        if (drained.halt() != null) {
            run.warn(start + "they are not counted in " + String.join(", ", open) + ". Draining would not help, as "
                    + drained.message()
                            .replaceFirst("^the network cannot empty after the horizon: ", "in one replication ")
                            .replaceFirst(", or run to the horizon alone", ""));
        } else if (drained.whole()) {
            List<String> moved = open.stream()
                    .flatMap(name -> shift(run, name, Arrays.copyOf(first, count), drained.rows()).stream())
                    .toList();
            if (!moved.isEmpty()) {
                run.warn(start + "counting them would change " + String.join(", and ", moved)
                        + ". To count everybody, give --drain");
            }
        }
    }

    private static int leftColumn(ModelColumns model) {
        return model.offset() + model.catalog().facts.leftColumn;
    }

    /** An average over time ends at the horizon anyway, and a formula that counts those left inside allows for them. */
    private static boolean couldMove(Formula formula, List<ModelColumns> models) {
        BitSet read = formula.columns();
        boolean counts = false;
        for (int column : read.stream().toArray()) {
            ModelColumns model = models.stream()
                    .filter(each -> each.offset() <= column)
                    .reduce((a, b) -> b)
                    .orElseThrow();
            int own = model.own(column);
            if (own == model.catalog().facts.leftColumn) {
                return false;
            }
            counts |= own >= Columns.FIRST && !model.catalog().timeColumns.get(own);
        }
        return counts;
    }

    /** The change in words, if it matters and is more than the noise of the repeated replications. */
    private static Optional<String> shift(SequentialRun run, String name, double[][] cut, double[][] drained) {
        Formula formula = run.layout().measure(name).plain();
        IntervalEstimate estimate = run.best(name);
        double[] before = SegmentSums.sum(cut, 0, cut.length);
        double[] after = SegmentSums.sum(drained, 0, drained.length);
        if (Double.isNaN(estimate.value())) {
            return Double.isNaN(formula.value(after))
                    ? Optional.empty()
                    : Optional.of(name + ", which has no value without them");
        }
        double shift = formula.value(after) - formula.value(before);
        double[] terms = DeltaMethod.terms(formula, drained, after);
        double[] others = DeltaMethod.terms(formula, cut, before);
        Arrays.setAll(terms, i -> terms[i] - others[i]);
        // With few replications the noise is not known, and a warning too many is the lesser harm.
        double noise = cut.length < run.totals.ticks && cut.length >= FEWEST ? Math.sqrt(Series.powers(terms, 2)) : 0;
        double least = Math.max(
                NEGLIGIBLE * Math.abs(estimate.value()),
                estimate.halfWidth() > 0 ? OF_HALF_WIDTH * estimate.halfWidth() : 0);
        if (!(Math.abs(shift) > least + (noise > 0 ? noise : 0))) {
            return Optional.empty();
        }
        return Optional.of(name + " from " + NumberText.of(estimate.value(), 3) + " to about "
                + NumberText.of(estimate.value() + shift, 3));
    }
}
