package dev.sojourn.experiment;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.estimators.internal.Block;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.estimators.internal.Reading;
import dev.sojourn.estimators.internal.Sample;
import dev.sojourn.estimators.internal.Verdict;
import dev.sojourn.experiment.internal.Arm;
import dev.sojourn.experiment.internal.Outcome;
import dev.sojourn.experiment.internal.Part;
import dev.sojourn.experiment.internal.Stretch;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Segments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Runs the parts of one plan, looking at the watched measures from time to time, until there is enough. */
final class Study {
    /** Events after which a watched measure that was never seen is given up. */
    private static final long PATIENCE = 50_000_000;

    final Plan plan;
    final Map<String, DeclaredMeasure> targets;
    final List<String> watched;
    final List<String> warnings = new ArrayList<>();
    final List<String> explanation = new ArrayList<>();
    Status status = Status.COMPLETED;
    /** Why there are no martingale controls, or null if there are. */
    @Nullable
    String whyNoControls;
    /** The events that were measured, without warm-ups. */
    double measuredEvents;

    private final Options options;
    private final Meter meter;
    private final List<Block> blocks;

    private final Segments segments = new Segments();
    private final Starts starts;
    private final long withMethods;
    private final Schedule.Cursor cursor;
    private final Map<String, Verdict> verdicts = new HashMap<>();
    private List<Arm> arms;
    private double cost;
    private double[][] training = {};
    private @Nullable Estimators estimators;
    private long ticks;
    private long events;
    private boolean random;
    private boolean halted;

    /**
     * @param targets the measures, as formulas in the columns of the arms' blocks
     * @param cost the counted work of an event with the controls
     * @param otherStart whether every second part starts elsewhere
     */
    Study(
            Plan plan,
            List<Arm> arms,
            List<Block> blocks,
            Map<String, DeclaredMeasure> targets,
            List<String> watched,
            double cost,
            boolean otherStart,
            Options options,
            Meter meter) {
        this.plan = plan;
        this.arms = arms;
        this.blocks = blocks;
        this.targets = targets;
        this.watched = watched;
        this.cost = cost;
        this.options = options;
        this.meter = meter;
        starts = new Starts(otherStart);
        withMethods = targets.values().stream()
                .filter(target -> !target.methods.isEmpty())
                .count();
        cursor = plan.schedule().start();
        explanation.addAll(plan.remarks());
    }

    static Status statusOf(Halt.Reason reason) {
        return switch (reason) {
            case UNSTABLE -> Status.UNSTABLE;
            case DEADLOCK -> Status.DEADLOCK;
            case STALLED -> Status.STALLED;
        };
    }

    /** The counted work of an event as the run now stands. */
    double cost() {
        return cost;
    }

    /** Says whether the rows are shown without intervals. */
    boolean isHalted() {
        return halted;
    }

    double[][] rows() {
        return segments.rows();
    }

    /** The number of rows in which anything happened. A long step or cycle leaves the next rows empty. */
    long occupied() {
        return Arrays.stream(rows()).filter(row -> row[Columns.EVENTS] > 0).count();
    }

    /** Ends the study with rows that are shown without intervals. */
    Study abandon(Status why, String message, double[][] rows) {
        Arrays.stream(rows).forEach(row -> segments.add(row, 1, 1));
        status = why;
        halted = true;
        random = true;
        verdicts.clear();
        warnings.add(message);
        return this;
    }

    /** Runs the fixed work, or to the precision. */
    Study run() {
        return run(this::shortfall);
    }

