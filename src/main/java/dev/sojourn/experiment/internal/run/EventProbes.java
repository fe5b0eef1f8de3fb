package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.Halt;
import dev.sojourn.engine.internal.count.Acceleration;
import dev.sojourn.engine.internal.count.EventCounts;
import dev.sojourn.engine.internal.count.PossibleEvent;
import dev.sojourn.engine.internal.split.NotRestorable;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.estimators.internal.guard.SeldomEvent;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.experiment.internal.part.PartOutcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The probes of some seldom events, as they stood when they were found. Each probe runs when it is first needed. A probe may show
 * <em>sequels</em>: events that only these give a chance, and that are seldom again, as an accident is after a near miss. Further
 * probes make those come too.
 */
final class EventProbes {
    /** A probe is lengthened, up to the length of the run, until it has this many picks or cancelled readings to take over. */
    private static final double CHANCES = 32;

    /** Probes have streams of their own, far beyond those of any part or replication. */
    private static final long FIRST_STREAM = 1L << 60;

    private static final int MOST_NAMED = 3;

    final List<PossibleEvent> events;

    private final SequentialRun run;
    private final Options options;
    private final WorkMeter meter;
    private final double ticks;
    /** The simulated time in a tick, and the paths, of each arm. */
    private final double timePerTick;

    private final double paths;
    private final PartExtent extent;
    /** Those that these probes force, as the earlier probes counted them. */
    private final List<PossibleEvent> sequels;
    /** At most how likely the sequels are by themselves, over how likely they are here; or NaN. */
    private final double odds;

    private final Map<Double, SeldomEvent.Probe> probes = new HashMap<>();
    private @Nullable List<Arm> fitted;
    private @Nullable EventProbes next;

    EventProbes(SequentialRun run, Options options, WorkMeter meter, List<PossibleEvent> events) {
        this(run, options, meter, events, List.of(), 1);
    }

    private EventProbes(
            SequentialRun run,
            Options options,
            WorkMeter meter,
            List<PossibleEvent> events,
            List<PossibleEvent> sequels,
            double odds) {
        this.run = run;
        this.options = options;
        this.meter = meter;
        this.events = events;
        this.sequels = sequels;
        this.odds = odds;
        ticks = (double) run.totals.countedTicks;
        timePerTick = run.totals.timePerTick();
        paths = run.totals.countedPaths;
        PartExtent first = run.plan.schedule().start().next();
        double chances = events.stream()
                .filter(event -> event.left() == 0)
                .mapToDouble(PossibleEvent::chances)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        long length = Math.max(first.length(), (long) (ticks * Math.min(1, CHANCES / chances)));
        extent = new PartExtent(FIRST_STREAM, first.warmup(), length, length, length);
    }

    /** The guard for those of the events that are still seldom, and those for their sequels, up to so many in all. */
    Stream<SeldomEvent> guards(Map<PossibleEvent.Key, PossibleEvent> seldom, int most) {
        return guard(seldom).stream().flatMap(guard -> {
            if (most == 1 || !Rarity.isTooRare(guard.count())) {
                return Stream.of(guard);
            }
            probe(SeldomEvent.DENSE);
            return Stream.concat(Stream.of(guard), next == null ? Stream.of() : next.guards(seldom, most - 1));
        });
    }

    Optional<SeldomEvent> guard(Map<PossibleEvent.Key, PossibleEvent> seldom) {
        List<PossibleEvent> still = events.stream()
                .map(event -> seldom.get(event.key()))
                .filter(Objects::nonNull)
                .toList();
        if (still.isEmpty()) {
            return Optional.empty();
        }
        boolean own = sequels.isEmpty();
        double atStake = still.stream()
                .mapToDouble(event -> event.count() + event.expected())
                .max()
                .orElseThrow();
        return Optional.of(new SeldomEvent(
                inWords(still)
                        + (own
                                ? ""
                                : ", which can lead to "
                                        + sequels.get(sequels.size() - 1).name()),
                still.stream().mapToDouble(PossibleEvent::count).min().orElseThrow(),
                atStake * odds,
                own && still.stream().anyMatch(event -> run.totals.outlastsWarmup(event, run.plan))
                        ? run.totals.paths
                        : 0,
                own && !options.isFixed() && still.stream().anyMatch(run.totals::isScarce),
                still.stream().anyMatch(this::isWithinReach),
                () -> probe(SeldomEvent.DENSE),
                () -> probe(SeldomEvent.SPARSE)));
    }

    private static String inWords(List<PossibleEvent> all) {
        return all.stream().limit(MOST_NAMED).map(PossibleEvent::inWords).collect(Collectors.joining(", and "))
                + (all.size() > MOST_NAMED ? ", and " + (all.size() - MOST_NAMED) + " more events are as seldom" : "");
    }

    private boolean isWithinReach(PossibleEvent event) {
        double expected = Double.isNaN(event.expected()) ? event.count() : event.expected();
        return expected == 0
                ? run.totals.work() < StoppingRule.PATIENCE
                : !Rarity.isTooRare(expected * run.totals.reach());
    }

