package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.check.ModelCheck;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.QuantileGrid;
import dev.sojourn.engine.internal.value.PilotPath;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.estimators.internal.guard.HeavyTail;
import dev.sojourn.experiment.Status;
import dev.sojourn.experiment.internal.ObservedModel;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.ModelArm;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.experiment.internal.run.SequentialRun;
import dev.sojourn.stats.internal.SegmentSums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A short run that tells how a model behaves. In steady state it doubles in length until its 128 batches show the
 * {@link WarmUp}. It takes a tenth of a fixed amount of work at most, and its data are not used.
 */
public final class PilotRun {
    private static final int BATCHES = 128;

    /** The events that place a quantile's thresholds. Replications get twice as many, and a shortcut's steps eight times. */
    private static final long QUANTILE_EVENTS = 1 << 17;

    /** The most events that a tail which is only mildly long adds to the memory. */
    private static final double LONGEST_MILD_SWING = 1024;

    /** The looks at the levels in each replication. */
    private static final int LOOKS = 16;

    public final ObservedModel subject;
    /** The pilot's own run, or its first replication. */
    public final PathRun run;

    public double[][] rows = {};
    double[][] levelValues;
    public long events;
    double time;
    /** The events in a replication, or in a stretch that is nearly independent of the next. */
    public double scale;
    /** The events that the start affects. */
    public double warmup;

    /** Those of them that do not follow from the memory: a transient that it saw, a slow cycle, or what the model asks for. */
    double lingering;

    public boolean settled;

    /** Whether any of its replications left something to chance. */
    boolean random;
    /** Whether every second part is to begin at the model's other start. */
    public boolean alternates;

    double highestRate;

    public @Nullable Status failure;

    private String message = "";

    final Options options;
    final WorkMeter meter;
    final List<String> watched;
    private final double period;
    private final List<double[]> levels = new ArrayList<>();
    private final List<double[]> rates = new ArrayList<>();
    private long index = ObservedModel.PILOT;
    private PathRun current;
    /** The events of the trials of a full start and of value functions. */
    private long trialEvents;

    private @Nullable ValueTrial valueTrial;

    private final Map<String, QuantileGrid> refined = new HashMap<>();

    /**
     * Runs the pilot.
     *
     * @param independent whether the model's steps are independent replications
     */
    public PilotRun(
            ObservedModel subject, Options options, List<String> watched, boolean independent, WorkMeter meter) {
        this.subject = subject;
        this.options = options;
        this.meter = meter;
        this.watched = watched;
        subject.check(options.seed);
        run = new PathRun(subject.model, subject.setup, options.seed, index, true);
        run.catalog().shareMeasuresOf(subject.catalog);
        current = run;
        period = run.catalog().facts.period;
        run.cancelWhen(meter::stopped);
        try {
            if (options.terminating()) {
                replicate();
            } else if (independent) {
                step();
            } else {
                grow();
                tryOtherStart();
                spanSlowCycles();
            }
        } catch (Halt halt) {
            failure = SequentialRun.statusOf(halt.reason(), run.catalog().facts.stable);
            message = String.valueOf(halt.getMessage());
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            Arm arm = new ModelArm(subject.model, subject.setup, null, 0, run.width(), run.width());
            throw new PartFailure(
                    new PartFailure.Origin(arm, options.seed, false), index, current.now(), current.events(), e);
        }
        subject.warnOfMistakesIn(run.catalog());
        if (failure != null && rows.length == 0) {
            rows = new double[][] {read(current)};
            rows[0][Columns.RUNS] = options.terminating() ? 1 : 0;
        }
        events += current.events();
        time += current.now();
        // A law with a rare, huge value looks tame until that value has come a few times. A milder long tail still
        // hides slow swings from a short pilot.
        for (VariateStream source :
                independent || options.terminating() ? List.<VariateStream>of() : run.catalog().sources) {
            double draws = source.law != null && source.wasUsed() ? HeavyTail.drawsForTail(source.law) : 0;
            scale = Math.max(scale, Math.max(draws / BATCHES, Math.min(LONGEST_MILD_SWING, draws / 3)));
        }
        meter.count(events + trialEvents, time, 0);
        levelValues = transposed(levels, run.catalog().levels.size());
    }

