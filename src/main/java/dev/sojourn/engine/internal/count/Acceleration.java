package dev.sojourn.engine.internal.count;

import dev.sojourn.engine.internal.variate.RunStreams;
import dev.sojourn.random.RandomStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes seldom events come often, so that a short path shows what they do. Such a path estimates nothing.
 *
 * @param boosts what is added to each event's own chance
 */
public record Acceleration(Map<PossibleEvent.Key, Boost> boosts) implements Serializable {
    public static final Acceleration NONE = new Acceleration(Map.of());

    /** The share of a choice's picks, or of a clock's readings, that may be taken over. The rest keeps the model going. */
    public static final double MOST = 0.5;

    /**
     * A further way for an event to come.
     *
     * @param probability that a pick gives the outcome, or that a clock fires as soon as it is set
     * @param rate at which a running clock fires early
     */
    public record Boost(double probability, double rate) implements Serializable {}

    /** Mixes the boosts of a choice into its probabilities, in place. An impossible outcome stays so. */
    public double[] mixInto(String choice, double[] probabilities) {
        if (boosts.isEmpty()) {
            return probabilities;
        }
        double[] added = new double[probabilities.length];
        for (int i = 0; i < added.length; i++) {
            Boost boost = boosts.get(new PossibleEvent.Key(choice, i));
            added[i] = boost == null || probabilities[i] == 0 ? 0 : boost.probability;
        }
        double total = Arrays.stream(added).sum();
        double scale = total > MOST ? MOST / total : 1;
        Arrays.setAll(probabilities, i -> probabilities[i] * (1 - scale * total) + scale * added[i]);
        return probabilities;
    }

    /** Draws the delays after which a clock fires early, or returns null if it has no boost. */
    public @Nullable DoubleSupplier earlyFirings(String clock, RunStreams streams) {
        Boost boost = boosts.isEmpty() ? null : boosts.get(new PossibleEvent.Key(clock, -1));
        if (boost == null) {
            return null;
        }
        RandomStream stream = streams.open(clock + "\0early");
        return () -> stream.uniform() < boost.probability ? 0 : -Math.log(stream.uniform()) / boost.rate;
    }
}
