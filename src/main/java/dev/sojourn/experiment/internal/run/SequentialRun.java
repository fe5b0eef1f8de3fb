package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.control.ControlKinds;
import dev.sojourn.estimators.internal.IntervalEstimate;
import dev.sojourn.estimators.internal.point.EstimatorChoice;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.Findings;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartOutcome;
import dev.sojourn.experiment.internal.plan.RunPlan;
import dev.sojourn.experiment.internal.plan.Schedule;
import dev.sojourn.internal.NumberText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the parts of one plan, looking at the watched measures from time to time, until the stopping rule has had enough. */
public final class SequentialRun {
    /** The parts that are handed to the workers at a time, which bounds the memory for them. */
    private static final int MOST_PARTS = 1 << 14;

    public final RunPlan plan;
    public final List<String> watched;
    public final List<String> explanation = new ArrayList<>();
    public final RunTotals totals = new RunTotals();
    public final StoppingRule rule;

    final RunGuards guards;

    /** Whether its pilot run saw the model forget its start. */
    boolean settled = true;

    /** Fits an arm to the events that a probe forces in it. */
    UnaryOperator<Arm> forProbe = arm -> arm;

    private final Options options;
    private final WorkMeter meter;
    private final Schedule.Cursor cursor;
    private final List<String> warnings = new ArrayList<>();
    private RunLayout layout;
    private Status status = Status.COMPLETED;
    private boolean halted;
    private boolean doubted;
    private @Nullable RunEstimates estimates;
    private UnaryOperator<EstimatorChoice> review = choice -> choice;

    public SequentialRun(RunPlan plan, RunLayout layout, List<String> watched, Options options, WorkMeter meter) {
        this.plan = plan;
        this.layout = layout;
        this.watched = watched;
        this.options = options;
        this.meter = meter;
        rule = new StoppingRule(this, options);
        guards = new RunGuards(this, options, meter);
        cursor = plan.schedule().start();
        explanation.addAll(plan.remarks());
    }

    /** A model that is known to be stable has only outgrown a limit. */
    public static Status statusOf(Halt.Reason reason, boolean stable) {
        return switch (reason) {
            case UNSTABLE -> stable ? Status.BUDGET : Status.UNSTABLE;
            case DEADLOCK -> Status.DEADLOCK;
            case STALLED -> Status.STALLED;
        };
    }

    public RunLayout layout() {
        return layout;
    }

