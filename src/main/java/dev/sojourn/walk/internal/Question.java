package dev.sojourn.walk.internal;

import dev.sojourn.engine.Measure;
import java.io.Serializable;

/** A measure that equals a statistic of the maximum, times a scale, plus a shift. */
public record Question(String name, Statistic statistic, double scale, double shift) implements Serializable {
    public Question(String name, Statistic statistic) {
        this(name, statistic, 1, 0);
    }

    /** Says what is certain about the measure's range. */
    Measure bound(Measure measure) {
        if (statistic instanceof Statistic.Tail) {
            return measure.share();
        }
        return statistic instanceof Statistic.Custom ? measure : measure.range(shift, Double.POSITIVE_INFINITY);
    }
}
