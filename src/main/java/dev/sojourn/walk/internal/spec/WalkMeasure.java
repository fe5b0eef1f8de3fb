package dev.sojourn.walk.internal.spec;

import dev.sojourn.engine.Measure;
import java.io.Serializable;

/** A measure that equals a statistic of the maximum, times a scale, plus a shift. */
public record WalkMeasure(String name, MaximumStatistic statistic, double scale, double shift) implements Serializable {
    public WalkMeasure(String name, MaximumStatistic statistic) {
        this(name, statistic, 1, 0);
    }

    /** Says what is certain about the measure's range. */
    public Measure bound(Measure measure) {
        if (statistic instanceof MaximumStatistic.Tail) {
            return measure.share();
        }
        return statistic instanceof MaximumStatistic.Custom ? measure : measure.range(shift, Double.POSITIVE_INFINITY);
    }
}
