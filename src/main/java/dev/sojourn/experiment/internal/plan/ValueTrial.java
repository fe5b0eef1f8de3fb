package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.control.RunControls;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.formula.LinearForm;
import dev.sojourn.engine.internal.formula.Ratio;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.value.PilotPath;
import dev.sojourn.engine.internal.value.ValueModel;
import dev.sojourn.engine.internal.value.ValuePlan;
import dev.sojourn.estimators.internal.DeltaMethod;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.part.ModelArm;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.internal.NumberText;
import dev.sojourn.random.internal.numeric.LinearAlgebra;
import dev.sojourn.stats.internal.Regression;
import dev.sojourn.stats.internal.SegmentSums;
import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the value functions of the watched measures from a pilot, and tries their controls in one short part.
 *
 * @param plan null if there are no such controls, or they are not worth keeping
 * @param gain the variance without them over that with them, for the measures that are furthest from their precision
 * @param events how many those would take with them
 * @param remark what was found, or why nothing was tried; empty where there is nothing to say
 */
record ValueTrial(@Nullable ValuePlan plan, double gain, double events, String remark) {
    static final ValueTrial NONE = new ValueTrial(null, 1, 0, "");

    /** Each measure has its own weights, so only so many are served: those furthest from their precision. */
    private static final int MOST_MEASURES = 8;
    /** The run must be this many times as long as setting up, and as the trial. */
    private static final double WORTH_SETUP = 8;

    private static final double WORTH_TRIAL = 16;
    /** The trial's length. Controls leave little of the slow swings, so a few memories show what remains. */
    private static final double MEMORIES = 16;

    private static final long LEAST_EVENTS = 1 << 14;
    private static final int ROWS = 64;
    private static final int BATCHES = 32;
    private static final int MOST_IDENTITIES = 3;
    private static final double MOST_CORRELATION = 0.8;
    private static final double RIDGE = 1e-4;
    /** The gain must exceed the cost by this factor, which is about the noise of the trial. */
    private static final double CLEARLY = 1.3;

    private static final long PART = ObservedModel.PILOT - 3;

    /** A measure, and the events that its natural estimator would take to reach its precision. */
    private record Need(Formula formula, double allowed, double events) {}

    static ValueTrial of(PilotRun pilot, Options options) {
        Catalog catalog = pilot.run.catalog();
        ValueModel model = catalog.facts.valueModel;
        if (pilot.run.isRecursion() || !pilot.run.wasRandom()) {
            return NONE;
        } else if (options.terminating() || catalog.facts.period > 0) {
            return refused("they need a steady state that does not vary with the time");
        } else if (pilot.rows.length < BATCHES) {
            return refused("the run is too short to set them up");
        }
        PilotPath path = pilot.path();
        List<Need> needs = needs(pilot, path, options);
        if (needs.isEmpty()) {
            return refused("no watched measure varied in the pilot run");
        }
        List<Need> served = needs.subList(0, Math.min(MOST_MEASURES, needs.size()));
        double unserved = needs.size() > served.size() ? needs.get(served.size()).events : 0;
        double work = options.isFixed()
                ? pilot.work(options)
                : Math.max(RunPlan.USUAL_ROWS * pilot.scale, needs.get(0).events);
        if (work
                < Math.max(
                        WORTH_SETUP * model.setupWork().applyAsDouble(catalog) * served.size(),
                        WORTH_TRIAL * LEAST_EVENTS)) {
            return refused("the run is too short to set them up");
        } else if (2 * CLEARLY * unserved > needs.get(0).events) {
            return refused("they serve " + MOST_MEASURES + " watched measures at most, and more than that are slow");
        }
        ValuePlan plan = plan(model, path, served);
        if (plan == null) {
            return refused(model.origin() + " gives none");
        }
        double[][] rows =
                run(pilot, plan, Math.max(LEAST_EVENTS, Math.min(MEMORIES * pilot.scale, work / WORTH_TRIAL)));
        double with = unserved;
        for (int m = 0; m < served.size(); m++) {
            with = Math.max(with, rows.length < ROWS ? Double.NaN : eventsWith(served.get(m), m, rows, plan, path));
        }
        double gain = needs.get(0).events / with;
        double cost = 1 + plan.extraWork();
        String found = "value functions: from " + model.origin() + "; in a trial their variance ratio was "
                + rounded(gain) + ", for " + rounded(cost) + " times the work";
        return gain >= CLEARLY * cost
                ? new ValueTrial(plan, gain, with, found)
                : new ValueTrial(null, gain, with, Double.isNaN(gain) ? "" : found + ", so they are not kept");
    }