    /** @param own by what factor the run must grow, asked at each look; 1 or less ends it */
    Study run(DoubleSupplier own) {
        DoubleSupplier shortfall = () -> options.stopping.shortfall(this, own);
        if (options.pilotWeights && ticks == 0) {
            Stretch first = plan.schedule().start().next();
            Outcome outcome = new Part(
                            arms,
                            plan.cut(),
                            options.seed,
                            new Stretch(Subject.PILOT - 1, first.warmup(), first.length(), first.row(), first.kept()))
                    .run(meter::stopped);
            meter.count(outcome.events(), outcome.time(), 0);
            training = outcome.rows();
        }
        if (ticks == 0
                && !advance(1, options.isFixed() ? (double) plan.schedule().limit() : Double.MAX_VALUE)) {
            return this;
        }
        if (options.isFixed()) {
            if (cursor.hasNext()) {
                weighControls();
                advance(Long.MAX_VALUE, (double) plan.schedule().limit());
            }
            return this;
        }
        for (boolean first = true; ; first = false) {
            double factor = shortfall.getAsDouble();
            if (factor <= 1) {
                status = missed().isEmpty() ? Status.CONVERGED : Status.BUDGET;
                warnings.addAll(missed());
                return this;
            }
            if (first && weighControls()) {
                factor = Math.max(factor, shortfall.getAsDouble());
            }
            // Aiming past the mark makes a stop depend less on a lucky low variance.
            double goal = (double) ticks * factor * 1.15;
            if (!advance((long) Math.min(goal, 16.0 * (double) ticks), goal)) {
                return this;
            }
        }
    }

    /** Runs parts up to the first look at or after this many ticks. Returns false if the run cannot go on. */
    private boolean advance(long until, double goal) {
        do {
            List<Part> parts = new ArrayList<>();
            while (cursor.hasNext()
                    && parts.size() < 1 << 14
                    && (parts.isEmpty() || cursor.measured < until || !cursor.atLook())) {
                parts.add(new Part(arms, plan.cut(), options.seed, cursor.next()));
            }
            int[] whole = {0};
            options.workers.run(parts, meter::stopped, (part, outcome) -> {
                whole[0] += outcome.whole() ? 1 : 0;
                return take(part, outcome, goal);
            });
            if (whole[0] < parts.size()) {
                if (!halted) {
                    status = meter.status();
                    warnings.add(
                            status == Status.INTERRUPTED
                                    ? "interrupted: this is the result so far"
                                    : "the time budget ran out before the "
                                            + (options.isFixed() ? "work was done" : "precision was reached"));
                }
                return false;
            }
        } while (cursor.hasNext() && (cursor.measured < until || !cursor.atLook()));
        return true;
    }

    private boolean take(Part part, Outcome outcome, double goal) {
        Stretch stretch = part.stretch();
        for (int r = 0; r < outcome.rows().length; r++) {
            double[] row = outcome.rows()[r];
            long size = Math.min(stretch.row(), stretch.length() - r * stretch.row());
            ticks += size;
            measuredEvents += blocks.stream()
                    .mapToDouble(block -> row[block.offset() + Columns.EVENTS])
                    .sum();
            starts.add(part.startsOtherwise(), row);
            segments.add(row, size, stretch.kept());
        }
        events += outcome.events();
        random |= outcome.random();
        estimators = null;
        verdicts.clear();
        meter.count(outcome.events(), outcome.time(), (double) ticks / goal);
        if (outcome.halt() != null) {
            abandon(statusOf(outcome.halt()), outcome.message(), new double[0][]);
        }
        return !halted;
    }

    /** Turns the controls off if they gain less than they cost on the measure that is furthest from its precision. */
    private boolean weighControls() {
        if (whyNoControls != null || !options.estimator.equals(Verdict.AUTO)) {
            return false;
        }
        double with = 0;
        double without = 0;
        for (String name : watched) {
            Verdict verdict = verdict(name);
            if (verdict.best().isSound() && verdict.best().merit > 0) {
                double need = Math.pow(verdict.best().error / options.allowed(verdict.best().value), 2);
                double promise = verdict.all().stream()
                        .filter(reading -> reading.method.equals(Estimators.MARTINGALE) && reading.merit > 0)
                        .mapToDouble(reading -> reading.floored ? 0 : reading.merit / verdict.best().merit)
                        .reduce(1, Math::min);
                with = Math.max(with, need * promise);
                without = Math.max(without, need * verdict.uncontrolled().merit / verdict.best().merit);
            }
        }
        if (without >= cost * with) {
            return false;
        }
        whyNoControls = "in the first round they gained less than their cost, "
                + NumberText.of(Math.rint(cost * 10) / 10) + " times the work for each event";
        dropControls();
        return true;
    }

    void dropControls() {
        arms = arms.stream().map(Arm::withoutControls).toList();
        cost = 1;
        verdicts.clear();
    }

