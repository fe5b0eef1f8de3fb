package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.DeclaredMeasure;
import dev.sojourn.engine.internal.EngineSetup;
import dev.sojourn.engine.internal.clock.ClockGroup;
import dev.sojourn.engine.internal.tally.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds a stream of arrivals whose clock is not set again, where other clocks or a horizon keep the run going. A clock may
 * well fire only once, so it is named only if a measure then dies out too.
 */
final class IdleClockCheck {
    private static final int EVENTS = 256;

    /** A suspect is followed for so long, since its transition may only have begun a long spell in another state. */
    private static final int LONGEST = 1 << 16;

    /** In a terminating run, a stream is a clock that would have fired at least this often. */
    private static final int STREAM = 20;

    private IdleClockCheck() {}

    static Optional<String> warning(Model model, Catalog described, long seed) {
        EngineSetup setup = described.setup;
        if (setup.isOpenEnded()) {
            return Optional.empty();
        }
        ShortPath path = new ShortPath(model, setup, seed, 0);
        List<ClockGroup> suspects = new ArrayList<>(path.run.catalog().line.groups);
        int[] firings = new int[suspects.size()];
        suspects.removeIf(group -> !mayBeStream(group, setup));
        path.run.lead(timer -> firings[timer.group.index]++);
        double half = Math.min(setup.horizon(), EngineSetup.OPEN_END) / 2;
        for (int events = EVENTS; events <= LONGEST && !suspects.isEmpty(); events *= 2) {
            path.upTo(half, events);
            suspects.removeIf(group -> firings[group.index] != 1 || group.running() > 0);
        }
        // In steady state, a path that runs out of events has its own message.
        if (suspects.isEmpty() || path.isOver() || (!setup.terminating() && path.run.events() < LONGEST)) {
            return Optional.empty();
        }
        path.sums();
        double[] late = path.upTo(2 * LONGEST).sums();
        return suspects.stream()
                .filter(group -> firings[group.index] == 1 && group.running() == 0)
                .findFirst()
                .flatMap(group -> described.measures.values().stream()
                        .filter(measure -> diesOut(measure, late, setup))
                        .findFirst()
                        .map(measure -> "clock '" + group.name + "' fires once and is never set again, and "
                                + measure.name + " then dies out. If it stands for a stream of arrivals, call set() on"
                                + " it in its own transition"));
    }

    private static boolean mayBeStream(ClockGroup group, EngineSetup setup) {
        return group.running() == 1
                && group.source.law != null
                && group.source.wasRandom()
                && (!setup.terminating() || group.unitRate * setup.horizon() > STREAM);
    }

    /** Up to a horizon only averages over time count, as a project that is finished early has no others. */
    private static boolean diesOut(DeclaredMeasure measure, double[] late, EngineSetup setup) {
        var natural = measure.natural;
        if (natural == null
                || natural.columns().isEmpty()
                || (setup.terminating() && !natural.columns().get(Columns.TIME))) {
            return false;
        }
        double value = natural.value(late);
        return value == 0 || Double.isNaN(value);
    }
}
