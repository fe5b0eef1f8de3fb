package dev.sojourn.experiment;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredFacts;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.formula.Formula;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.engine.internal.tally.LevelTally;
import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.estimators.internal.Estimators;
import dev.sojourn.experiment.internal.Arm;
import dev.sojourn.experiment.internal.ModelArm;
import dev.sojourn.experiment.internal.PartFailure;
import dev.sojourn.internal.NumberText;
import dev.sojourn.stats.internal.Segments;
import dev.sojourn.stats.internal.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A short run that tells how a model behaves. In steady state it doubles in length until 128 batches of it are only mildly
 * correlated and MSER finds the transient in their first quarter. It counts events or periods, so that nothing depends on
 * the unit of time.
 */
final class Pilot {
    private static final int BATCHES = 128;
    private static final int OTHER_MEASURES = 48;
    /** A level that has grown along a straight line for this many events is taken to go on doing so. */
    private static final long DRIFT_EVENTS = 1L << 23;

    final Subject subject;
    /** The pilot's own run, or its first replication. */
    final PathRun run;

    double[][] rows = {};
    double[][] levelValues;
    long events;
    double time;
    /** The events in a replication, or in a stretch that is nearly independent of the next. */
    double scale;
    /** The events that the start affects. */
    double warmup;

    boolean settled;
    double highestRate;

    @Nullable
    Status failure;

    String message = "";

    private final Options options;
    private final Meter meter;
    private final double period;
    private final List<double[]> levels = new ArrayList<>();
    private long index = Subject.PILOT;
    private PathRun current;

    /** @param independent whether the model's steps are independent replications */
    Pilot(Subject subject, Options options, List<String> watched, boolean independent, Meter meter) {
        this.subject = subject;
        this.options = options;
        this.meter = meter;
        run = new PathRun(subject.model, subject.setup, options.seed, index, true);
        current = run;
        period = run.catalog().facts.period;
        run.cancelWhen(meter::stopped);
        try {
            if (options.terminating()) {
                replicate();
            } else if (independent) {
                step();
            } else {
                grow(watched);
            }
        } catch (Halt halt) {
            failure = Study.statusOf(halt.reason());
            message = String.valueOf(halt.getMessage());
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            Arm arm = new ModelArm(subject.model, subject.setup, 0, run.width(), run.width());
            throw new PartFailure(
                    new PartFailure.Origin(arm, options.seed, false), index, current.now(), current.events(), e);
        }
        if (failure != null && rows.length == 0) {
            rows = new double[][] {read(current)};
            rows[0][Columns.RUNS] = options.terminating() ? 1 : 0;
        }
        events += current.events();
        time += current.now();
        // A law with a rare, huge value looks tame until that value has come a few times. A milder long tail still
        // hides
        // slow swings from a short pilot.
        for (VariateStream source :
                independent || options.terminating() ? List.<VariateStream>of() : run.catalog().sources) {
            double draws = source.drawsToShowItsTail();
            scale = Math.max(scale, Math.max(draws / 512, Math.min(1024, draws / 12)));
        }
        meter.count(events, time, 0);
        levelValues = new double[run.catalog().levels.size()][];
        Arrays.setAll(
                levelValues,
                level -> levels.stream().mapToDouble(values -> values[level]).toArray());
    }

