package dev.sojourn.queueing.internal.spec;

import java.io.Serializable;

/**
 * A measure beyond the standard ones.
 *
 * @param ignored for a service level, the wait up to which those who give up are left out; otherwise NaN
 */
public record MeasureSpec(String name, SeriesSpec series, Statistic statistic, double argument, double ignored)
        implements Serializable {
    public enum Statistic {
        QUANTILE,
        ABOVE,
        MOMENT,
        SERVICE_LEVEL
    }

    public String of() {
        return series.of();
    }

    /** Whether it is about a count over time, and not about customers. */
    public boolean isOverTime() {
        return statistic != Statistic.SERVICE_LEVEL && !series.isTime();
    }

    /** Whether it must know which customer each value belongs to, and how that one fared. */
    public boolean tellsCustomersApart() {
        return statistic == Statistic.SERVICE_LEVEL || !series.isWhole();
    }
}
