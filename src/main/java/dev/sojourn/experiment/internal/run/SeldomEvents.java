package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.count.Acceleration;
import dev.sojourn.engine.internal.count.EventCounts;
import dev.sojourn.engine.internal.count.PossibleEvent;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.estimators.internal.guard.SeldomEvent;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import dev.sojourn.experiment.internal.part.Arm;
import dev.sojourn.experiment.internal.part.Part;
import dev.sojourn.experiment.internal.part.PartExtent;
import dev.sojourn.experiment.internal.part.PartFailure;
import dev.sojourn.experiment.internal.part.PartOutcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds the events that a run has hardly met, and probes them for the {@link SeldomEvent} guard. They are probed together, so
 * that an ordinary model pays for one short run at most. A group that moves a watched measure is halved, to name the cause.
 */
final class SeldomEvents {
    /** The groups that may be split, in a run to a precision and in one of fixed work. */
    private static final int MOST_SPLITS = 6;

    private static final int MOST_FIXED_SPLITS = 2;

    /** A probe is lengthened, up to half of the run, until it has this many picks or cancelled readings to take over. */
    private static final double CHANCES = 32;

    /** Probes have streams of their own, far beyond those of any part or replication. */
    private static final long FIRST_STREAM = 1L << 60;

    private static final int MOST_NAMED = 3;

    private final SequentialRun run;
    private final Options options;
    private final WorkMeter meter;
    private final List<Group> groups = new ArrayList<>();
    private final Set<PossibleEvent.Key> known = new HashSet<>();
    private int splitsLeft;

    SeldomEvents(SequentialRun run, Options options, WorkMeter meter) {
        this.run = run;
        this.options = options;
        this.meter = meter;
        splitsLeft = options.isFixed() ? MOST_FIXED_SPLITS : MOST_SPLITS;
    }

    /** The guards for the events that are still seldom. */
    List<SeldomEvent> guards(List<MeasureSegments> watched) {
        Map<PossibleEvent.Key, PossibleEvent> seldom = seldom();
        seldom.values().stream()
                .filter(event -> known.add(event.key()))
                .collect(Collectors.partitioningBy(event -> Rarity.isTooRare(event.count())))
                .forEach((rare, fresh) -> {
                    if (!fresh.isEmpty()) {
                        examine(new Group(fresh), seldom, watched);
                    }
                });
        return groups.stream().flatMap(group -> group.guard(seldom).stream()).toList();
    }

    /** The events that had many chances, or were waiting to happen, and hardly came. Of several models, the one with the fewest counts. */
    private Map<PossibleEvent.Key, PossibleEvent> seldom() {
        boolean periodic = run.layout().models().stream().anyMatch(model -> model.catalog().facts.period > 0);
        Map<PossibleEvent.Key, PossibleEvent> seldom = new LinkedHashMap<>();
        for (EventCounts counts : run.totals.counts) {
            for (PossibleEvent event : counts.events(options.terminating())) {
                // A periodic model is run over whole periods, so a timetable, which fires in each, is met in full.
                boolean timetable = periodic
                        && event.source().kind() == EventCounts.Kind.TIMER
                        && 2 * event.count() >= (double) run.totals.countedTicks;
                boolean hardly =
                        Rarity.isTooRare(event.count()) && (event.left() > 0 || !Rarity.isTooRare(event.chances()));
                if ((hardly || isScarce(event) || outlastsWarmup(event)) && !timetable) {
                    seldom.merge(event.key(), event, (a, b) -> a.count() <= b.count() ? a : b);
                }
            }
        }
        return seldom;
    }

    /** Says whether an event has come, but not often enough for a run to choose to stop if the variance is its doing. */
    private boolean isScarce(PossibleEvent event) {
        return !options.isFixed()
                && !Rarity.isTooRare(event.count())
                && Rarity.isTooRareForVariance(event.count())
                && !Rarity.isTooRareForVariance(event.count() * run.totals.reach())
                && (event.left() > 0 || event.chances() * Acceleration.MOST > event.count());
    }

    /** Says whether a clock whose age matters fires less than once in a warm-up. */
    private boolean outlastsWarmup(PossibleEvent event) {
        return event.ages()
                && !options.terminating()
                && !run.plan.cut().regenerative()
                && event.count() * run.totals.warmupTime(run.plan)
                        < (double) run.totals.countedTicks * run.totals.timePerTick();
    }

    private void examine(Group group, Map<PossibleEvent.Key, PossibleEvent> seldom, List<MeasureSegments> watched) {
        int size = group.events.size();
        if (size > 1
                && splitsLeft > 0
                && watched.stream().anyMatch(group.guard(seldom).orElseThrow()::outweighsNoise)) {
            splitsLeft--;
            examine(new Group(group.events.subList(0, size / 2)), seldom, watched);
            examine(new Group(group.events.subList(size / 2, size)), seldom, watched);
        } else {
            groups.add(group);
        }
    }

