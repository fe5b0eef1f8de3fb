package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.EngineSetup;
import java.util.Optional;

/**
 * Finds state that outlives a build, and random numbers from outside the engine, by following a path twice. The second
 * time it takes turns with another path, as it would with other threads, so that shared state shows even if it happens
 * to be empty when a path ends.
 */
final class RepeatCheck {
    private static final int EVENTS = 1024;
    private static final int REPLICATIONS = 4;

    /** The events in a turn: few, and odd, so that turns do not fall in step with pairs of arrivals and departures. */
    private static final int TURN = 7;

    private RepeatCheck() {}

    static Optional<String> warning(Model model, Catalog described, long seed) {
        EngineSetup setup = described.setup;
        long left = EVENTS;
        for (int index = 0; index < (setup.terminating() ? REPLICATIONS : 1) && left > 0; index++) {
            ShortPath alone = new ShortPath(model, setup, seed, index);
            for (long events = TURN; events < left + TURN && !alone.isOver(); events += TURN) {
                alone.upTo(events);
            }
            Optional<OneOffFailure> thrown = alone.thrown();
            double[] first = finish(alone, setup);
            ShortPath again = new ShortPath(model, setup, seed, index);
            ShortPath other = new ShortPath(model, setup, seed, REPLICATIONS + index);
            for (long events = TURN; events < left + TURN && !again.isOver(); events += TURN) {
                other.upTo(events);
                again.upTo(events);
            }
            if (thrown.isPresent() && again.failure().isEmpty()) {
                throw thrown.get();
            }
            double[] second = finish(again, setup);
            if (first.length != second.length || !alone.failure().equals(again.failure())) {
                return Optional.of(message("did not go the same way"));
            }
            for (int column = first.length - 1; column >= 0; column--) {
                if (!ShortPath.agree(first[column], second[column])) {
                    return Optional.of(message("gave two values of '" + described.owner(column) + "'"));
                }
            }
            left -= alone.run.events();
        }
        return Optional.empty();
    }

    private static double[] finish(ShortPath path, EngineSetup setup) {
        return (setup.terminating() ? path.end() : path).sums();
    }

    private static String message(String symptom) {
        return "a path that was run twice on the same seed " + symptom + ", so the estimates cannot be trusted. Either"
                + " state is kept outside build and shared between runs, or random numbers come from outside the"
                + " engine, as from Math.random(). Create all changing state inside build (an observer's inside"
                + " attach), and draw with sim.clock, sim.choice and sim.variate";
    }
}
