package dev.sojourn.engine.internal.formula;

/**
 * A place at which a formula has a corner or a step, so that its slope says nothing about the other side.
 *
 * @param decider the quantity that meets it: at 0, or at any whole number if it repeats
 */
public record Break(Formula decider, boolean repeats) {
    /** How far the decider is from it. */
    public double distance(double[] sums) {
        double value = decider.value(sums);
        return Math.abs(repeats ? value - Math.rint(value) : value);
    }
}