    /** An approximation that breaks down on some model only costs its gain. A fault in a user's function is for the user to see. */
    private static @Nullable ValuePlan plan(ValueModel model, PilotPath path, List<Need> served) {
        try {
            return model.planner().plan(path, served.stream().map(Need::formula).toList());
        } catch (RuntimeException e) {
            if (model.given()) {
                throw e;
            }
            return null;
        }
    }

    private static ValueTrial refused(String reason) {
        return new ValueTrial(null, 1, 0, "value functions: not used, as " + reason);
    }

    private static String rounded(double value) {
        return NumberText.of(value < 10 ? Math.rint(10 * value) / 10 : Math.rint(value));
    }

    /** The watched measures that vary, the slowest first. */
    private static List<Need> needs(PilotRun pilot, PilotPath path, Options options) {
        return pilot.watched.stream()
                .map(path.catalog().measures::get)
                .filter(measure -> measure != null && measure.natural != null && measure.infinite == null)
                .map(measure -> {
                    Formula formula = measure.plain();
                    double allowed = options.allowed(formula.value(path.sums()));
                    return new Need(
                            formula,
                            allowed,
                            events(DeltaMethod.terms(formula, path.rows(), path.sums()), allowed, path.sums()));
                })
                .filter(need -> need.events > 0 && Double.isFinite(need.events))
                .sorted(Comparator.comparingDouble(need -> -need.events))
                .toList();
    }

    /** The events after which two standard errors are within what is allowed. */
    private static double events(double[] terms, double allowed, double[] sums) {
        return 4
                * Series.powers(Series.centred(Series.group(terms, BATCHES)), 2)
                / (allowed * allowed)
                * sums[Columns.EVENTS];
    }

    private static double[][] run(PilotRun pilot, ValuePlan plan, double events) {
        int tallies = pilot.run.catalog().width();
        EngineSetup setup = pilot.subject.setup.withControls(RunControls.of(null, plan));
        long row = (long) (events / ROWS);
        PartOutcome outcome = new Part(
                        List.of(new ModelArm(pilot.subject.model, setup, null, 0, tallies, tallies + plan.width())),
                        RunPlan.none(pilot.options).cut(),
                        pilot.options.seed,
                        new PartExtent(PART, row * ROWS / 4, row * ROWS, row, row))
                .run(pilot.meter::stopped);
        pilot.spend(outcome.events(), outcome.time());
        return outcome.rows();
    }

    /** The events that a measure would take with its own controls, and the identities that bear on it. */
    private static double eventsWith(Need need, int place, double[][] rows, ValuePlan plan, PilotPath path) {
        BitSet read = need.formula.columns();
        read.clear(0, Columns.FIRST);
        int first = path.catalog().width() + place % plan.measures() * plan.columnsEach();
        List<LinearForm> columns = Stream.concat(
                        IntStream.range(first, first + plan.columnsEach()).mapToObj(LinearForm::of),
                        path.catalog().facts.zeros.values().stream()
                                .filter(zero ->
                                        zero instanceof Ratio && zero.columns().intersects(read))
                                .limit(MOST_IDENTITIES)
                                .map(zero -> ((Ratio) zero).top))
                .filter(column -> Arrays.stream(rows).mapToDouble(column::value).allMatch(Double::isFinite))
                .toList();
        double[][] controls = Arrays.stream(rows)
                .map(row -> columns.stream()
                        .mapToDouble(column -> column.value(row))
                        .toArray())
                .toArray(double[][]::new);
        double[] sums = SegmentSums.sum(rows, 0, rows.length);
        double[] times =
                Arrays.stream(rows).mapToDouble(row -> row[Columns.TIME]).toArray();
        // The weights were made for the measure as the pilot linearised it.
        LinearForm linear = LinearForm.of(path.linearised(need.formula)).times(1 / sums[Columns.TIME]);
        double[] terms = new Regression(times, controls)
                .adjust(Arrays.stream(rows).mapToDouble(linear::value).toArray(), RIDGE);
        LinearAlgebra.addTo(terms, -Series.sum(terms) / sums[Columns.TIME], times);
        // These batches are shorter than the memory, so slow swings that the controls leave show as correlation.
        double r = Math.max(0, Math.min(MOST_CORRELATION, Series.correlation(Series.group(terms, BATCHES))));
        return events(terms, need.allowed, sums) * (1 + r) / (1 - r);
    }
}