    /** Events that are probed together, as they stood when they were found. Each probe runs when it is first needed. */
    private final class Group {
        private final List<PossibleEvent> events;
        private final double ticks = (double) run.totals.countedTicks;
        /** The simulated time in a tick, and the paths, of each arm. */
        private final double timePerTick = run.totals.timePerTick();

        private final double paths = run.totals.countedPaths;
        private final Map<Double, SeldomEvent.Probe> probes = new HashMap<>();
        private final PartExtent extent;

        Group(List<PossibleEvent> events) {
            this.events = events;
            PartExtent first = run.plan.schedule().start().next();
            double chances = events.stream()
                    .filter(event -> event.left() == 0)
                    .mapToDouble(PossibleEvent::chances)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
            long length = Math.max(first.length(), (long) (ticks * Math.min(0.5, CHANCES / chances)));
            extent = new PartExtent(FIRST_STREAM, first.warmup(), length, length, length);
        }

        Optional<SeldomEvent> guard(Map<PossibleEvent.Key, PossibleEvent> seldom) {
            List<PossibleEvent> still = events.stream()
                    .map(event -> seldom.get(event.key()))
                    .filter(Objects::nonNull)
                    .toList();
            if (still.isEmpty()) {
                return Optional.empty();
            }
            String what =
                    still.stream().limit(MOST_NAMED).map(PossibleEvent::inWords).collect(Collectors.joining(", and "))
                            + (still.size() > MOST_NAMED
                                    ? ", and " + (still.size() - MOST_NAMED) + " more events are as seldom"
                                    : "");
            return Optional.of(new SeldomEvent(
                    what,
                    still.stream().mapToDouble(PossibleEvent::count).min().orElseThrow(),
                    options.terminating()
                            ? still.stream()
                                    .mapToDouble(event -> event.count() + event.expected())
                                    .max()
                                    .orElseThrow()
                            : Double.NaN,
                    still.stream().anyMatch(SeldomEvents.this::outlastsWarmup) ? run.totals.paths : 0,
                    still.stream().anyMatch(SeldomEvents.this::isScarce),
                    still.stream().anyMatch(this::isWithinReach),
                    () -> probe(SeldomEvent.DENSE),
                    () -> probe(SeldomEvent.SPARSE)));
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
                    probe.sums(),
                    (double) extent.length() / (double) run.totals.ticks,
                    probe.events(),
                    probe.cutShort());
        }

        private SeldomEvent.Probe simulate(double wanted) {
            Map<PossibleEvent.Key, Acceleration.Boost> boosts = new HashMap<>();
            events.forEach(event -> boosts.put(event.key(), boost(event, wanted)));
            List<Arm> arms = run.layout().arms().stream()
                    .map(arm -> arm.with(setup -> setup.accelerated(new Acceleration(boosts))))
                    .toList();
            PartOutcome outcome;
            try {
                outcome = new Part(arms, run.plan.cut().plain(), options.seed, extent).run(meter::stopped);
            } catch (PartFailure failure) {
                // The model need not be ready for a clock that fires before its time.
                return new SeldomEvent.Probe(null, 1, wanted, false);
            }
            meter.count(outcome.events(), outcome.time(), 0);
            double came = outcome.counts().stream()
                    .mapToDouble(counts -> counts.events(false).stream()
                            .filter(event -> boosts.containsKey(event.key()))
                            .mapToDouble(this::came)
                            .sum())
                    .max()
                    .orElse(0);
            boolean complete = outcome.whole() && !leavesUnfinished(outcome, boosts.keySet());
            return new SeldomEvent.Probe(
                    complete ? outcome.rows()[0] : null,
                    1,
                    came / events.size(),
                    !outcome.whole() && outcome.halt() == null);
        }

        /** A clock that fires only once may do so in the probe's warm-up. It is then no longer set. */
        private double came(PossibleEvent probed) {
            boolean spent = !options.terminating()
                    && probed.count() + probed.left() + probed.chances() == 0
                    && events.stream().anyMatch(event -> event.key().equals(probed.key()) && event.left() >= paths);
            return spent ? 1 : probed.count();
        }

        /** Says whether the events set clocks that outlast the probe, such as that of a very long stay, so that it saw only their start. */
        private boolean leavesUnfinished(PartOutcome probe, Set<PossibleEvent.Key> boosted) {
            Set<PossibleEvent.Key> usual = run.totals.counts.stream()
                    .flatMap(counts -> counts.events(false).stream())
                    .filter(event -> event.left() > 0 || !Rarity.isTooRare(event.count() + event.chances()))
                    .map(PossibleEvent::key)
                    .collect(Collectors.toSet());
            return !options.terminating()
                    && probe.counts().stream()
                            .flatMap(counts -> counts.events(false).stream())
                            .anyMatch(event -> event.left() > event.count() + event.chances()
                                    && !usual.contains(event.key())
                                    && !boosted.contains(event.key()));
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
}
