package dev.sojourn.estimators;

import dev.sojourn.engine.Count;
import dev.sojourn.engine.Level;
import dev.sojourn.engine.Observer;
import dev.sojourn.engine.Quantity;
import dev.sojourn.engine.Samples;
import dev.sojourn.engine.Simulation;
import dev.sojourn.estimators.internal.point.LittlesLaw;
import dev.sojourn.internal.Checks;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Little's law, L = λ W, for any part of any model: a level that counts the customers in it, and the samples of their times
 * there. Immutable.
 *
 * <pre>{@code
 * Experiment.of(shop).observe(Little.of("broken", "down", "downtime").knownRate(0.4))
 * }</pre>
 *
 * <p>It adds the measures {@code NAME.number} and {@code NAME.time}. With l the level's average, w the samples' mean and a
 * the sample arrival rate, their steady-state estimators are these (Glynn and Iglehart, <i>Simulation methods for
 * queues</i>, section 9):
 *
 * <ul>
 *   <li>{@code natural}, the direct ones: l, and w;
 *   <li>{@code product}: a w, and l / a, which have the same asymptotic variance (Theorem 9);
 *   <li>{@code indirect}, with a known rate: λ w, and l / λ. Where more arrivals mean longer times, the first is better
 *       than the direct one and the second is worse (Theorem 10);
 *   <li>{@code combination}: p natural + (1 - p) indirect, with p fitted to the least variance.
 * </ul>
 */
public final class Little implements Observer {
    private static final long serialVersionUID = 1;

    private final String name;
    private final List<String> levels;
    private final String durations;
    private final @Nullable String arrivals;
    private final double knownRate;

    private Little(String name, List<String> levels, String durations, @Nullable String arrivals, double knownRate) {
        this.name = name;
        this.levels = levels;
        this.durations = durations;
        this.arrivals = arrivals;
        this.knownRate = knownRate;
    }

    /**
     * Watches a part of a model.
     *
     * @param name how the new measures' names begin
     * @param level the name of the {@link Level} that counts the customers in the part
     * @param durations the name of the {@link Samples} that get each customer's time in it
     */
    public static Little of(String name, String level, String durations) {
        return new Little(name, List.of(level), durations, null, Double.NaN);
    }

    /** Adds a level to the number, for a part that spans several stations or classes. */
    public Little andLevel(String level) {
        return new Little(
                name, Stream.concat(levels.stream(), Stream.of(level)).toList(), durations, arrivals, knownRate);
    }

    /** Names the {@link Count} of customers who enter. Without it, the rate is that of the durations. */
    public Little arrivals(String count) {
        return new Little(name, levels, durations, count, knownRate);
    }

    /** Gives the exact long-run rate at which customers enter, without any who are refused. A wrong one gives wrong answers. */
    public Little knownRate(double rate) {
        return new Little(name, levels, durations, arrivals, Checks.positive("the known rate", rate));
    }

    @Override
    public void attach(Simulation sim) {
        Quantity number = sim.constant(0);
        for (String level : levels) {
            number = number.plus(sim.find(Level.class, level).average());
        }
        Samples times = sim.find(Samples.class, durations);
        LittlesLaw law = LittlesLaw.of(number, times);
        if (arrivals != null) {
            law = law.withSampleRate(sim.find(Count.class, arrivals).rate());
        }
        String unknown = "the arrival rate of '" + name + "' is not known";
        law.estimateNumber(sim.measure(name + ".number", number), knownRate, unknown);
        law.estimateTime(sim.measure(name + ".time", times.mean()), knownRate, unknown);
    }

    @Override
    public String toString() {
        return "Little's law for '" + name + "': levels " + levels + ", durations '" + durations + "'"
                + (arrivals == null ? "" : ", arrivals '" + arrivals + "'")
                + (Double.isNaN(knownRate) ? "" : ", rate " + knownRate);
    }
}