    /** The events in a unit of time. */
    double rate() {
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
        }
        levels.add(at.catalog().levels.stream().mapToDouble(Level::value).toArray());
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
        long enough =
                Math.min(quantiles ? 1 << 18 : 1 << 14, options.events > 0 ? options.events / 10 : Long.MAX_VALUE);
        while (true) {
            for (int look = 1; look <= 16; look++) {
                if (cancelled(current.toTime(options.horizon * look / 16, true))) {
                    return;
                }
                look(current);
            }
            current.end();
            if (current != run) {
                run.absorb(current);
            }
            scale = Math.max(1, (double) (events + current.events()) / (double) -index);
            if (-index >= most || events + current.events() >= enough) {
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
        long enough = run.catalog().hasQuantiles() ? 1 << 20 : 1 << 12;
        if (!cancelled(run.toEvents(Math.min(enough, options.events > 0 ? 1 + options.events / 10 : enough)))) {
            scale = (double) run.events() / Math.max(1, run.now());
            settled = true;
        }
    }

    private void grow(List<String> watched) {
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
                if (run.now() > 0 && (judge(watched) || last)) {
                    return;
                }
                if (batches.size() == BATCHES) {
                    batches = new ArrayList<>(Arrays.asList(Segments.group(rows, BATCHES / 2)));
                    size *= 2;
                }
            }
        }
    }

    /** Sets the scale and the warm-up from the batches so far, and says whether the pilot can end. */
    private boolean judge(List<String> watched) {
        double size = Math.max(1, (double) run.events() / rows.length);
        if (rows.length < 16) {
            scale = (double) run.events();
            warmup = scale;
            return false;
        }
        double[][] late = Arrays.copyOfRange(rows, rows.length / 4, rows.length);
        double[] sums = Segments.sum(late, 0, late.length);
        Catalog catalog = run.catalog();
        List<Formula> formulas = new ArrayList<>();
        List<Formula> others = new ArrayList<>();
        catalog.levels.forEach(level -> others.add(Formula.of(level.average())));
        for (DeclaredMeasure target : catalog.measures.values()) {
            if (target.infinite == null) {
                (watched.contains(target.name) ? formulas : others).add(target.plain());
            }
        }
        int important = formulas.size();
        int extra = Math.min(others.size(), OTHER_MEASURES);
        for (int i = 0; i < extra; i++) {
            formulas.add(others.get(i * others.size() / extra));
        }
        double worst = 0;
        int dropped = 0;
        for (int i = 0; i < formulas.size(); i++) {
            double[] terms = Estimators.terms(formulas.get(i), rows, sums);
            double[] tail = Arrays.copyOfRange(terms, rows.length / 4, rows.length);
            double squares = Series.powers(tail, 2);
            // One episode of something rare says nothing about how fast the model mixes.
            if (squares > 0 && (squares * squares >= 5 * Series.powers(tail, 4) || !isRare(formulas.get(i), late))) {
                worst = Math.max(worst, Series.correlation(tail) - (i < Math.min(important, 8) ? 0 : 0.15));
                int cut = Series.truncation(terms);
                // MSER also cuts off a chance early swing. A transient stands well outside the later values.
                boolean transientSeen = terms[0] * terms[0] > 16 * squares / tail.length;
                dropped = transientSeen ? Math.max(dropped, cut) : dropped;
            }
        }
        boolean pastStart = run.now() >= 2 * catalog.facts.warmup;
        boolean enough = pastStart && (run.events() >= 1 << 17 || !catalog.hasQuantiles());
        settled = worst < 0.5 && dropped <= rows.length / 4;
        // For a process that forgets exponentially, short batches have a correlation of 1 - 2/3 length / memory.
        scale = size * (worst < 0.5 ? 1 : Math.min(16, 0.7 / (1 - Math.min(worst, 0.99))));
        warmup = Math.max((period > 0 && worst < 0.25 ? 2 : 10) * scale, 2 * dropped * size);
        warmup = Math.max(warmup, eventsUntil(catalog.facts.warmup));
        String drifting = drifting(catalog, late);
        if (!settled && pastStart && drifting != null && run.events() >= DRIFT_EVENTS) {
            throw new Halt(Halt.Reason.UNSTABLE, drifting);
        }
        return settled && enough;
    }

    /** The events in the batches that begin before a time. The rate may differ from that of the whole run. */
    private double eventsUntil(double end) {
        double count = 0;
        double now = 0;
        for (double[] row : rows) {
            count += now < end ? row[Columns.EVENTS] : 0;
            now += row[Columns.TIME];
        }
        return count;
    }

    /** Warns if the plan discards clearly less than this pilot, or the model itself, asks for. */
    void checkWarmup(Plan plan, List<String> warnings) {
        DeclaredFacts facts = run.catalog().facts;
        if (options.terminating() || facts.stationary || plan.analysis() == Analysis.REGENERATIVE) {
            return;
        }
        if (options.warmup < warmup / rate() / 4) {
            warnings.add("the warm-up may be too short: a pilot run suggests "
                    + NumberText.of(Math.max(warmup / rate(), facts.warmup)));
        } else if (plan.warmupTime() < facts.warmup / 2) {
            warnings.add("the warm-up is about " + NumberText.of(plan.warmupTime()) + ", but the model needs "
                    + NumberText.of(facts.warmup)
                    + ", so the estimates may be far from the steady state; "
                    + (options.warmup >= 0 ? "give a longer one" : "run longer"));
        }
    }

    private static boolean isRare(Formula formula, double[][] rows) {
        return 2 * Arrays.stream(rows).filter(row -> formula.value(row) > 0).count() < rows.length;
    }

    /** Names a level that grows steadily through the rows, or returns null. */
    static @Nullable String drifting(Catalog catalog, double[][] rows) {
        double[][] groups = Segments.group(rows, 32);
        for (LevelTally level : catalog.levels) {
            if (Series.drifts(Arrays.stream(groups)
                    .mapToDouble(row -> row[level.column] / row[Columns.TIME])
                    .toArray())) {
                return "'" + level.name + "' grows steadily throughout the run";
            }
        }
        return null;
    }
}
