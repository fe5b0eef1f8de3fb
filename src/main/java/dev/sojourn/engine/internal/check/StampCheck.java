package dev.sojourn.engine.internal.check;

import dev.sojourn.engine.Model;
import dev.sojourn.engine.internal.Catalog;
import dev.sojourn.engine.internal.PathRun;
import dev.sojourn.engine.internal.clock.Timeline;
import dev.sojourn.random.RandomStream;
import java.util.Optional;

/**
 * Tests whether a model that reads {@code stamp()} may run on the jump chain. The chain puts mean holding times in place of
 * the real ones, which is right only if every tally is linear in them. A duration that is compared with a threshold,
 * squared, or set against another is not.
 *
 * <p>So one path is followed four times, with stamps from made-up holding times t, t + a, t + b and t + a + b, where t is
 * tiny and a and b are huge. A linear sum f has f(t) + f(t + a + b) = f(t + a) + f(t + b).
 */
public final class StampCheck {
    /** How much smaller and larger than the real ones the made-up holding times are. */
    private static final double STRETCH = 0x1p14;

    private static final long LEAST_EVENTS = 1 << 10;
    private static final long MOST_EVENTS = 1 << 16;

    private StampCheck() {}

    /** Says why the jump chain would be wrong for the model that this pilot has run, if it would. */
    public static Optional<String> objection(Model model, PathRun pilot, long seed) {
        if (!pilot.readsStamps()) {
            return Optional.empty();
        }
        return ModelCheck.attempt(() -> test(model, pilot, seed));
    }

    private static Optional<String> test(Model model, PathRun pilot, long seed) {
        Catalog described = pilot.catalog();
        long events = Math.max(LEAST_EVENTS, Math.min(MOST_EVENTS, pilot.events() / 16));
        double holding = pilot.now() / (double) Math.max(1, pilot.events());
        double[][] sums = new double[4][];
        for (int variant = 0; variant < sums.length; variant++) {
            ShortPath path = new ShortPath(model, described.setup, seed, 0);
            stretch(path.run, holding, variant % 2, variant / 2);
            sums[variant] = path.upTo(events).sums();
            if (!path.failure().isEmpty() || !path.run.readsStamps()) {
                return Optional.of("a short path could not show that stamp() serves only for mean durations");
            }
        }
        for (int column = sums[0].length - 1; column >= 0; column--) {
            if (!ShortPath.agree(sums[0][column] + sums[3][column], sums[1][column] + sums[2][column])) {
                return Optional.of("'" + described.owner(column) + "' depends on stamp() by more than a sum of"
                        + " durations, as with a threshold, which needs real times; now() says so directly");
            }
        }
        return Optional.empty();
    }

    /** Makes the stamps of each event follow those of the last by a made-up holding time. */
    private static void stretch(PathRun run, double holding, int a, int b) {
        Timeline stamps = run.detachStamps();
        RandomStream stream = RandomStream.of(0, 0, "stamps");
        Runnable next = () -> stamps.now += holding
                * (stream.exponential() / STRETCH + STRETCH * (a * stream.exponential() + b * stream.exponential()));
        next.run();
        run.lead(timer -> next.run());
    }
}
