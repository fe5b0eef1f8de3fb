package dev.sojourn.walk.internal.method;

import dev.sojourn.engine.Variate;
import dev.sojourn.random.Law;
import dev.sojourn.random.Param;
import dev.sojourn.walk.internal.path.DrawSource;
import dev.sojourn.walk.internal.path.LadderHeights;
import dev.sojourn.walk.internal.path.TwistedWalk;
import java.io.Serializable;

/**
 * Asmussen's estimator (2.2) of the integral of exp(growth u) P(M &gt; u), cut at an exponential level L of the given rate,
 * with the control (2.3). Growth 0 gives the mean, and any other an exponential moment (his example 2).
 */
public record RandomTruncation(TwistedWalk twist, double growth, double rate) implements Serializable {
    public Variate levels(DrawSource draws) {
        return draws.variate("truncation", Law.exponential(Param.rate(rate)));
    }

    /** Runs a new walk up to the level and returns Y. */
    public double integral(LadderHeights climb, double level) {
        double root = twist.root;
        double slope = rate + growth;
        double sum = 0;
        climb.restart(0);
        for (double from = 0; from < level && climb.rise(); from = climb.height) {
            double to = climb.height;
            sum += climb.weight()
                    * (slope == root && to < level
                            ? (1 - Math.exp(root * (from - to))) / root
                            : Math.exp(slope * Math.min(to, level) - root * to)
                                    * area(-slope, Math.min(to, level) - from));
        }
        return sum;
    }

    /** Returns C, which is Y without the overshoots. */
    public double control(double level) {
        return area(rate - (twist.root - growth), level);
    }

    public double controlMean() {
        return 1 / (twist.root - growth);
    }

    /** The integral of exp(slope u) from 0 to the length. */
    private static double area(double slope, double length) {
        return slope == 0 ? length : Math.expm1(slope * length) / slope;
    }
}