    private SeldomEvent.Probe probe(double wanted) {
        SeldomEvent.Probe probe = probes.computeIfAbsent(wanted, this::simulate);
        // The run has grown since.
        return new SeldomEvent.Probe(
                probe.sums(), (double) extent.length() / (double) run.totals.ticks, probe.events(), probe.cutShort());
    }

    private Map<PossibleEvent.Key, Acceleration.Boost> boosts(double wanted) {
        Map<PossibleEvent.Key, Acceleration.Boost> boosts = new HashMap<>();
        events.forEach(event -> boosts.put(event.key(), boost(event, wanted)));
        sequels.forEach(event -> boosts.put(event.key(), new Acceleration.Boost(Acceleration.MOST, 0)));
        return boosts;
    }

    private Stream<Arm> forcing(List<Arm> arms, double wanted) {
        Acceleration acceleration = new Acceleration(boosts(wanted));
        return arms.stream().map(arm -> arm.with(setup -> setup.accelerated(acceleration)));
    }

    /** Both probes are fitted to the dense one, as the sparse one has too few events to learn from. */
    private List<Arm> arms(double wanted) {
        if (fitted == null) {
            fitted = forcing(run.layout().arms(), SeldomEvent.DENSE)
                    .map(run.forProbe)
                    .toList();
        }
        return forcing(fitted, wanted).toList();
    }

    private SeldomEvent.Probe simulate(double wanted) {
        Set<PossibleEvent.Key> own = events.stream().map(PossibleEvent::key).collect(Collectors.toSet());
        PartOutcome outcome;
        try {
            outcome = new Part(arms(wanted), run.plan.cut().plain(), options.seed, extent).run(meter::stopped);
        } catch (PartFailure | Halt | NotRestorable failure) {
            // The model need not be ready for a clock that fires before its time.
            return new SeldomEvent.Probe(null, 1, wanted, false);
        }
        meter.count(outcome.events(), outcome.time(), 0);
        double came = outcome.counts().stream()
                .mapToDouble(counts -> counts.events(false).stream()
                        .filter(event -> own.contains(event.key()))
                        .mapToDouble(this::came)
                        .sum())
                .max()
                .orElse(0);
        Predicate<PossibleEvent> isNew = newIn(boosts(wanted).keySet());
        // A clock that outlasts the probe, such as that of a very long stay, has shown only its start.
        boolean complete = outcome.whole()
                && (options.terminating()
                        || eventsOf(outcome.counts())
                                .noneMatch(
                                        event -> isNew.test(event) && event.left() > event.count() + event.chances()));
        if (complete && wanted == SeldomEvent.DENSE) {
            follow(eventsOf(outcome.counts()).filter(isNew));
        }
        return new SeldomEvent.Probe(
                complete ? outcome.rows()[0] : null,
                1,
                came / events.size(),
                !outcome.whole() && outcome.halt() == null);
    }

    private Stream<PossibleEvent> eventsOf(List<EventCounts> arms) {
        return arms.stream().flatMap(counts -> counts.events(options.terminating()).stream());
    }

    /** Tells the events that are not forced, and that have had few chances in the run itself. */
    private Predicate<PossibleEvent> newIn(Set<PossibleEvent.Key> forced) {
        Set<PossibleEvent.Key> usual = eventsOf(run.totals.counts)
                .filter(event -> event.left() > 0 || !Rarity.isTooRare(event.count() + event.chances()))
                .map(PossibleEvent::key)
                .collect(Collectors.toSet());
        return event -> !usual.contains(event.key()) && !forced.contains(event.key());
    }

    /** Prepares the probes of those that had many chances in this one, and still hardly came. */
    private void follow(Stream<PossibleEvent> fresh) {
        List<PossibleEvent> found = fresh.filter(
                        event -> Rarity.isTooRare(event.count()) && !Rarity.isTooRare(event.chances() + event.left()))
                .toList();
        if (!found.isEmpty()) {
            double chance = found.stream()
                    .mapToDouble(event -> (event.count() + event.expected()) / (event.chances() + event.left()))
                    .max()
                    .orElseThrow();
            next = new EventProbes(
                    run,
                    options,
                    meter,
                    events,
                    Stream.concat(sequels.stream(), found.stream()).toList(),
                    odds * chance * found.size() / Acceleration.MOST);
        }
    }

    /** A clock that fires only once may do so in the probe's warm-up. It is then no longer set. */
    private double came(PossibleEvent probed) {
        boolean spent = !options.terminating()
                && probed.count() + probed.left() + probed.chances() == 0
                && events.stream().anyMatch(event -> event.key().equals(probed.key()) && event.left() >= paths);
        return spent ? 1 : probed.count();
    }

    /** Takes over picks or readings where there are enough, and otherwise adds a rate to the clocks that run on. */
    private Acceleration.Boost boost(PossibleEvent event, double wanted) {
        double chances = event.chances() * (double) extent.length() / ticks;
        if (event.left() == 0 || chances >= wanted / Acceleration.MOST) {
            return new Acceleration.Boost(Math.min(Acceleration.MOST, wanted / chances), 0);
        }
        return new Acceleration.Boost(
                0, wanted / (timePerTick * (double) extent.length() * Math.max(1, event.left() / paths)));
    }
}
