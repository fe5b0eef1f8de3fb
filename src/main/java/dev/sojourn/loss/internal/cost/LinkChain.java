package dev.sojourn.loss.internal.cost;

import dev.sojourn.stats.internal.Series;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The circuits in use on one link, as a birth and death process whose arrival rate depends on how many are free. */
final class LinkChain {
    /** By the number of free circuits: the rate at which circuits are taken. The last entry is for any more. */
    private final double[] taking;
    /** Likewise, the rate at which the measure and the other links' costs grow. */
    final double[] cost;
    /** Likewise, the chance that at least so many are free, and the mean cost of one more circuit then. */
    final double[] open;

    final double[] price;
    /** With each number in use, what one more adds to the measure in all the future. */
    final double[] prices;
    /** The circuits that are taken in a unit of time, each weighted by its holding time and by the size of its call. */
    private double held;

    private double sized;
    private double taken;

    private final int circuits;
    private final double[] law;
    private final double[] up;
    private final double[] down;
    private int mode;

    LinkChain(int circuits, int greatestNeed) {
        this.circuits = circuits;
        taking = new double[greatestNeed + 1];
        cost = new double[greatestNeed + 1];
        open = new double[greatestNeed + 1];
        price = new double[greatestNeed + 1];
        prices = new double[circuits + 1];
        law = new double[circuits + 1];
        up = new double[circuits + 1];
        down = new double[circuits + 1];
        Arrays.fill(open, 1);
    }

    void clear() {
        Arrays.fill(taking, 0);
        Arrays.fill(cost, 0);
        held = 0;
        sized = 0;
        taken = 0;
    }

    /** Notes that calls take circuits at a rate while so many are free. */
    void take(int free, double rate, int size, double holding) {
        taking[free] += rate * size;
        if (free == taking.length - 1) {
            taken += rate * size;
            held += rate * size * holding;
            sized += rate * size * size;
        }
    }

    private int zone(int busy) {
        return Math.min(circuits - busy, taking.length - 1);
    }

    /** Finds the law from the rates, and moves the chances part of the way to it. */
    void balance(double step) {
        double ending = taken > 0 ? taken / held : 1;
        // Larger calls vary more. Equal rates up and down add that variance, and leave the drift as it is.
        double spread = taken > 0 ? (sized / taken - 1) / 2 : 0;
        mode = 0;
        for (int n = 0; n <= circuits; n++) {
            double both = spread * (taking[zone(n)] + n * ending);
            up[n] = n == circuits ? 0 : taking[zone(n)] + both;
            down[n] = n == 0 ? 0 : n * ending + both;
            law[n] = n == 0 ? 0 : law[n - 1] + Math.log(up[n - 1] / down[n]);
            mode = law[n] > law[mode] ? n : mode;
        }
        double top = law[mode];
        Arrays.setAll(law, n -> Math.exp(law[n] - top));
        double sum = Series.sum(law);
        Arrays.setAll(law, n -> law[n] / sum);
        double chance = 0;
        for (int n = 0; n <= circuits; n++) {
            chance += law[n];
            if (circuits - n < open.length) {
                open[circuits - n] += step * (chance - open[circuits - n]);
            }
        }
    }

    /**
     * Solves Poisson's equation, from both ends towards the mode, where each recursion is stable. It moves the mean costs part of
     * the way to the result.
     *
     * @param perCircuit what each circuit in use adds to the measure in a unit of time
     */
    void solve(double perCircuit, double step) {
        IntToDoubleFunction rate = n -> cost[zone(n)] + perCircuit * n;
        double mean = 0;
        for (int n = 0; n <= circuits; n++) {
            mean += law[n] * rate.applyAsDouble(n);
        }
        for (int n = 0; n < mode; n++) {
            prices[n] = (mean - rate.applyAsDouble(n) + (n == 0 ? 0 : down[n] * prices[n - 1])) / up[n];
        }
        for (int n = circuits; n > mode; n--) {
            prices[n - 1] = (up[n] * prices[n] + rate.applyAsDouble(n) - mean) / down[n];
        }
        double chance = 0;
        double sum = 0;
        for (int n = 0; n < circuits; n++) {
            chance += law[n];
            sum += law[n] * prices[n];
            if (circuits - n < price.length && chance > 0) {
                price[circuits - n] += step * (sum / chance - price[circuits - n]);
            }
        }
    }
}
