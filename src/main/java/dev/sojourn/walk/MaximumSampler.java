package dev.sojourn.walk;

import dev.sojourn.engine.Variate;
import dev.sojourn.internal.Checks;
import dev.sojourn.internal.Limits;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import dev.sojourn.walk.internal.spec.WalkSpec;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * Independent, exact samples of a walk's maximum, and so of the steady-state wait in a GI/G/1 queue. Each is the last ladder
 * height of the twisted walk that is not above an exponential level whose rate is the Lundberg root (Ensor and Glynn,
 * "Simulating the maximum of a random walk", theorem 1). Made by {@link Walk#sampler}. Not thread-safe.
 */
public final class MaximumSampler implements DoubleSupplier {
    private static final int MOST_SAMPLES = 100_000_000;

    private final LadderHeights climb;
    private final Variate levels;

    MaximumSampler(TwistedWalk twist, long seed) {
        DrawSource draws = DrawSource.of(seed);
        climb = new LadderHeights(twist, WalkSpec.ENDLESS, draws);
        levels = draws.variate("level", Law.exponential(Param.rate(twist.root())));
    }

    /** Returns the next sample. */
    @Override
    public double getAsDouble() {
        return climb.lastBelow(levels.next());
    }

    /**
     * Draws samples and estimates a quantile. The interval runs between the order statistics whose ranks the binomial law
     * gives, so it covers at least as often as asked for any number of samples. With too few, its upper end is infinite.
     */
    public Bounds quantile(double p, int samples, double confidence) {
        Checks.fraction("the quantile", p);
        double tail = (1 - Checks.fraction("the confidence", confidence)) / 2;
        Limits.check("samples", Checks.atLeast("the number of samples", samples, 1), MOST_SAMPLES);
        double[] sorted = DoubleStream.generate(this).limit(samples).sorted().toArray();
        BinomialDistribution below = new BinomialDistribution(null, samples, p);
        int low = below.inverseCumulativeProbability(tail);
        int high = below.inverseCumulativeProbability(1 - tail);
        return new Bounds(
                sorted[(int) Math.ceil(p * samples) - 1],
                low == 0 ? 0 : sorted[low - 1],
                high == samples ? Double.POSITIVE_INFINITY : sorted[high]);
    }
}