    /** By what factor the run must grow for the watched measures to reach their precision. */
    double shortfall() {
        return shortfall(name -> options.allowed(verdict(name).best().value));
    }

    /** @param allowed the half-width that is narrow enough for each watched measure */
    double shortfall(ToDoubleFunction<String> allowed) {
        double factor = 0;
        for (String name : watched) {
            Reading reading = verdict(name).best();
            double ratio = reading.halfWidth() / allowed.applyAsDouble(name);
            if (!hopeless(name) && !(reading.halfWidth() == 0 && reading.isSound())) {
                boolean bounded =
                        (reading.unseen || reading.sparse) && reading.high - reading.low <= options.absolutePrecision;
                double least = reading.isSound() || bounded ? 0 : 2;
                factor = Math.max(
                        factor, Double.isFinite(ratio) ? Math.max(least, ratio * ratio) : reading.unseen ? 8 : 2);
            }
        }
        return factor;
    }

    /** Says whether no length of run would give the measure its precision. */
    private boolean hopeless(String name) {
        Verdict verdict = verdict(name);
        Reading reading = verdict.best();
        boolean zero = reading.unseen
                && !(reading.high <= options.absolutePrecision)
                && !(options.absolutePrecision > 0 && reading.high > 0);
        return isInfinite(verdict.target())
                || (events >= PATIENCE && (zero || reading.doubt != null || Double.isNaN(reading.value)))
                || (!random && Double.isNaN(reading.value));
    }

    private List<String> missed() {
        return watched.stream()
                .filter(this::hopeless)
                .map(name -> name + " cannot reach the precision: "
                        + String.join("; ", verdict(name).best().warnings)
                        + (verdict(name).best().high > 0 && verdict(name).best().unseen
                                ? ". An absolute precision can be met."
                                : ""))
                .toList();
    }

    private boolean isInfinite(DeclaredMeasure target) {
        return target.infinite != null && !options.terminating();
    }

    /** The estimates of a measure from the rows so far. */
    Verdict verdict(String name) {
        return verdicts.computeIfAbsent(name, key -> judge(Objects.requireNonNull(targets.get(name))));
    }

    /** In a short run of a large model, trying every method on every unwatched measure would cost as much as the run. */
    private boolean isNotWorthChoosing(DeclaredMeasure target) {
        return options.estimator.equals(Verdict.AUTO)
                && withMethods > 100
                && !watched.contains(target.name)
                && measuredEvents < 5e4 * (double) withMethods;
    }

    private Verdict judge(DeclaredMeasure target) {
        if (estimators == null) {
            double[][] rows = segments.rows();
            if (rows.length > 0) {
                BitSet focus = new BitSet();
                watched.forEach(name ->
                        Objects.requireNonNull(targets.get(name)).plain().columns(focus));
                Sample sample = new Sample(
                        rows,
                        blocks,
                        plan.kind(),
                        options.terminating(),
                        (double) ticks / plan.stretch(),
                        random,
                        training);
                estimators = new Estimators(sample, options.confidence, focus);
            }
        }
        if (estimators == null || (isInfinite(target) && !halted)) {
            Reading none = new Reading(Estimators.NATURAL, Double.NaN);
            none.warnings.add(estimators == null ? "nothing was measured" : "infinite: " + target.infinite);
            return new Verdict(target, none, none, List.of(none), Map.of());
        }
        List<DeclaredMeasure.Method> methods = options.terminating() || halted ? List.of() : target.methods;
        Verdict verdict = Verdict.of(
                estimators,
                target,
                halted || isNotWorthChoosing(target) ? Estimators.NATURAL : options.estimator,
                methods,
                whyNoControls == null);
        for (Reading reading : verdict.all()) {
            if (rows().length == 1 && Double.isNaN(reading.error) && reading.warnings.isEmpty()) {
                reading.warnings.add("a single replication or batch gives no interval; run longer");
            }
            if (halted) {
                reading.withdraw();
                reading.warnings.clear();
            } else if (!options.terminating()) {
                starts.check(target, reading, verdict.all().get(0), segments);
                reading.warnings.addAll(target.warnings);
                reading.notes.addAll(target.notes);
            }
        }
        return verdict;
    }
}
