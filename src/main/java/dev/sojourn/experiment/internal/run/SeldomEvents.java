package dev.sojourn.experiment.internal.run;

import dev.sojourn.engine.internal.count.EventCounts;
import dev.sojourn.engine.internal.count.PossibleEvent;
import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.guard.Rarity;
import dev.sojourn.estimators.internal.guard.SeldomEvent;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** The most seldom events in a row, each giving the next its chance, that are followed. */
    private static final int LONGEST_CHAIN = 3;

    private final SequentialRun run;
    private final Options options;
    private final WorkMeter meter;
    private final List<EventProbes> groups = new ArrayList<>();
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
                        examine(new EventProbes(run, options, meter, fresh), seldom, watched);
                    }
                });
        return groups.stream()
                .flatMap(group -> group.guards(seldom, LONGEST_CHAIN))
                .toList();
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
                if ((hardly
                                || (!options.isFixed() && run.totals.isScarce(event))
                                || run.totals.outlastsWarmup(event, run.plan))
                        && !timetable) {
                    seldom.merge(event.key(), event, (a, b) -> a.count() <= b.count() ? a : b);
                }
            }
        }
        return seldom;
    }

    private void examine(
            EventProbes group, Map<PossibleEvent.Key, PossibleEvent> seldom, List<MeasureSegments> watched) {
        int size = group.events.size();
        if (size > 1
                && splitsLeft > 0
                && watched.stream().anyMatch(group.guard(seldom).orElseThrow()::outweighsNoise)) {
            splitsLeft--;
            examine(new EventProbes(run, options, meter, group.events.subList(0, size / 2)), seldom, watched);
            examine(new EventProbes(run, options, meter, group.events.subList(size / 2, size)), seldom, watched);
        } else {
            groups.add(group);
        }
    }
}
