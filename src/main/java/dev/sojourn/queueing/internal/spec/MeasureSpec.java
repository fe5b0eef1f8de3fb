package dev.sojourn.queueing.internal.spec;

import java.io.Serializable;

/** A measure beyond the standard ones; {@code of} is the name of a wait or a sojourn. */
public record MeasureSpec(String name, String of, Statistic statistic, double argument) implements Serializable {
    public enum Statistic {
        QUANTILE,
        ABOVE,
        MOMENT
    }
}
