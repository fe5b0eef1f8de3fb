package dev.sojourn.experiment.internal.run;

import dev.sojourn.estimators.internal.MeasureSegments;
import dev.sojourn.estimators.internal.guard.CoarseGrid;
import dev.sojourn.estimators.internal.guard.Guard;
import dev.sojourn.estimators.internal.guard.HeavyTail;
import dev.sojourn.estimators.internal.guard.NearBreak;
import dev.sojourn.estimators.internal.guard.OutOfRange;
import dev.sojourn.estimators.internal.guard.SeldomEvent;
import dev.sojourn.estimators.internal.guard.UnseenTally;
import dev.sojourn.experiment.internal.Options;
import dev.sojourn.experiment.internal.WorkMeter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The guards that need more than a measure's own segments: the engine's counts, the model's laws, and the parts' starts. */
final class RunGuards {
    private final SequentialRun run;
    private final Options options;
    private final SeldomEvents seldom;

    RunGuards(SequentialRun run, Options options, WorkMeter meter) {
        this.run = run;
        this.options = options;
        seldom = new SeldomEvents(run, options, meter);
    }

    /** The guards for the run as it stands, in the order to apply them. */
    List<Guard> now(List<MeasureSegments> watched) {
        List<Guard> guards =
                new ArrayList<>(List.of(new CoarseGrid(), new NearBreak(), new UnseenTally(!options.isFixed())));
        run.totals.twoRegimes().ifPresent(guards::add);
        run.totals.rises.forEach(rises -> rises.guard().ifPresent(guards::add));
        // Replications without chance are all alike, so what they have not met cannot happen.
        if (!options.unheeded.contains(SeldomEvent.class) && (run.totals.random || !options.terminating())) {
            guards.addAll(seldom.guards(watched));
        }
        guards.addAll(heavyTails());
        // A wider interval may reach out of the range again.
        guards.add(new OutOfRange());
        return guards;
    }

    private List<HeavyTail> heavyTails() {
        Map<String, Double> draws = new HashMap<>();
        run.totals.counts.forEach(
                counts -> counts.sources().forEach(source -> draws.merge(source.name(), source.draws(), Math::min)));
        return run.layout().laws().stream()
                .map(drawn -> {
                    double count = draws.getOrDefault(drawn.source(), 0.0);
                    return new HeavyTail(
                            drawn.source(),
                            drawn.law(),
                            drawn.needed(),
                            count,
                            count * run.totals.reach(),
                            drawn.moment());
                })
                .filter(HeavyTail::applies)
                .toList();
    }
}
