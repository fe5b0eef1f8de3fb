package dev.sojourn.experiment.internal.plan;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.clock.NotMarkov;
import dev.sojourn.engine.internal.split.NotRestorable;
import dev.sojourn.engine.internal.split.SplitPath;
import dev.sojourn.engine.internal.split.Thresholds;
import dev.sojourn.engine.internal.tally.Columns;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.experiment.internal.part.SplittingArm;
import dev.sojourn.internal.NumberText;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The pilot of a splitting run. It climbs: each round splits at the thresholds so far, and so sees the tails of the importance
 * functions a little further. It ends once the rare events have come often enough. It takes half of a fixed number of events at most, and its data are not used.
 */
public final class ThresholdSearch {
    /** The separate stretches or replications that must have met each event. */
    private static final int ENOUGH = 32;

    /** The stretches in a round at first. A round that gets no further is followed by one twice as long. */
    private static final int ROUND = 32;

    /** Once the events are in sight, so many more thresholds are all that can help. */
    private static final int BEYOND = 2;

    /** The most thresholds of a function, which reach a tail of 3e-39. */
    public static final int MOST = 128;

    /** The counted work after which it gives up: without getting further, and in all. */
    private static final double PATIENCE = 2e7;

    private static final double MOST_WORK = 1e8;

    /** Copying so many fields costs about as much as an event, and building a small model as much as so many events. */
    private static final double FIELDS_IN_AN_EVENT = 32;

    private static final double REPLICATION_COST = 32;

    /** Its streams lie apart from those of the parts and of the other pilots. */
    private static final long FIRST_STREAM = -(1L << 40);

    private final PilotRun pilot;
    private final Options options;
    private final WorkMeter meter;
    private final double mostWork;
    private final List<Predicate<double[]>> events;
    private final int[] seen;
    private final List<ImportanceTail> tails;
    private SplittingArm arm;
    private @Nullable SplitPath path;
    private long index = FIRST_STREAM;
    private double work;
    private @Nullable String failure;

    /** Since the events came in sight, or else in the latest round: all events, those of the main path, and the counted work. */
    private double lateEvents;

    private double lateMainEvents;
    private double lateWork;
    private double lateSightings;

    /**
     * Runs the search.
     *
     * @param events each says of a row whether a rare event came in it
     * @param deepest the most thresholds of one function
     */
    public ThresholdSearch(
            PilotRun pilot, SplittingArm start, List<Predicate<double[]>> events, int deepest, WorkMeter meter) {
        this(pilot, pilot.options, start, events, deepest, MOST_WORK, meter);
    }

    private ThresholdSearch(
            PilotRun pilot,
            Options options,
            SplittingArm start,
            List<Predicate<double[]>> events,
            int deepest,
            double mostWork,
            WorkMeter meter) {
        this.pilot = pilot;
        this.events = events;
        this.meter = meter;
        this.options = options;
        this.mostWork = mostWork;
        arm = start;
        seen = new int[events.size()];
        tails = IntStream.range(0, start.thresholds().names().size())
                .mapToObj(ImportanceTail::new)
                .toList();
        try {
            climb(deepest, options.events > 0 ? (double) meter.events + options.events / 2.0 : Double.MAX_VALUE);
            if (options.events > 0) {
                measureGrowth();
            }
        } catch (Halt | NotMarkov | NotRestorable e) {
            throw e;
        } catch (RuntimeException | AssertionError | StackOverflowError e) {
            throw new PartFailure(
                    new PartFailure.Origin(arm, options.seed, false),
                    index,
                    path == null ? 0 : path.now(),
                    path == null ? 0 : path.events(),
                    e);
        }
    }

