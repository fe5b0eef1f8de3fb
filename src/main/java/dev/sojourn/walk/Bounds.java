package dev.sojourn.walk;

/**
 * An estimate with its confidence interval.
 *
 * @param value the estimate
 * @param low the lower end of the interval
 * @param high the upper end of the interval
 */
public record Bounds(double value, double low, double high) {}
