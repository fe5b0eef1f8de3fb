package dev.sojourn.walk.internal.spec;

import dev.sojourn.random.Law;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of a walk.
 *
 * @param limit the number of steps, or {@link #ENDLESS}
 * @param head the law of an independent amount that is added to the maximum, as a service time is to a wait
 * @param truncationRate the rate of Asmussen's random truncation, or NaN for the best in heavy traffic
 * @param constants measures that are known exactly
 */
public record WalkSpec(
        StepLaw steps,
        long limit,
        @Nullable Law head,
        double truncationRate,
        List<WalkMeasure> questions,
        Map<String, Double> constants)
        implements Serializable {
    public static final long ENDLESS = Long.MAX_VALUE;

    public boolean endless() {
        return limit == ENDLESS;
    }

    public List<MaximumStatistic> statistics() {
        return questions.stream().map(WalkMeasure::statistic).distinct().toList();
    }
}
