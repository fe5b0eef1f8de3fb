package dev.sojourn.engine.internal.gradient;

import dev.sojourn.engine.internal.variate.VariateStream;
import dev.sojourn.random.Law;
import dev.sojourn.random.internal.Atoms;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The derivative of the logarithm of a draw's density or probability, from the source's law on either side. */
interface ScoreFunction extends Serializable {
    double of(double draw);

    /** Says why the change between two builds of a source has no score, or returns null if it has one. */
    static @Nullable String objection(VariateStream below, VariateStream above) {
        Law low = below.law;
        Law high = above.law;
        boolean moves;
        if (low == null || high == null) {
            moves = !possible(below.probabilities).equals(possible(above.probabilities));
        } else if (!low.isIndependent() || !high.isIndependent()) {
            return "the draws of '" + below.name + "' depend on each other";
        } else if (low instanceof Atoms a && high instanceof Atoms b) {
            moves = !Arrays.equals(a.values(), b.values());
        } else {
            moves = !low.isContinuous()
                    || !high.isContinuous()
                    || low.quantile(0) != high.quantile(0)
                    || low.quantile(1) != high.quantile(1);
        }
        return moves ? "the parameter moves the values that '" + below.name + "' can take" : null;
    }

    private static List<Boolean> possible(double @Nullable [] probabilities) {
        return probabilities == null
                ? List.of()
                : Arrays.stream(probabilities).mapToObj(p -> p > 0).toList();
    }

    /** The score from two builds whose parameters are this far apart. */
    static ScoreFunction between(VariateStream below, VariateStream above, double distance) {
        Law low = below.law;
        Law high = above.law;
        if (low == null || high == null) {
            double[] table = table(
                    Objects.requireNonNull(below.probabilities), Objects.requireNonNull(above.probabilities), distance);
            return draw -> table[(int) draw];
        }
        if (low instanceof Atoms a && high instanceof Atoms b) {
            double[] values = a.values();
            double[] table = table(a.masses(), b.masses(), distance);
            return draw -> table[Arrays.binarySearch(values, draw)];
        }
        if (low.isExponential() && high.isExponential()) {
            double constant = Math.log(low.mean() / high.mean()) / distance;
            double factor = (1 / low.mean() - 1 / high.mean()) / distance;
            return draw -> constant + factor * draw;
        }
        return draw -> slope(low.density(draw), high.density(draw), distance);
    }

    private static double[] table(double[] low, double[] high, double distance) {
        return IntStream.range(0, low.length)
                .mapToDouble(i -> slope(low[i], high[i], distance))
                .toArray();
    }

    private static double slope(double low, double high, double distance) {
        double slope = 2 * (high - low) / (high + low) / distance;
        return Double.isFinite(slope) ? slope : 0;
    }
}