    private static double[][] transposed(List<double[]> looks, int count) {
        double[][] series = new double[count][];
        Arrays.setAll(
                series, i -> looks.stream().mapToDouble(values -> values[i]).toArray());
        return series;
    }

    /** What a steady-state pilot saw after its start. */
    PilotPath path() {
        double[][] late = WarmUp.late(rows);
        return new PilotPath(
                run.catalog(),
                () -> new PathRun(subject.model, subject.setup, options.seed, ObservedModel.PILOT, false),
                late,
                SegmentSums.sum(late, 0, late.length),
                levelValues,
                transposed(rates, run.catalog().line.groups.size()),
                scale / rate());
    }

    /** The trial of controls from value functions, which is run once. */
    ValueTrial valueTrial(Options settings) {
        if (valueTrial == null) {
            valueTrial = ValueTrial.of(this, settings);
        }
        return valueTrial;
    }

    /** Counts the work of a trial. */
    void spend(long more, double moreTime) {
        trialEvents += more;
        meter.count(more, moreTime, 0);
    }

    /** The events of this pilot and its trials. */
    public long spent() {
        return events + trialEvents;
    }

    /** Says whether one replication tells all. A user's own source of chance has a warning, and needs many. */
    public boolean isClockwork() {
        return !random && !subject.hasMistakes() && (!run.catalog().hasQuantiles() || scale < QUANTILE_EVENTS / 8.0);
    }

    /** The events in a unit of time. */
    public double rate() {
        return (double) Math.max(1, events) / time;
    }

    private double[] read(PathRun from) {
        double[] row = new double[from.width()];
        from.read(row, 0);
        look(from);
        return row;
    }

    private void look(PathRun at) {
        if (levels.size() == 2 * BATCHES) {
            levels.subList(0, BATCHES).clear();
            rates.subList(0, BATCHES).clear();
        }
        levels.add(at.catalog().levels.stream().mapToDouble(Level::value).toArray());
        rates.add(
                at.catalog().line.groups.stream().mapToDouble(ClockGroup::pace).toArray());
        highestRate = Math.max(highestRate, at.totalRate());
    }

    private boolean cancelled(boolean whole) {
        failure = whole ? null : meter.status();
        return !whole;
    }

    private void replicate() {
        boolean quantiles = run.catalog().hasQuantiles();
        long most =
                options.replications > 0 && !quantiles ? Math.max(1, options.replications / 16) : quantiles ? 4096 : 64;
        long enough = Math.min(
                quantiles ? 2 * QUANTILE_EVENTS : 1 << 14, options.events > 0 ? options.events / 10 : Long.MAX_VALUE);
        while (true) {
            for (int look = 1; look <= LOOKS; look++) {
                if (cancelled(current.toTime(options.horizon * look / LOOKS, true))) {
                    return;
                }
                look(current);
            }
            if (cancelled(current.end())) {
                return;
            }
            random |= current.wasRandom();
            if (current != run) {
                run.absorb(current);
            }
            scale = Math.max(1, (double) (events + current.events()) / (double) -index);
            // A second replication makes each value a repeat, which gives a quantile its own thresholds.
            if (-index >= most || events + current.events() >= enough || (!random && index < ObservedModel.PILOT)) {
                settled = true;
                return;
            }
            events += current.events();
            time += current.now();
            current = new PathRun(subject.model, subject.setup, options.seed, --index, false);
            current.cancelWhen(meter::stopped);
        }
    }

    private void step() {
        long enough = run.catalog().hasQuantiles() ? 8 * QUANTILE_EVENTS : 1 << 12;
        if (!cancelled(run.toEvents(Math.min(enough, options.events > 0 ? 1 + options.events / 10 : enough)))) {
            scale = (double) run.events() / Math.max(1, run.now());
            settled = true;
        }
    }