    public Status status() {
        return status;
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** The events that were measured, without warm-ups. */
    public double measuredEvents() {
        return totals.measuredEvents;
    }

    /** Says whether the rows are shown without intervals. */
    public boolean isHalted() {
        return halted;
    }

    /** Says whether the run did its work, and nothing speaks against it as a whole. */
    public boolean isTrusted() {
        return status.isDone() && !doubted;
    }

    public boolean has(String measure) {
        return layout.measures().containsKey(measure);
    }

    boolean isInfinite(String measure) {
        return layout.measure(measure).infinite != null && !options.terminating();
    }

    /** Records a reason to doubt the whole run. */
    public void warn(String warning) {
        doubted = true;
        warnings.add(warning);
    }

    /** Ends the run short of what was asked. */
    void fallShort(Status why, List<String> reasons) {
        status = why;
        reasons.forEach(this::warn);
    }

    /** Ends the run, whose rows are then shown without intervals. */
    public void abandon(Status why, String message) {
        fallShort(why, List.of(message));
        halted = true;
        totals.random = true;
        estimates = null;
    }

    /** Has every choice pass through this from now on, for guards that need several measures at once. */
    public void reviewWith(UnaryOperator<EstimatorChoice> next) {
        review = next;
    }

    /** The estimates of a measure from the segments so far, before any review. */
    public EstimatorChoice unreviewed(String measure) {
        return estimates().of(measure);
    }

    /** The same before the guards of the whole run. */
    EstimatorChoice unguarded(String measure) {
        return estimates().unguarded(measure);
    }

    private RunEstimates estimates() {
        if (estimates == null) {
            estimates = new RunEstimates(this, options);
        }
        return estimates;
    }

    /** The estimates of a measure from the segments so far. */
    public EstimatorChoice choice(String measure) {
        return halted ? unreviewed(measure) : review.apply(unreviewed(measure));
    }

    public IntervalEstimate best(String measure) {
        return choice(measure).best();
    }

    /** One of a choice's estimates as it is reported. */
    public Findings.Entry entry(String name, EstimatorChoice choice, IntervalEstimate estimate, List<String> reasons) {
        return new Findings.Entry(
                name, plan.analysis().name(), estimate, reasons, options.keepSegments ? choice.segments() : null);
    }

    /** Runs the fixed work; or else until the rule, which says at each look by what factor the run must grow, gives 1 or less. */
    public void run(DoubleSupplier own) {
        if (options.pilotWeights) {
            train();
        }
        double limit = options.isFixed() ? (double) plan.schedule().limit() : Double.MAX_VALUE;
        if (!advance(1, limit)) {
            return;
        }
        if (!options.isFixed()) {
            runToPrecision(() -> options.stopping.shortfall(this, own));
        } else if (cursor.hasNext()) {
            weighControls();
            advance(Long.MAX_VALUE, limit);
        }
    }

    private void train() {
        PartExtent first = plan.schedule().start().next();
        PartExtent extent =
                new PartExtent(ObservedModel.PILOT - 1, first.warmup(), first.length(), first.row(), first.kept());
        PartOutcome outcome = new Part(layout.arms(), plan.cut(), options.seed, extent).run(meter::stopped);
        meter.count(outcome.events(), outcome.time(), 0);
        totals.training = outcome.rows();
    }

    private void runToPrecision(DoubleSupplier shortfall) {
        for (boolean first = true; ; first = false) {
            double factor = shortfall.getAsDouble();
            if (factor <= 1) {
                List<String> missed = rule.missed();
                status = missed.isEmpty() ? Status.CONVERGED : Status.BUDGET;
                missed.forEach(this::warn);
                return;
            }
            if (!cursor.hasNext()) {
                fallShort(Status.BUDGET, List.of("nothing in the model is random, so a longer run would show no more"));
                return;
            }
            if (first && weighControls()) {
                factor = Math.max(factor, shortfall.getAsDouble());
            }
            double ticks = (double) totals.ticks;
            double goal = ticks * factor * StoppingRule.OVERSHOOT;
            if (!advance((long) Math.min(goal, StoppingRule.MOST_GROWTH * ticks), goal)) {
                return;
            }
        }
    }

    /** Runs parts up to the first look at or after this many ticks. Returns false if the run cannot go on. */
    private boolean advance(long until, double goal) {
        do {
            List<Part> parts = new ArrayList<>();
            while (cursor.hasNext() && parts.size() < MOST_PARTS && (parts.isEmpty() || !cursor.isAtLookAfter(until))) {
                parts.add(new Part(layout.arms(), plan.cut(), options.seed, cursor.next()));
            }
            int[] whole = {0};
            options.workers.run(parts, meter::stopped, (part, outcome) -> {
                whole[0] += outcome.whole() ? 1 : 0;
                take(part, outcome, goal);
                return !halted;
            });
            if (whole[0] < parts.size()) {
                if (!halted) {
                    fallShort(meter.status(), List.of(whyStopped()));
                }
                return false;
            }
        } while (cursor.hasNext() && !cursor.isAtLookAfter(until));
        return true;
    }

    private String whyStopped() {
        return meter.status() == Status.INTERRUPTED
                ? "interrupted: this is the result so far"
                : "the time budget ran out before the "
                        + (options.isFixed() ? "work was done" : "precision was reached");
    }

    private void take(Part part, PartOutcome outcome, double goal) {
        totals.add(part, outcome, layout);
        estimates = null;
        meter.count(outcome.events(), outcome.time(), (double) totals.ticks / goal);
        if (outcome.halt() != null) {
            abandon(
                    statusOf(outcome.halt(), layout.models().stream().allMatch(model -> model.catalog().facts.stable)),
                    outcome.message());
        }
    }

    /** Keeps the kinds of controls with the least variance times work, and says whether that changed anything. */
    private boolean weighControls() {
        if (layout.whyNoControls() != null || !options.estimator.isAuto()) {
            return false;
        }
        RunLayout all = layout;
        RunLayout best = all;
        double most = payoff(all);
        if (all.hasBothKinds()) {
            ControlKinds chosen = ControlKinds.BOTH;
            for (ControlKinds kinds : List.of(ControlKinds.FITTED, ControlKinds.VALUED)) {
                double payoff = payoff(all.keeping(kinds));
                if (payoff > most) {
                    most = payoff;
                    best = layout;
                    chosen = kinds;
                }
            }
            if (most >= 1) {
                explanation.add(
                        "martingale controls: the first round had both kinds; by variance times work, the run keeps "
                                + chosen.inWords);
            }
        }
        use(
                most >= 1
                        ? best
                        : all.withoutControls("in the first round they gained less than their cost, "
                                + NumberText.of(Math.rint(best.cost() * 10) / 10) + " times the work for each event"));
        return !layout.equals(all);
    }

    /** Takes up a layout, and returns the gain of its controls over their cost. */
    private double payoff(RunLayout next) {
        use(next);
        return ControlPayoff.gain(watched.stream().map(this::choice).toList(), options) / next.cost();
    }

    private void use(RunLayout next) {
        estimates = next.equals(layout) ? estimates : null;
        layout = next;
    }
}