    private void climb(int deepest, double lastEvent) {
        int most = deepest;
        long stretches = ROUND;
        double workAtProgress = 0;
        for (int furthest = 0; leastSeen() < ENOUGH; ) {
            if (leastSeen() < ImportanceTail.SUPPORT) {
                lateEvents = lateMainEvents = lateWork = lateSightings = 0;
            }
            int sightings = leastSeen();
            for (long i = 0; i < stretches; i++) {
                if (!stretch(i == 0 || options.terminating())
                        || (double) meter.events >= lastEvent
                        || work > mostWork) {
                    failure = "its pilot ran out of work" + soFar();
                    return;
                }
            }
            lateSightings += leastSeen() - sightings;
            tails.forEach(tail -> tail.endRound(arm.thresholds()));
            if (leastSeen() >= ImportanceTail.SUPPORT) {
                most = Math.min(most, arm.thresholds().longest() + BEYOND);
            }
            int limit = most;
            arm = arm.at(new Thresholds(
                    arm.thresholds().names(),
                    tails.stream().map(tail -> tail.thresholds(limit)).toArray(double[][]::new)));
            boolean further = arm.thresholds().longest() > furthest;
            furthest = Math.max(furthest, arm.thresholds().longest());
            workAtProgress = further || leastSeen() > sightings ? work : workAtProgress;
            stretches *= further ? 1 : 2;
            if (work - workAtProgress > PATIENCE || (furthest >= deepest && leastSeen() == 0)) {
                failure = "its pilot did not come to the event" + soFar();
                return;
            }
        }
    }

    /** A fixed number of events must be turned into a length of the main path, so a tenth goes to measuring their ratio. */
    private void measureGrowth() {
        lateEvents = lateMainEvents = 0;
        boolean going = stretch(true);
        // A replication may have no events at all.
        for (long made = 1; going && Math.max(lateEvents, (double) made) < options.events / 10.0; made++) {
            going = stretch(options.terminating());
        }
    }

    private String soFar() {
        return ", having climbed to states with a chance of about "
                + NumberText.of(Math.scalb(1.0, -arm.thresholds().longest()));
    }

    private int leastSeen() {
        return Arrays.stream(seen).min().orElseThrow();
    }

    /** Runs one replication, or one nearly independent stretch of the steady state. Returns false if it was cancelled. */
    private boolean stretch(boolean fresh) {
        SplitPath current = path == null || fresh ? arm.open(options.seed, --index) : path;
        path = current;
        double[] row = new double[arm.span()];
        if (fresh) {
            current.cancelWhen(meter::stopped);
            if (!options.terminating()) {
                current.toEvents((long) Math.min(pilot.warmup, ROUND * pilot.scale));
                current.read(new double[row.length], 0);
                work += (double) current.work();
                meter.count(current.work(), current.now(), 0);
            }
            current.showTo(this::visit);
        }
        long before = current.work();
        long main = current.events();
        double time = current.now();
        double fields = current.copiedFields();
        boolean whole;
        if (options.terminating()) {
            visit(current.importance(), REPLICATION_COST);
            whole = current.toTime(options.horizon, true) && current.end();
            row[Columns.RUNS] = 1;
        } else {
            whole = current.toEvents(main + (long) Math.ceil(pilot.scale));
        }
        current.read(row, 0);
        long done = current.work() - before;
        double cost = (double) done
                + (current.copiedFields() - fields) / FIELDS_IN_AN_EVENT
                + (options.terminating() ? REPLICATION_COST : 0);
        work += cost;
        lateWork += cost;
        lateEvents += (double) done;
        lateMainEvents += (double) (current.events() - main);
        meter.count(done, current.now() - time, 0);
        tails.forEach(ImportanceTail::endStretch);
        for (int i = 0; i < seen.length; i++) {
            seen[i] += events.get(i).test(row) ? 1 : 0;
        }
        return whole;
    }

    private void visit(double[] values, double weight) {
        for (int j = 0; j < values.length; j++) {
            tails.get(j).add(values[j], weight);
        }
    }

    /** The model with the thresholds that were found. */
    public SplittingArm arm() {
        return arm;
    }

    /**
     * The model with seldom events forced, and with thresholds of its own. These would split it without end where the forced
     * events make the climb easy. If they make it harder, they do no harm, so the search goes no further than this one did.
     */
    public SplittingArm forProbe(SplittingArm forced) {
        return new ThresholdSearch(
                        pilot,
                        options.with(o -> o.events = 0),
                        forced.at(Thresholds.none(arm.thresholds().names())),
                        events,
                        arm.thresholds().longest(),
                        work,
                        meter)
                .arm;
    }

    /** Why it did not meet the events often enough, or null if it did. */
    public @Nullable String failure() {
        return failure;
    }

    /** The events of all copies for each one of the main path. */
    public double growth() {
        return lateMainEvents > 0 ? lateEvents / lateMainEvents : 1;
    }

    /** The counted work for each stretch that met the rarest event. */
    public double workForASighting() {
        return lateWork / lateSightings;
    }
}