    private void grow() {
        long mostEvents = options.events > 0 ? Math.max(1, options.events / 10) : Long.MAX_VALUE;
        double mostTime = options.time > 0 ? options.time / 10 : Double.POSITIVE_INFINITY;
        long size = period > 0 ? 1 : Math.max(1, Math.min(Math.max(128, run.width()), mostEvents / BATCHES));
        List<double[]> batches = new ArrayList<>();
        for (long position = size; ; position += size) {
            if (cancelled(period > 0 ? run.toTime((double) position * period, false) : run.toEvents(position))) {
                return;
            }
            batches.add(read(run));
            boolean last = run.now() > 0 && (run.events() >= mostEvents || run.now() >= mostTime);
            // Whole periods can be long, and their batches need fewer doublings.
            boolean early = period > 0 && batches.size() == BATCHES / 4 && run.events() > 1 << 20;
            if (batches.size() == BATCHES || last || early) {
                rows = batches.toArray(double[][]::new);
                if (run.now() > 0 && (judge() || last)) {
                    return;
                }
                if (batches.size() == BATCHES) {
                    batches = new ArrayList<>(Arrays.asList(SegmentSums.group(rows, BATCHES / 2)));
                    size *= 2;
                }
            }
        }
    }

    private void spanSlowCycles() {
        if (!options.isFixed() && failure == null && !run.isRecursion()) {
            double cycle = SlowCycles.longest(run, !ModelCheck.isBuiltIn(ObservedModel.bare(subject.model)));
            lingering = Math.max(lingering, cycle * (double) run.events() / run.now());
            warmup = Math.max(warmup, lingering);
        }
    }

    private void tryOtherStart() {
        DeclaredFacts facts = run.catalog().facts;
        alternates = facts.otherStart != null && !facts.triesOtherStart;
        if (facts.triesOtherStart && failure == null && settled && run.wasRandom()) {
            FullStart trial = new FullStart(this);
            try {
                alternates = trial.lingers(meter::stopped);
            } catch (Halt halt) {
                // The parts that start full will meet it too, and report it.
                alternates = true;
            }
            trialEvents = trial.path().events();
        }
    }

    /** The thresholds of each quantile. */
    Map<String, QuantileGrid> grids() {
        Map<String, QuantileGrid> grids = run.catalog().grids();
        grids.putAll(refined);
        return grids;
    }

    /** Gives some quantiles other thresholds. */
    public void refine(Map<String, QuantileGrid> grids) {
        refined.putAll(grids);
    }

    /** The laws that the model draws from. */
    public List<DrawnLaw> laws() {
        return DrawnLaw.of(run.catalog());
    }

    /** Sets the scale and the warm-up from the batches so far, and says whether the pilot can end. */
    private boolean judge() {
        Catalog catalog = run.catalog();
        WarmUp found = WarmUp.judge(catalog, watched, rows, run.events());
        scale = found.memory();
        warmup = found.events();
        lingering = found.lingering();
        settled = found.settled();
        boolean pastStart = run.now() >= 2 * catalog.facts.warmup;
        if (!settled && pastStart && run.events() >= Drift.EVENTS) {
            String drifting = Drift.find(catalog, WarmUp.late(rows), 0);
            if (drifting != null) {
                throw new Halt(Halt.Reason.UNSTABLE, drifting);
            }
        }
        return settled && pastStart && (run.events() >= QUANTILE_EVENTS || !catalog.hasQuantiles());
    }

    /** About how many events a fixed amount of work leaves after this pilot. */
    double work(Options settings) {
        if (settings.replications > 0) {
            return (double) settings.replications * scale;
        }
        return settings.events > 0 ? Math.max(1, (double) (settings.events - spent())) : settings.time * rate();
    }

    /** Why a pilot that has a failure could not go on. */
    public String whyFailed() {
        return message.isEmpty() ? "stopped before the pilot run had settled, so there are no intervals" : message;
    }
}
